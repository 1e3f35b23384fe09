#include "runtime/battle/events/listeners.h"

#include "runtime/battle/events/queries.h"
#include "runtime/battle/state/positions.h"
#include "runtime/battle/state/states.h"
#include "runtime/platform/compiler.h"

namespace fxdb::battle::core {
namespace {

using Kind = Place::Kind;
using Level = EventInfo::Level;

/// Visits the effects that a Mon has for what it is, which have no state.
template <typename Visit>
FXDB_ALWAYS_INLINE inline void forEachInnateEffect(Game& game, const Mon& mon, Visit visit) {
  visit(mon.stay.species);
  if (mon.ball) {
    visit(game.dex->conditionOf(mon.ball));
  }
  if (mon.original.traded && mon.level > game.format().obedienceCap) {
    visit(game.known().disobedience);
  }
  if (game.owner(mon).hasAffection) {
    visit(game.known().affection);
  }
}

/// Visits all but its volatiles.
template <typename Visit>
FXDB_ALWAYS_INLINE inline void forEachHearing(Game& game, const Mon& mon, Visit visit) {
  const WellKnown& known = game.known();
  const auto add = [&](EffectRef effect) {
    if (effect) {
      visit((*game.dex)[effect].hearing);
    }
  };
  for (const EffectRef effect : {known.mon, mon.status.effect, mon.stay.ability, mon.item}) {
    add(effect);
  }
  for (const Type type : mon.stay.types) {
    add(known.types[indexOf(type)]);
  }
  add(mon.stay.addedType ? known.types[indexOf(*mon.stay.addedType)] : EffectRef{});
  add(mon.terastallized ? known.terastallization : EffectRef{});
  std::ranges::for_each(mon.stay.subAbilities, add);
  forEachInnateEffect(game, mon, add);
}

Hearing hearingOf(Game& game, const Mon& mon) {
  Hearing hearing;
  forEachHearing(game, mon, [&](const Hearing& each) { hearing |= each; });
  return hearing;
}

/// The battle's sets leave out the bench, so they do not allow for such a Mon's weather.
bool overridesWeatherFromBench(Game& game, const Mon* mon) {
  if (mon == nullptr || mon->active) {
    return false;
  }
  bool overrides = false;
  const auto ask = [&](const Hearing& each) {
    overrides = overrides || each.own.has(Event::OverrideWeather);
  };
  forEachHearing(game, *mon, ask);
  for (const Condition& condition : game.conditions) {
    if (condition.place.isVolatileOf(mon->id)) {
      ask((*game.dex)[condition.effect].hearing);
    }
  }
  return overrides;
}

/// Walks the effects around an event's subject in the order that decides ties. Whether an effect is
/// suppressed is asked only once it is known to have the callback.
class Collector {
 public:
  Collector(Game& game, Event event, Mon* origin, bool keepsDurations = false)
      : game_(game),
        event_(event),
        info_(game.engine->events[indexOf(event)]),
        origin_(origin),
        keepsDurations_(keepsDurations),
        searchesField_(keepsDurations) {
    // Called only to bring the sets that the search reads up to date.
    isHeard(game, event);
  }

  /// Even where nothing on it is known to listen.
  void searchField() { searchesField_ = true; }

  void aroundMon(Mon& subject) {
    mon(subject, Relation::Own);
    if (game_.prefixedHeard.has(event_)) {
      // The subject is its own ally, and distance does not matter.
      for (Mon* ally : activeMons(game_, subject.side)) {
        mon(*ally, Relation::Ally);
        mon(*ally, Relation::Any);
      }
      for (Mon* foe : activeMons(game_, subject.foeSide())) {
        mon(*foe, Relation::Foe);
        mon(*foe, Relation::Any);
      }
    }
    if (fieldMayHear(Relation::Own) || fieldMayHear(Relation::Side)) {
      sideFor(subject, Relation::Own);
      side(subject.side, Relation::Side);
      side(subject.foeSide(), Relation::Foe);
      fieldFor(subject, Relation::Own);
    }
  }

  void aroundSide(int subject) {
    side(subject, Relation::Own);
    side(1 - subject, Relation::Foe);
    field();
    for (Mon* each : activeMons(game_, subject)) {
      mon(*each, Relation::Side);
    }
  }

