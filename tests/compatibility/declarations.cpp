// The public structs' members and the public enumerators, which a game's code may name.

#include <algorithm>
#include <type_traits>

#include "fxdb/battle.h"
#include "fxdb/compiler.h"
#include "fxdb/diff.h"
#include "fxdb/dump.h"
#include "fxdb/fxscript.h"
#include "fxdb/rules.h"
#include "fxdb/spells.h"

namespace {

template <typename Expected, typename Owner, typename... Types>
constexpr bool have(Types Owner::*... /*members*/) {
  return std::is_aggregate_v<Owner> && (std::is_same_v<Types, Expected> && ...);
}

template <typename Enumeration>
constexpr bool countFromZero(std::initializer_list<Enumeration> values) {
  int next = 0;
  return std::ranges::all_of(values, [&](auto value) { return static_cast<int>(value) == next++; });
}

}  // namespace

namespace fxdb {

static_assert([] {
  using enum ValueKind;
  return countFromZero({Undefined, Boolean, Number, String, List, Object, Enumerator, Handle,
                        Record, Effect, State, Float});
}());
static_assert(have<std::int64_t>(&Fraction::numerator, &Fraction::denominator));

static_assert([] {
  using enum ErrorCode;
  return countFromZero({None, Other, NotFound, Unreadable, Damaged, NewerVersion, Mismatch,
                        InvalidArgument, WrongType, OutOfRange, Foreign, Expired, StepLimit,
                        DepthLimit, MemoryLimit, Unbound, HostFailed, ScriptFailed});
}());
static_assert(have<std::string>(&Error::message));
static_assert(have<ErrorCode>(&Error::code));

static_assert([] {
  using enum Prefix;
  return countFromZero({None});
}());
static_assert([] {
  using enum Trust;
  return countFromZero({Verify, Trusted});
}());
static_assert([] {
  using enum Ties;
  return countFromZero({Random, Keep, Reverse});
}());
static_assert(have<std::int64_t>(&Limits::steps));
static_assert(have<std::size_t>(&Limits::depth, &Limits::memory));

static_assert(have<Limits>(&MachineOptions::limits));
static_assert(have<std::uint64_t>(&MachineOptions::seed));
static_assert(have<bool>(&MachineOptions::lenient));

static_assert(have<std::string>(&ScriptError::effect, &ScriptError::event, &ScriptError::file,
                                &ScriptError::message, &ScriptError::root));
static_assert(have<std::uint32_t>(&ScriptError::line, &ScriptError::column));
static_assert(have<ErrorCode>(&ScriptError::code));

static_assert(have<Effect>(&Listener::effect));
static_assert(have<Value>(&Listener::state, &Listener::holder, &Listener::self));
static_assert(have<std::int64_t>(&Listener::speed));
static_assert(have<Prefix>(&Listener::prefix));
static_assert(have<std::uint32_t>(&Listener::sequence));

static_assert(have<Ties>(&DispatchOptions::ties));
static_assert(have<Value>(&DispatchOptions::origin));
static_assert(have<std::function<bool(const Listener&)>>(&DispatchOptions::mayRun));

static_assert(have<Value>(&Outcome::value));
static_assert(have<bool>(&Outcome::stopped));
static_assert(have<std::uint32_t>(&Outcome::errors));

static_assert([] {
  using enum Severity;
  return countFromZero({Warning, Error, Note});
}());
static_assert(have<std::string>(&SourceLocation::file, &SourceLocation::excerpt));
static_assert(have<std::uint32_t>(&SourceLocation::line, &SourceLocation::column,
                                  &SourceLocation::length, &SourceLocation::excerptColumn));

static_assert(have<SourceLocation>(&Diagnostic::location));
static_assert(have<std::string>(&Diagnostic::message));
static_assert(have<Severity>(&Diagnostic::severity));
static_assert(have<std::string>(&Diagnostic::code, &Diagnostic::message, &Diagnostic::entry,
                                &Diagnostic::callback, &Diagnostic::help));
static_assert(have<SourceLocation>(&Diagnostic::location));
static_assert(have<std::vector<Diagnostic::Note>>(&Diagnostic::notes));
static_assert(have<std::uint32_t>(&SourceLocation::endLine, &SourceLocation::endColumn));
static_assert(have<std::vector<Diagnostic::Edit>>(&Diagnostic::edits));
static_assert(have<SourceLocation>(&Diagnostic::Edit::location));
static_assert(have<std::string>(&Diagnostic::Edit::replacement));

static_assert(have<std::vector<std::string>>(&CompileOptions::roots, &CompileOptions::allow,
                                             &CompileOptions::deny));
static_assert(have<std::string>(&CompileOptions::apiFile));
static_assert(have<bool>(&CompileOptions::keepGoing, &CompileOptions::strip,
                         &CompileOptions::strict));

static_assert(have<std::vector<Diagnostic>>(&Compilation::diagnostics, &Compilation::notes));
static_assert(have<std::optional<std::vector<std::uint8_t>>>(&Compilation::pack));
static_assert(have<std::vector<std::string>>(&Compilation::inputs));

static_assert([] {
  using enum ChangeType;
  return countFromZero({Added, Removed, Changed, Renamed});
}());
static_assert([] {
  using enum ChangeDetail::Form;
  return countFromZero({Value, SetMember, Callback});
}());
static_assert([] {
  using enum ScriptLine::Side;
  return countFromZero({Both, Old, New});
}());
static_assert([] {
  using enum DiffFormat;
  return countFromZero({Text, Stat, Json, Markdown, Html});
}());
static_assert([] {
  using enum DumpView;
  return countFromZero({Source, Tree, Code});
}());

static_assert(have<double>(&TimedEffect::factor, &TimedEffect::time));

static_assert(have<double>(&RuleEntity::hp, &RuleEntity::xp, &RuleEntity::lvl, &RuleEntity::speed,
                           &RuleEntity::strength, &RuleEntity::wisdom,
                           &RuleEntity::criticalStrike));
static_assert(have<std::map<std::string, TimedEffect, std::less<>>>(&RuleEntity::effects));

}  // namespace fxdb

