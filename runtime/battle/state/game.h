#pragma once

#include <array>
#include <cstdint>
#include <memory>
#include <optional>
#include <vector>

#include "runtime/battle/data/dex.h"
#include "runtime/battle/state/action.h"
#include "runtime/battle/state/active_move.h"
#include "runtime/battle/state/log.h"
#include "runtime/battle/state/luck.h"
#include "runtime/battle/state/mon.h"
#include "runtime/battle/state/player.h"
#include "runtime/battle/state/settings.h"
#include "runtime/vm/random.h"
#include "runtime/vm/state_store.h"

namespace fxdb::battle::core {

class EngineState;

/// The latest attack that a Mon took from another, with damage or without.
struct Attack {
  MonId target;
  MonId source;
  std::uint8_t position;
  std::uint16_t turn;
  std::uint32_t damage;
};

struct Faint {
  MonId mon;
  MonId source;
  EffectRef effect;
};

struct Capture {
  MonId mon;
  std::uint8_t player;
  EffectRef ball;
  int shakes;
  bool critical;
};

struct WaitingMove {
  MonId mon;
  EffectRef move;
};

/// Who takes part in an action or an event.
struct Scene {
  Scene on(Mon& mon) const { return {&mon, source, effect, origin}; }
  /// The same source and effect, on a side or else the field.
  Scene wide(std::optional<int> onSide = {}) const {
    return {nullptr, source, effect, origin, onSide};
  }

  /// The subject. In an event about the user of a move, that is the user.
  Mon* target = nullptr;
  Mon* source = nullptr;
  /// What is acting, and what made that act.
  EffectRef effect = {};
  EffectRef origin = {};
  /// The subject, where that is not a Mon. With none of the three, it is the field.
  std::optional<int> side = {};
  Player* player = nullptr;
};

[[noreturn]] void abandonForExpiredMove();

/// One battle. Beside what it shares with its copies, it holds only flat values and vectors of
/// them. The rules are free functions over it.
struct Game {
  const Format& format() const { return settings->format; }
  const Options& options() const { return settings->options; }
  const WellKnown& known() const { return dex->known(); }

  Mon& mon(MonId id) { return mons[indexOf(id)]; }
  const Mon& mon(MonId id) const { return mons[indexOf(id)]; }
  Mon* findMon(MonId id) { return id == MonId::None ? nullptr : &mon(id); }
  Player& owner(const Mon& of) { return players[of.player]; }
  const Player& owner(const Mon& of) const { return players[of.player]; }

  /// Abandons the rule if it has expired.
  ActiveMove& move(EffectRef effect) const {
    ActiveMove* found = moves.find(effect);
    if (found == nullptr) {
      abandonForExpiredMove();
    }
    return *found;
  }
  /// An active move as plain data, and any other effect as it is.
  EffectRef listed(EffectRef effect) const;
  /// The same, but a move from local data stays that.
  EffectRef definitionOf(EffectRef effect) const {
    return effect.isActiveMove() ? move(effect).definition : effect;
  }
  const EffectInfo& info(EffectRef effect) const { return (*dex)[definitionOf(effect)]; }
  Id idOf(EffectRef effect) const { return effect ? info(effect).id : Id::None; }
  std::string_view nameOf(EffectRef effect) const { return dex->text(info(effect).name); }
  std::string nameOf(const Mon& of) const;
  /// Null unless it is a move, active or not, or a move's condition.
  const MoveData* moveData(EffectRef effect) const {
    return effect.isActiveMove() ? &move(effect).data : (*dex)[effect].move.get();
  }

  std::uint32_t draw();
  /// These always take one draw.
  std::uint32_t drawBelow(std::uint64_t limit, Roll roll = Roll::Pick) {
    const auto drawn = static_cast<std::uint32_t>(draw() % limit);
    if (luck != nullptr) [[unlikely]] {
      return luck->fix(roll, limit).value_or(drawn);
    }
    return drawn;
  }
  bool chance(Roll roll, std::uint64_t times, std::uint64_t outOf) {
    const bool drawn = draw() % outOf < times;
    if (luck != nullptr) [[unlikely]] {
      return luck->fixChance(roll, times, outOf).value_or(drawn);
    }
    return drawn;
  }
  void tellLuck(Moment moment, const Scene& scene, int damage = 0) const {
    if (luck != nullptr) [[unlikely]] {
      luck->note(moment, scene, damage);
    }
  }

  /// To be called whenever an effect, a type or an active Mon comes or goes. A build that checks
  /// invariants stops if a newcomer's callbacks would go unheard.
  void effectsChanged() { hearingIsStale = true; }

  std::shared_ptr<EngineState> engine;
  Dex* dex = nullptr;
  std::shared_ptr<const Settings> settings;

  std::vector<Mon> mons;
  std::vector<Player> players;
  /// In the order they were added.
  std::vector<Condition> conditions;
  /// Volatiles that running callbacks have removed from under themselves, and may still read.
  std::vector<Condition> selfRemoved;
  SoleCondition weather;
  SoleCondition terrain;
  std::vector<Link> links;
  detail::StateStore stateKeys;
  std::uint32_t effectOrder = 0;
  ActiveMoves moves;
  EffectRef lastMove;
  EffectRef lastSuccessfulMove;
  std::vector<Attack> attacks;
  std::vector<BagEntry> bags;

  /// The events that an effect on the field, or on an active Mon, may listen to.
  EventSet heard;
  EventSet prefixedHeard;
  /// Of the conditions on the sides and the field.
  Hearing fieldHearing;
  bool hearingIsStale = true;
  /// Counts only in a build that checks invariants, to space those checks out.
  std::uint8_t eventCount = 0;

  std::optional<Request::Kind> round;
  std::vector<MenuRow> menus;
  std::vector<Action> chosen;
  std::vector<Action> queue;
  /// The queue, while it is being sorted again and scripts must not see it.
  std::vector<Action> hiddenQueue;
  std::uint32_t nextActionId = 0;
  std::uint32_t actionsThisTurn = 0;
  std::vector<Faint> faints;
  std::vector<Capture> captures;
  std::vector<WaitingMove> waitingMoves;
  std::array<std::uint32_t, 2> totalFainted = {};
  MonId lastExited = MonId::None;

  std::uint16_t turn = 0;
  bool hasStarted = false;
  /// The leads are out, or on their way.
  bool isUnderWay = false;
  bool isMidTurn = false;
  bool inResidual = false;
  /// The result is decided, but actions that come before the end may still run.
  bool isEnding = false;
  bool isOver = false;
  std::optional<int> winner;
  /// How many default weathers and terrains are being put back, one inside another.
  int restorations = 0;

  detail::Random random;
  /// Null but in a test of content or a trial of a move, whose battles are never saved.
  Luck* luck = nullptr;
  std::uint64_t draws = 0;
  std::uint64_t scriptErrors = 0;
  /// The first at each place.
  std::vector<ScriptError> firstErrors;
  Log log;
};

}  // namespace fxdb::battle::core