  void aroundField() {
    for (Mon* each : activeMons(game_)) {
      mon(*each, Relation::Own);
    }
    side(0, Relation::Own);
    side(1, Relation::Own);
    field();
  }

  /// A Mon's own effects, and those of its side and the field as it sees them.
  void seenBy(Mon& who, Relation relation) {
    mon(who, relation);
    sideFor(who, relation);
    fieldFor(who, relation);
  }

  void side(int index, Relation relation) {
    if (fieldMayHear(relation)) {
      listed(nullptr, relation,
             [&](Place at) { return at.kind == Kind::Side && at.owner == index; });
      listed(nullptr, relation,
             [&](Place at) { return at.kind == Kind::Slot && at.owner == index; });
    }
  }

  void field() {
    if (!fieldMayHear(Relation::Own)) {
      return;
    }
    if (info_.level >= Level::MonWeather) {
      offer({game_.weather.effect, Place::ofField(Kind::Weather)}, Relation::Own,
            [&] { return !effectiveWeather(game_); });
      offer({game_.terrain.effect, Place::ofField(Kind::Terrain)}, Relation::Own,
            [&] { return !effectiveTerrain(game_); });
    }
    restOfField(nullptr, Relation::Own);
  }

  FXDB_ALWAYS_INLINE void offer(const PlacedEffect& placed, Relation relation) {
    offer(placed, relation, [] { return false; });
  }

 private:
  bool fieldMayHear(Relation relation) const {
    return searchesField_ || game_.fieldHearing.has(event_, relation);
  }

  template <typename IsSuppressed>
  FXDB_ALWAYS_INLINE void offer(const PlacedEffect& placed, Relation relation,
                                IsSuppressed isSuppressed) {
    if (!placed.effect) {
      return;
    }
    const fb::Callback* callback = game_.info(placed.effect).hearing.has(event_, relation)
                                       ? findCallback(game_, placed.effect, event_, relation)
                                       : nullptr;
    if (callback != nullptr || (keepsDurations_ && placed.place.kind != Kind::Nowhere)) {
      admit(placed.effect, placed.place, placed.holder, relation, callback,
            callback != nullptr && isSuppressed());
    }
  }

  void admit(EffectRef effect, Place place, Mon* holder, Relation relation,
             const fb::Callback* callback, bool muted) {
    const EffectState* state = findState(game_, place);
    // An effect that is ending is deaf, so that its End callback cannot set it off again.
    const bool isHidden =
        state != nullptr &&
        (state->phase == Phase::Ending || (info_.startedOnly && state->phase != Phase::Started));
    const bool mayExpire = state != nullptr && (state->duration || place.holdsCondition());
    // At the end of a turn even a suppressed or silent effect stays listed, for its countdown.
    if (keepsDurations_ ? callback == nullptr && !mayExpire : muted || isHidden) {
      return;
    }
    Candidate& candidate = game_.engine->candidates.emplace_back(effect, place, holder, event_,
                                                                 relation, muted, callback);
    // The rest keep the default rank, which decides when in the turn they expire.
    if (callback != nullptr && !isHidden) {
      candidate.rank = {*callback, holder == nullptr ? 0 : holder->stay.speed,
                        info_.usesEffectOrder && state != nullptr ? state->order : 0};
    }
  }

  template <typename IsHere>
  void listed(Mon* holder, Relation relation, IsHere isHere) {
    for (const Condition& condition : game_.conditions) {
      if (isHere(condition.place)) {
        offer({condition.effect, condition.place, holder}, relation);
      }
    }
  }

  FXDB_ALWAYS_INLINE void mon(Mon& who, Relation relation) {
    if (!who.active || keepsDurations_ || who.hearing.has(event_, relation)) {
      effectsOf(who, relation);
    }
  }