namespace fxdb::battle {

static_assert([] {
  using enum Type;
  return countFromZero({Normal, Fighting, Flying, Poison, Ground, Rock,     Bug,
                        Ghost,  Steel,    Fire,   Water,  Grass,  Electric, Psychic,
                        Ice,    Dragon,   Dark,   Fairy,  None,   Stellar});
}());
static_assert([] {
  using enum Nature;
  return countFromZero({Hardy,   Lonely, Adamant, Naughty, Brave, Bold,  Docile, Impish, Lax,
                        Relaxed, Modest, Mild,    Bashful, Rash,  Quiet, Calm,   Gentle, Careful,
                        Quirky,  Sassy,  Timid,   Hasty,   Jolly, Naive, Serious});
}());
static_assert([] {
  using enum MoveTarget;
  return countFromZero({AdjacentAlly, AdjacentAllyOrUser, AdjacentFoe, All, AllAdjacent,
                        AllAdjacentAllies, AllAdjacentFoes, Allies, AlliesExceptUser, AllySide,
                        AllyTeam, Any, Field, FoeSide, Normal, RandomNormal, Scripted, User});
}());
static_assert([] {
  using enum Gender;
  return countFromZero({Unknown, Female, Male});
}());
static_assert([] {
  using enum Stat;
  return countFromZero({Hp, Atk, Def, SpA, SpD, Spe});
}());
static_assert([] {
  using enum Boost;
  return countFromZero({Atk, Def, SpA, SpD, Spe, Accuracy, Evasion});
}());
static_assert([] {
  using enum BattleType;
  return countFromZero({Singles, Doubles, Triples, Multi});
}());
static_assert([] {
  using enum Environment;
  return countFromZero({Normal, Cave, Sand, Water, Ice, Sky, Grass, Volcano});
}());
static_assert([] {
  using enum TimeOfDay;
  return countFromZero({Day, Morning, Evening, Night});
}());
static_assert([] {
  using enum Encounter;
  return countFromZero({Normal, Fishing});
}());
static_assert(have<bool>(&Mechanics::mega, &Mechanics::zMove, &Mechanics::ultraBurst,
                         &Mechanics::dynamax, &Mechanics::tera));

static_assert([] {
  using enum DamageRoll;
  return countFromZero({Random, Max, Min});
}());
static_assert(have<std::string>(&MonSetup::name, &MonSetup::species, &MonSetup::ability));
static_assert(have<std::vector<std::string>>(&MonSetup::moves));
static_assert(have<std::uint8_t>(&MonSetup::level, &MonSetup::friendship, &MonSetup::dynamaxLevel));
static_assert(have<std::optional<std::string>>(&MonSetup::item, &MonSetup::ball,
                                               &MonSetup::status));
static_assert(have<Nature>(&MonSetup::nature));
static_assert(have<Gender>(&MonSetup::gender));
static_assert(have<Stats>(&MonSetup::evs, &MonSetup::ivs));
static_assert(have<std::vector<std::uint8_t>>(&MonSetup::ppBoosts, &MonSetup::pp));
static_assert(have<std::optional<Nature>>(&MonSetup::trueNature));
static_assert(have<std::uint32_t>(&MonSetup::experience));
static_assert(have<bool>(&MonSetup::shiny, &MonSetup::differentOriginalTrainer,
                         &MonSetup::gigantamaxFactor));
static_assert(have<std::optional<Type>>(&MonSetup::hiddenPowerType, &MonSetup::teraType));
static_assert(have<std::optional<std::uint16_t>>(&MonSetup::hp));

static_assert(have<std::vector<MonSetup>>(&Team::members));
static_assert(have<std::map<std::string, std::uint16_t>>(&Team::bag));

static_assert([] {
  using enum Role::Kind;
  return countFromZero({Trainer, Protagonist, Wild});
}());
static_assert(have<Role::Kind>(&Role::kind));
static_assert(have<bool>(&Role::catchable, &Role::escapable, &Role::canEscape));
static_assert(have<Encounter>(&Role::encounter));

static_assert(have<bool>(&PlayerOptions::hasAffection, &PlayerOptions::hasStrictBag));
static_assert(have<std::optional<Fraction>>(&PlayerOptions::experienceShare,
                                            &PlayerOptions::experienceModifier));
static_assert(have<std::uint32_t>(&PlayerOptions::monsCaught));
static_assert(have<Mechanics>(&PlayerOptions::barred));

static_assert(have<std::string>(&PlayerSetup::id, &PlayerSetup::name));
static_assert(have<Team>(&PlayerSetup::team));
static_assert(have<Role>(&PlayerSetup::role));
static_assert(have<PlayerOptions>(&PlayerSetup::options));
static_assert(have<std::vector<std::string>>(&PlayerSetup::dex));

static_assert(have<std::string>(&SideSetup::name));
static_assert(have<std::vector<PlayerSetup>>(&SideSetup::players));

static_assert(have<bool>(&LogOptions::enabled, &LogOptions::time, &LogOptions::exactPublicHealth,
                         &LogOptions::volatiles, &LogOptions::sideConditions,
                         &LogOptions::slotConditions, &LogOptions::pseudoWeathers,
                         &LogOptions::catchRate, &LogOptions::callbacks,
                         &LogOptions::numberNamesakes));
static_assert(have<std::uint16_t>(&LogOptions::publicHealthBase));

static_assert(have<bool>(&Options::validateTeams, &Options::autoContinue, &Options::allowPass));
static_assert(have<DamageRoll>(&Options::damageRoll));
static_assert(have<Ties>(&Options::speedTies));
static_assert(have<LogOptions>(&Options::log));
static_assert(have<std::map<std::uint64_t, std::uint32_t>>(&Options::forcedDraws));

static_assert(have<std::uint64_t>(&Setup::seed));
static_assert(have<BattleType>(&Setup::type));
static_assert(have<std::vector<std::string>>(&Setup::rules));
static_assert(have<std::array<SideSetup, 2>>(&Setup::sides));
static_assert(have<std::optional<std::string>>(&Setup::weather, &Setup::terrain));
static_assert(have<Environment>(&Setup::environment));
static_assert(have<TimeOfDay>(&Setup::time));
static_assert(have<Options>(&Setup::options));

static_assert(have<std::string>(&MoveView::id, &MoveView::name));
static_assert(have<int>(&MoveView::pp, &MoveView::maxPp));
static_assert(have<MoveTarget>(&MoveView::target));
static_assert(have<Type>(&MoveView::type));
static_assert(have<bool>(&MoveView::disabled));

static_assert(have<MonSetup>(&MonView::summary));
static_assert(have<Stats>(&MonView::summaryStats, &MonView::stats));
static_assert(have<std::string>(&MonView::species, &MonView::ability));
static_assert(have<std::vector<Type>>(&MonView::types));
static_assert(have<int>(&MonView::hp, &MonView::maxHp, &MonView::teamPosition,
                        &MonView::effectiveTeamPosition));
static_assert(have<Boosts>(&MonView::boosts));
static_assert(have<std::vector<MoveView>>(&MonView::moves));
static_assert(have<std::vector<std::string>>(&MonView::volatileIds));
static_assert(have<std::optional<int>>(&MonView::slot, &MonView::sidePosition));

static_assert(have<std::string>(&PlayerView::id, &PlayerView::name));
static_assert(have<Role>(&PlayerView::role));
static_assert(have<int>(&PlayerView::side, &PlayerView::position));
static_assert(have<std::vector<MonView>>(&PlayerView::mons, &PlayerView::caught));

static_assert(have<std::optional<std::string>>(&FieldView::weatherId, &FieldView::terrainId));
static_assert(have<std::vector<std::string>>(&FieldView::pseudoWeatherIds));
static_assert(have<std::array<std::vector<std::string>, 2>>(&FieldView::sideConditionIds));

static_assert(have<int>(&MonRequest::teamPosition));
static_assert(have<std::vector<MoveView>>(&MonRequest::moves, &MonRequest::maxMoves));
static_assert(have<std::vector<std::optional<MoveView>>>(&MonRequest::zMoves));
static_assert(have<Mechanics>(&MonRequest::can));
static_assert(have<bool>(&MonRequest::trapped, &MonRequest::lockedIntoMove));

static_assert([] {
  using enum Request::Kind;
  return countFromZero({Team, Turn, Switch, Select, LearnMove});
}());
static_assert(have<Request::Kind>(&Request::kind));
static_assert(have<std::optional<int>>(&Request::pickCount));
static_assert(have<std::vector<MonRequest>>(&Request::active));
static_assert(have<std::vector<int>>(&Request::slots));
static_assert(have<int>(&Request::learner));
static_assert(have<MoveView>(&Request::newMove));

static_assert([] {
  using enum Choice::Kind;
  return countFromZero({Move, Switch, Pick, Select, LearnMove, Item, Shift, Escape, Forfeit, Pass});
}());
static_assert(have<Choice::Kind>(&Choice::kind));
static_assert(have<int>(&Choice::index, &Choice::target));
static_assert(have<Mechanics>(&Choice::with));
static_assert(have<std::string_view>(&Choice::item, &Choice::itemMove));

}  // namespace fxdb::battle

