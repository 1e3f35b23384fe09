#include "runtime/battle/rules/changes/conditions.h"

#include "runtime/battle/events/queries.h"
#include "runtime/battle/log/line.h"
#include "runtime/battle/rules/changes/health.h"
#include "runtime/battle/rules/changes/links.h"
#include "runtime/battle/rules/mechanics/tera.h"
#include "runtime/battle/rules/recovery.h"
#include "runtime/battle/state/states.h"

namespace fxdb::battle::core {
namespace {

using Kind = Place::Kind;

/// Scripts can make up any number of conditions, and each slows every event.
constexpr std::size_t kMaxConditions = 1024;
/// A default weather that lasts no turns would be put back for ever.
constexpr int kMaxRestorations = 8;

/// The events in which the kinds of condition differ.
struct Events {
  Event start;
  Event restart;
  Event end;
  Event duration;
  /// Other effects can refuse a start through `admission`, and an end through `release`.
  std::optional<Event> admission = {};
  std::optional<Event> afterStart = {};
  std::optional<Event> release = {};
};

Events eventsOf(Kind kind) {
  using enum Event;
  switch (kind) {
    case Kind::Status:
      return {Start, Restart, End, ModifyDuration, SetStatus, AfterSetStatus};
    case Kind::Volatile:
      return {Start, Restart, End, ModifyDuration, AddVolatile, AfterAddVolatile};
    case Kind::Side:
      return {SideStart, SideRestart, SideEnd, ModifySideDuration, {}, SideConditionStart};
    case Kind::Slot:
      return {SlotStart, SlotRestart, SlotEnd, ModifySlotDuration};
    case Kind::Weather:
      return {FieldStart, FieldRestart, FieldEnd,    ModifyFieldDuration,
              SetWeather, {},           ClearWeather};
    case Kind::Terrain:
      return {FieldStart, FieldRestart, FieldEnd,    ModifyFieldDuration,
              SetTerrain, {},           ClearTerrain};
    default:
      return {FieldStart,          FieldRestart,     FieldEnd,
              ModifyFieldDuration, AddPseudoWeather, AfterAddPseudoWeather};
  }
}

/// One condition at one place, while it is being added or removed.
class Change {
 public:
  Change(Game& game, const Scene& scene, Place place, Id id)
      : game_(game),
        scene_(scene),
        place_(place),
        id_(id),
        effect_(game.dex->condition(id)),
        events_(eventsOf(place.kind)) {
    place_.id = place.isListed() ? id : Id::None;
  }

  Verdict add(const Addition& addition) {
    if (!mayBeAdded()) {
      return Verdict::Fail;
    }
    const bool isRestart = place_.isListed() && findState(game_, place_) != nullptr;
    const Verdict verdict = isRestart ? restart() : start(addition.isPrimary);
    if (!advances(verdict)) {
      return verdict;
    }
    link(game_, place_, addition.partner);
    // As in battler, it is announced even if its start callback has removed it again.
    if (!isRestart) {
      announceStart();
    }
    // Durations count down only at the end of a turn, which would be too late for one of 0.
    if (const EffectState* state = findState(game_, place_);
        state != nullptr && state->duration == 0) {
      removeCondition(game_, scene_, place_, {.namesCause = false});
    }
    return Verdict::Advance;
  }

  Verdict remove(const Removal& removal) {
    if (const Verdict verdict = release(removal.withEvents); !advances(verdict)) {
      return verdict;
    }
    const EffectState* state = findState(game_, place_);
    // An End callback may well remove its own condition, and must not run twice.
    if (state == nullptr || state->phase == Phase::Ending) {
      return Verdict::Fail;
    }
    if (removal.withEvents) {
      call(events_.end);
    }
    logEnd(removal);
    // Looked up again, because the callback may have moved or removed the state.
    if (const EffectState* ended = findState(game_, place_)) {
      endPartners(game_, ended->order, {nullptr, nullptr, effect_, scene_.effect});
    }
    eraseCondition(game_, place_);
    // A default that comes back announces itself, so listeners hear of two changes.
    restoreDefault(game_, place_.kind);
    if (place_.kind == Kind::Status) {
      fire(game_, Event::AfterCureStatus, scene_);
    }
    announceFieldChange();
    return Verdict::Advance;
  }