  void effectsOf(Mon& who, Relation relation) {
    const WellKnown& known = game_.known();
    offer({known.mon}, relation);
    if (info_.level > Level::Types && known.allTypes.has(event_, relation)) {
      for (const Type type : effectiveTypes(game_, who)) {
        offer({known.types[indexOf(type)], {}, &who}, relation);
      }
    }
    offer({who.status.effect, who.place(Kind::Status), &who}, relation);
    listed(&who, relation, [&](Place at) { return at.isVolatileOf(who.id); });
    if (info_.level > Level::Ability) {
      abilities(who, relation);
    }
    if (info_.level > Level::Item) {
      offer({who.item, who.place(Kind::Item), &who}, relation,
            [&] { return !effectiveItem(game_, who); });
    }
    forEachInnateEffect(game_, who, [&](EffectRef effect) {
      if (effect && (*game_.dex)[effect].hearing.has(event_, relation)) {
        offerStateless(effect, who, relation);
      }
    });
    if (who.terastallized) {
      offer({known.terastallization, who.place(Kind::Tera), &who}, relation);
    }
  }

  FXDB_NOINLINE void offerStateless(EffectRef effect, Mon& who, Relation relation) {
    offer({effect, {}, &who}, relation);
  }

  void abilities(Mon& who, Relation relation) {
    const auto isSuppressed = [&] { return !effectiveAbility(game_, who); };
    offer({who.stay.ability, who.place(Kind::Ability), &who}, relation, isSuppressed);
    for (const EffectRef ability : who.stay.subAbilities) {
      // Sub-abilities have no state of their own, and are suppressed along with the ability.
      offer({ability, who.place(Kind::Ability), &who}, relation, isSuppressed);
    }
  }

  void sideFor(Mon& who, Relation relation) {
    if (!fieldMayHear(relation)) {
      return;
    }
    const std::optional<std::uint8_t> position = positionOf(game_, who);
    listed(&who, relation, [&](Place at) { return at.kind == Kind::Side && at.owner == who.side; });
    listed(&who, relation, [&](Place at) {
      return at.kind == Kind::Slot && at.owner == who.side && at.slot == position;
    });
  }

  void fieldFor(Mon& who, Relation relation) {
    if (!fieldMayHear(relation)) {
      return;
    }
    if (info_.level == Level::All) {
      // As in battler, terrain is ahead of weather here, and behind it in field().
      offer({game_.terrain.effect, Place::ofField(Kind::Terrain), &who}, relation,
            [&] { return !effectiveTerrain(game_, who); });
      weatherFor(who, relation);
    }
    restOfField(&who, relation);
  }

  void weatherFor(Mon& who, Relation relation) {
    // An override is asked of the Mon that caused the event. It borrows the real weather's state.
    const Place place = game_.weather ? Place::ofField(Kind::Weather) : Place{};
    if (const EffectRef replacement =
            overridingWeather(game_, origin_ == nullptr ? who : *origin_)) {
      offer({replacement, place, &who}, relation);
    } else {
      offer({game_.weather.effect, place, &who}, relation,
            [&] { return !weatherAround(game_, who); });
    }
  }

  void restOfField(Mon* holder, Relation relation) {
    listed(holder, relation, [](Place at) { return at.kind == Kind::PseudoWeather; });
    for (const Rule& rule : game_.format().rules) {
      offer({rule.clause}, relation);
    }
  }

