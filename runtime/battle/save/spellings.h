#pragma once

// How a saved battle spells the enumerations that nothing else does. A word, once released, keeps
// its meaning: reorder the lists with their enumerations, but change none of the words.

#include <array>

#include "runtime/battle/data/names.h"
#include "runtime/battle/state/game.h"

namespace fxdb::battle::core {

#define FXDB_SPELL(Enum, ...)                                    \
  template <>                                                    \
  struct Spelling<Enum> {                                        \
    static constexpr auto kNames = std::to_array({__VA_ARGS__}); \
  }

FXDB_SPELL(Ties, "random", "keep", "reverse");
FXDB_SPELL(DamageRoll, "random", "max", "min");
FXDB_SPELL(Role::Kind, "trainer", "protagonist", "wild");
FXDB_SPELL(Request::Kind, "team", "turn", "switch", "select", "learn_move");
FXDB_SPELL(MoveOutcome, "none", "succeeded", "skipped", "failed");
FXDB_SPELL(Exit, "none", "fainted", "caught");
FXDB_SPELL(SpecialForme, "none", "mega", "primal", "ultra", "gigantamax");
FXDB_SPELL(SwitchKind, "none", "normal", "if_hit", "copy_volatile", "copy_substitute");
FXDB_SPELL(SelfDestruct, "never", "always", "if_hit");
FXDB_SPELL(Recoil::Base, "damage", "user_max_hp", "user_base_max_hp");
FXDB_SPELL(ActiveMove::Upgrade, "none", "z_move", "max_move");
FXDB_SPELL(Phase, "idle", "starting", "started", "ending");
FXDB_SPELL(Place::Kind, "nowhere", "status", "volatile", "side", "slot", "weather", "terrain",
           "pseudo_weather", "ability", "item", "tera", "mon", "stay", "move");
FXDB_SPELL(Action::Scope, "field", "side", "player", "mon");
FXDB_SPELL(LogRecord::Role, "header", "field", "more");
FXDB_SPELL(LogRecord::Kind, "flag", "removal", "number", "text", "name", "qualified_name",
           "player_id", "mon_name", "mon", "health", "type", "boost");

#undef FXDB_SPELL

struct ActionSpelling {
  Action::Kind kind;
  const char* name;
};

/// The kinds of action are not numbered in a row.
inline constexpr auto kActionSpellings = std::to_array<ActionSpelling>({
    {Action::Kind::Pick, "pick"},
    {Action::Kind::Start, "start"},
    {Action::Kind::LearnMove, "learn_move"},
    {Action::Kind::LevelUp, "level_up"},
    {Action::Kind::Select, "select"},
    {Action::Kind::Experience, "experience"},
    {Action::Kind::Effect, "effect"},
    {Action::Kind::InstantSwitch, "instant_switch"},
    {Action::Kind::End, "end"},
    {Action::Kind::Forfeit, "forfeit"},
    {Action::Kind::OpenTurn, "open_turn"},
    {Action::Kind::Item, "item"},
    {Action::Kind::BeforeTurn, "before_turn"},
    {Action::Kind::BeforeSwitchIn, "before_switch_in"},
    {Action::Kind::Switch, "switch"},
    {Action::Kind::Escape, "escape"},
    {Action::Kind::SwitchInEvents, "switch_in_events"},
    {Action::Kind::Mega, "mega"},
    {Action::Kind::UltraBurst, "ultra_burst"},
    {Action::Kind::Dynamax, "dynamax"},
    {Action::Kind::Tera, "tera"},
    {Action::Kind::PriorityCharge, "priority_charge"},
    {Action::Kind::Shift, "shift"},
    {Action::Kind::Move, "move"},
    {Action::Kind::Residual, "residual"},
});

}  // namespace fxdb::battle::core