 private:
  bool isOnMon() const { return place_.kind == Kind::Status || place_.kind == Kind::Volatile; }

  Value call(Event event) {
    const std::array slot = {Value::integer(place_.slot)};
    return callPlaced(game_, event, effect_, place_, scene_,
                      place_.kind == Kind::Slot ? Inputs(slot) : Inputs());
  }

  bool mayBeAdded() const {
    if (place_.kind == Kind::Status) {
      return scene_.target->hp > 0 && !scene_.target->status;
    }
    if (place_.kind == Kind::Volatile) {
      return scene_.target->isInPlay();
    }
    return place_.isListed() || soleCondition(game_, place_).id != id_;
  }

  /// Adding what is there already fails, unless its callback says otherwise. The old state and
  /// duration stay.
  Verdict restart() {
    return tryRead<Verdict>(game_, call(events_.restart)).value_or(Verdict::Fail);
  }

  Verdict admit(bool isPrimary) {
    if (isOnMon() && isImmune(game_, {scene_.target, scene_.source, effect_, scene_.effect})) {
      if (isPrimary) {
        Line(game_, "immune").mon(scene_.target);
      }
      return Verdict::StopFail;
    }
    return events_.admission ? gate(game_, *events_.admission, scene_, effect_) : Verdict::Advance;
  }

  std::optional<std::uint8_t> duration() {
    std::optional<std::uint8_t> turns =
        tryRead<std::uint8_t>(game_, callUnplaced(game_, Event::Duration, effect_, scene_));
    turns = turns ? turns : game_.info(effect_).duration;
    // A condition without a duration cannot be given one by other effects.
    if (!turns) {
      return turns;
    }
    return place_.kind == Kind::Slot
               ? relay(game_, events_.duration, scene_, *turns, place_.slot, effect_)
               : relay(game_, events_.duration, scene_, *turns, effect_);
  }

  /// Gives the weather or terrain that it replaces.
  SoleCondition put(const EffectState& state) {
    game_.effectsChanged();
    if (!place_.isListed()) {
      // As in battler, the one that is replaced gets no end event, and its partners stay.
      return std::exchange(soleCondition(game_, place_), {id_, effect_, state});
    }
    if (game_.conditions.size() == kMaxConditions) {
      abandonForLength(kMaxConditions);
    }
    eraseCondition(game_, place_);
    game_.conditions.push_back({place_, effect_, state});
    return {};
  }

  Verdict start(bool isPrimary) {
    Verdict verdict = admit(isPrimary);
    if (!advances(verdict)) {
      return verdict;
    }
    EffectState state = freshState(game_, scene_);
    state.duration = duration();
    // It is put in place first, because its start callback needs its state. If that refuses, it
    // goes without an end event, and what it replaced comes back.
    SoleCondition replaced = put(state);
    verdict = isOnMon() ? verdictOf(game_, call(Event::BeforeStart)) : verdict;
    verdict = advances(verdict) ? verdictOf(game_, call(events_.start)) : verdict;
    if (!advances(verdict)) {
      eraseCondition(game_, place_);
    }
    if (!advances(verdict) && replaced) {
      soleCondition(game_, place_) = replaced;
    } else {
      replaceState(game_, replaced.state);
    }
    return verdict;
  }

  void announceStart() {
    logListed({"addvolatile", "addsidecondition", "addslotcondition", "addpseudoweather"});
    if (events_.afterStart) {
      fire(game_, *events_.afterStart, scene_, effect_);
    }
    announceFieldChange();
  }

  void announceFieldChange() {
    if (place_.kind == Kind::Weather || place_.kind == Kind::Terrain) {
      fireOnEachActiveMon(
          game_, place_.kind == Kind::Weather ? Event::WeatherChange : Event::TerrainChange,
          scene_.effect, scene_.origin);
    }
  }