namespace fxdb::fxscript {

static_assert([] {
  using enum Argument::Type;
  return countFromZero({Absent, Integer, Float, String});
}());
static_assert(have<Argument::Type>(&Argument::type));
static_assert(have<std::int64_t>(&Argument::integer));
static_assert(have<double>(&Argument::floating));
static_assert(have<std::string_view>(&Argument::text));

static_assert(have<std::string_view>(&Command::name));
static_assert(have<std::int64_t>(&Command::index));
static_assert(have<std::span<const Argument>>(&Command::arguments));

static_assert(
    have<std::map<std::string, std::function<Jump(const Command&, Memory&)>, std::less<>>>(
        &Environment::commands));
static_assert(have<std::function<void(const Command&)>>(&Environment::beforeCommand,
                                                        &Environment::afterArguments));
static_assert(have<std::function<void(const Command&, Jump)>>(&Environment::afterCommand));
static_assert(have<std::size_t>(&Environment::callStack, &Environment::valueStack));
static_assert(have<Limits>(&Environment::limits));

}  // namespace fxdb::fxscript

namespace fxdb::spells {

static_assert([] {
  using enum Direction;
  return countFromZero({S, SW, W, NW, N, NE, E, SE});
}());
static_assert([] {
  using enum EntityKind;
  return countFromZero({Player, Monster, Npc});
}());
static_assert(have<std::string>(&Location::map));
static_assert(have<std::int32_t>(&Location::x, &Location::y));

static_assert(have<Location>(&Rectangle::corner));
static_assert(have<std::int32_t>(&Rectangle::width, &Rectangle::height));

static_assert(have<EntityKind>(&EntityState::kind));
static_assert(have<std::string>(&EntityState::name));
static_assert(have<Location>(&EntityState::location));
static_assert(have<bool>(&EntityState::isDead));
static_assert(have<std::int32_t>(&EntityState::mana, &EntityState::spellpower));

static_assert(have<Value>(&ItemCount::item));
static_assert(have<std::int32_t>(&ItemCount::count));

static_assert([] {
  using enum CastResult;
  return countFromZero({Cast, NotASpell, Unable, Refused});
}());
static_assert(have<CastResult>(&Cast::result));
static_assert(have<std::string>(&Cast::spell, &Cast::heard));

}  // namespace fxdb::spells