  Game& game_;
  Event event_;
  const EventInfo& info_;
  Mon* origin_;
  bool keepsDurations_;
  bool searchesField_;
};

}  // namespace

void refreshHearing(Game& game) {
  const MonList active = activeMons(game);
  for (Mon* mon : active) {
    mon->hearing = hearingOf(game, *mon);
  }
  game.fieldHearing = game.format().hearing;
  for (const SoleCondition* sole : {&game.weather, &game.terrain}) {
    game.fieldHearing |= *sole ? (*game.dex)[sole->effect].hearing : Hearing{};
  }
  for (const Condition& condition : game.conditions) {
    const bool isVolatile = condition.place.kind == Kind::Volatile;
    (isVolatile ? game.mons[condition.place.owner].hearing : game.fieldHearing) |=
        (*game.dex)[condition.effect].hearing;
  }
  Hearing all = game.fieldHearing;
  for (const Mon* mon : active) {
    all |= mon->hearing;
  }
  // Where a script decides a Mon's types or weather, any of them may come to listen.
  const auto isAnswered = [&](Event query) {
    return all.own.has(query) || all.prefixed.has(query);
  };
  if (isAnswered(Event::Types) || isAnswered(Event::ForceTypes)) {
    for (Mon* mon : active) {
      mon->hearing |= game.known().allTypes;
    }
    all |= game.known().allTypes;
  }
  if (isAnswered(Event::OverrideWeather)) {
    game.fieldHearing.own.addAll();
    game.fieldHearing.prefixed.addAll();
    all |= game.fieldHearing;
  }
  game.prefixedHeard = all.prefixed;
  game.heard = all.own;
  game.heard |= all.prefixed;
  // The cause of such an event listens too, and it need not be in play.
  game.heard |= game.engine->eventsWithCause;
  game.hearingIsStale = false;
}

bool hearingCoversEffects(Game& game) {
  const EventSet heard = game.heard;
  const EventSet prefixedHeard = game.prefixedHeard;
  const Hearing fieldHearing = game.fieldHearing;
  const MonList active = activeMons(game);
  InlineVector<Hearing, 2 * kMaxPositionsPerSide> ofMons;
  for (const Mon* mon : active) {
    ofMons.add(mon->hearing);
  }
  refreshHearing(game);
  bool covers = heard.includes(game.heard) && prefixedHeard.includes(game.prefixedHeard) &&
                fieldHearing.includes(game.fieldHearing);
  for (std::size_t index = 0; index < active.size(); ++index) {
    covers = covers && ofMons[index].includes(active[index]->hearing);
    active[index]->hearing = ofMons[index];
  }
  game.heard = heard;
  game.prefixedHeard = prefixedHeard;
  game.fieldHearing = fieldHearing;
  return covers;
}

const fb::Callback* findCallback(const Game& game, EffectRef effect, Event event,
                                 Relation relation) {
  const EngineState& engine = *game.engine;
  const std::uint32_t index = engine.events[indexOf(event)].index;
  const std::uint32_t callbacks =
      effect.isActiveMove() ? game.move(effect).callbacks : (*game.dex)[effect].callbacks;
  return index == detail::kNone ? nullptr
                                : engine.vm->pack.searchCallbacks(
                                      callbacks, index, engine.prefixes[indexOf(relation)]);
}

void ListenerList::gather(Event event, const Scene& scene) {
  const EventInfo& info = game_.engine->events[indexOf(event)];
  Collector collector(game_, event, originOf(info, scene));
  if (info.level == Level::All && (overridesWeatherFromBench(game_, scene.target) ||
                                   overridesWeatherFromBench(game_, scene.source))) [[unlikely]] {
    collector.searchField();
  }
  if (scene.target != nullptr) {
    collector.aroundMon(*scene.target);
  } else if (scene.side) {
    collector.aroundSide(*scene.side);
  } else {
    collector.aroundField();
  }
  if (scene.source != nullptr) {
    collector.seenBy(*scene.source, Relation::Source);
  }
  if (info.includesCause) {
    // This is how a move or a thrown ball hears the event, since it sits nowhere on the field.
    collector.offer({scene.effect}, Relation::Own);
  }
}

void ListenerList::gatherResiduals() {
  Collector ofMons(game_, Event::Residual, nullptr, true);
  for (Mon* mon : activeMons(game_)) {
    ofMons.seenBy(*mon, Relation::Own);
  }
  Collector ofSides(game_, Event::SideResidual, nullptr, true);
  ofSides.side(0, Relation::Own);
  ofSides.side(1, Relation::Own);
  Collector(game_, Event::FieldResidual, nullptr, true).field();
}

void ListenerList::add(Event event, EffectRef effect, Place place, Mon* holder) {
  all_.emplace_back(effect, place, holder, event, Relation::Own, false,
                    findCallback(game_, effect, event, Relation::Own));
}

void ListenerList::sort() {
  if (size() < 2) {
    return;
  }
  // The search reaches some effects twice, such as a clause or a repeated type. Repeats are merged
  // only after ties are drawn, so they count towards the random numbers used.
  const auto isSame = [](const Candidate& a, const Candidate& b) {
    return a.effect == b.effect && a.place == b.place && a.holder == b.holder &&
           a.event == b.event && a.relation == b.relation && a.muted == b.muted;
  };
  const auto rankOf = [](const Candidate& each) -> const detail::Rank& { return each.rank; };
  keep(detail::orderListeners(*game_.engine->vm, std::span(all_).subspan(first_),
                              game_.options().speedTies, rankOf, isSame));
}

}  // namespace fxdb::battle::core