  Verdict release(bool withEvents) {
    if (!isOnMon()) {
      return events_.release ? gate(game_, *events_.release, scene_) : Verdict::Advance;
    }
    // As in battler, TryEnd is asked before the Mon's health is looked at.
    const Verdict verdict = withEvents ? verdictOf(game_, call(Event::TryEnd)) : Verdict::Advance;
    if (!advances(verdict)) {
      return verdict;
    }
    if (place_.kind == Kind::Volatile) {
      return advanceIf(scene_.target->isInPlay());
    }
    return advanceIf(scene_.target->hp > 0 &&
                     (isFromBag(game_, scene_) || allows(game_, Event::CureStatus, scene_)));
  }

  void logEnd(const Removal& removal) {
    if (place_.kind == Kind::Status && !removal.silent) {
      const Scene shown{scene_.target, scene_.source,
                        removal.namesCause ? scene_.effect : EffectRef{}};
      Line(game_, "curestatus").mon(scene_.target).name("status", effect_).causeUnlessMove(shown);
    }
    logListed(
        {"removevolatile", "removesidecondition", "removeslotcondition", "removepseudoweather"});
  }

  struct Headers {
    const char* ofVolatile;
    const char* ofSide;
    const char* ofSlot;
    const char* ofPseudoWeather;
  };

  /// These lines are for debugging. What players see is logged by the conditions' own callbacks.
  void logListed(const Headers& headers) {
    const LogOptions& wanted = game_.options().log;
    if (place_.kind == Kind::Volatile && wanted.volatiles) {
      Line(game_, headers.ofVolatile).mon(scene_.target).name("volatile", effect_).cause(scene_);
    } else if (place_.kind == Kind::Side && wanted.sideConditions) {
      Line(game_, headers.ofSide)
          .number("side", place_.owner)
          .name("condition", effect_)
          .cause(scene_);
    } else if (place_.kind == Kind::Slot && wanted.slotConditions) {
      Line(game_, headers.ofSlot)
          .number("side", place_.owner)
          .number("slot", place_.slot)
          .name("condition", effect_)
          .cause(scene_);
    } else if (place_.kind == Kind::PseudoWeather && wanted.pseudoWeathers) {
      Line(game_, headers.ofPseudoWeather).name("condition", effect_).cause(scene_);
    }
  }

  Game& game_;
  const Scene& scene_;
  Place place_;
  Id id_;
  EffectRef effect_;
  Events events_;
};

}  // namespace

Verdict addCondition(Game& game, const Scene& scene, Place place, const Addition& addition) {
  return Change(game, scene, place, place.id).add(addition);
}

Verdict removeCondition(Game& game, const Scene& scene, Place place, const Removal& removal) {
  const Id id = place.isListed() ? place.id : soleCondition(game, place).id;
  return id == Id::None ? Verdict::Fail : Change(game, scene, place, id).remove(removal);
}

Verdict endEffectAt(Game& game, Place place, EffectRef cause, EffectRef origin) {
  Scene scene{nullptr, nullptr, cause, origin};
  if (place.kind == Kind::Status || place.kind == Kind::Volatile || place.kind == Kind::Tera) {
    scene.target = &game.mons[place.owner];
  } else if (place.kind == Kind::Side || place.kind == Kind::Slot) {
    scene.side = place.owner;
  }
  if (place.kind == Kind::Tera) {
    endTerastallization(game, scene);
    return Verdict::Advance;
  }
  return place.holdsCondition() ? removeCondition(game, scene, place, {.silent = true})
                                : Verdict::Fail;
}

void restoreDefault(Game& game, Kind kind) {
  const Id id =
      kind == Kind::Weather ? game.settings->defaultWeather : game.settings->defaultTerrain;
  if ((kind == Kind::Weather || kind == Kind::Terrain) && id != Id::None &&
      game.restorations < kMaxRestorations) {
    ++game.restorations;
    const ScopeExit leave([&] { --game.restorations; });
    addCondition(game, {nullptr, nullptr, game.known().start}, Place::ofField(kind, id));
  }
}

}  // namespace fxdb::battle::core
