#include "runtime/battle/bindings/table.h"
#include "runtime/battle/events/queries.h"
#include "runtime/battle/rules/changes/conditions.h"
#include "runtime/battle/rules/changes/moving_conditions.h"
#include "runtime/battle/state/states.h"

namespace fxdb::battle::core {
namespace {

using Kind = Place::Kind;
using Ids = InlineVector<Id, UINT8_MAX>;

Verdict add(HostCall& s, const Scene& scene, Place place) {
  return addCondition(s.game, scene, place,
                      {s.has(Tag::PrimaryEffect), s.has(Tag::Link) ? s.place() : Place{}});
}

Place volatileOf(HostCall& s) { return s.mon().place(Kind::Volatile, s.conditionId(1)); }
Place sideCondition(HostCall& s) { return Place::ofSide(s.side(), s.get<Id>(1)); }
Place slotCondition(HostCall& s) {
  return Place::ofSlot(s.side(), s.get<std::uint16_t>(1), s.get<Id>(2));
}
Place onField(HostCall& s, Kind kind) { return Place::ofField(kind, s.get<Id>(0)); }

bool hasAnyVolatile(HostCall& s) {
  const Mon& mon = s.mon();
  const Value given = s[1];
  return std::ranges::any_of(readList(s.game, given).value_or(std::span(&given, 1)), [&](Value id) {
    return hasVolatile(s.game, mon, fromValue<Id>(s.game, id));
  });
}

Verdict cureStatus(HostCall& s) {
  const Removal removal{.silent = s.has(Tag::Silent), .namesCause = !s.has(Tag::NoEffect)};
  return removeCondition(s.game, s.onMon(), s.mon().place(Kind::Status), removal);
}

Verdict swapSides(HostCall& s) {
  const Scene scene = s.onSide();
  const Mon* source = scene.source == nullptr ? s.scene().source : scene.source;
  if (s[1].isUndefined() && source == nullptr) {
    abandon("the call names no second side, and has no source");
  }
  const int other = s[1].isUndefined() ? source->side : s.side(1);
  return swapSideConditions(s.game, scene, other, s.get<Ids>(2));
}

Mon* weatherOrigin(HostCall& s) {
  if (!s[1].isUndefined()) {
    return s.get<Mon*>(1);
  }
  if (s.has(Tag::UseTargetAsOrigin)) {
    return s.scene().target;
  }
  return s.has(Tag::UseSourceAsOrigin) ? s.scene().source : s.origin();
}

}  // namespace

void bindConditionFunctions(BindingTable& table) {
  table.function("set_status", [](HostCall& s) {
    return add(s, s.onMon(), s.mon().place(Kind::Status, s.get<Id>(1)));
  });
  table.function("cure_status", [](HostCall& s) { return cureStatus(s); });
  table.function("check_immunity", [](HostCall& s) {
    return isImmune(s.game, {&s.mon(), s.source(), s.game.dex->condition(s.conditionId(1))});
  });
  table.function("add_volatile", [](HostCall& s) { return add(s, s.onMon(), volatileOf(s)); });
  table.function("remove_volatile", [](HostCall& s) {
    const Place place = volatileOf(s);
    // Content of 2024 reads its state after removing its own volatile.
    if (place == s.place()) {
      keepStateAfterRemoval(s.game, place);
    }
    return removeCondition(s.game, s.onMon(), place, {.withEvents = !s.has(Tag::NoEvents)});
  });
  table.function("has_volatile", [](HostCall& s) { return hasAnyVolatile(s); });

  table.function("add_side_condition",
                 [](HostCall& s) { return add(s, s.onSide(), sideCondition(s)); });
  table.function("remove_side_condition",
                 [](HostCall& s) { return removeCondition(s.game, s.onSide(), sideCondition(s)); });
  table.function("has_side_condition",
                 [](HostCall& s) { return findCondition(s.game, sideCondition(s)) != nullptr; });
  table.function("swap_side_conditions", [](HostCall& s) { return swapSides(s); });
  table.function("add_slot_condition",
                 [](HostCall& s) { return add(s, s.onSide(), slotCondition(s)); });
  table.function("remove_slot_condition",
                 [](HostCall& s) { return removeCondition(s.game, s.onSide(), slotCondition(s)); });

  table.function("set_weather",
                 [](HostCall& s) { return add(s, s.onField(), onField(s, Kind::Weather)); });
  table.function("clear_weather", [](HostCall& s) {
    return removeCondition(s.game, s.onField(), Place::ofField(Kind::Weather));
  });
  table.function("set_terrain",
                 [](HostCall& s) { return add(s, s.onField(), onField(s, Kind::Terrain)); });
  table.function("clear_terrain", [](HostCall& s) {
    return removeCondition(s.game, s.onField(), Place::ofField(Kind::Terrain));
  });
  table.function("add_pseudo_weather",
                 [](HostCall& s) { return add(s, s.onField(), onField(s, Kind::PseudoWeather)); });
  table.function("remove_pseudo_weather", [](HostCall& s) {
    return removeCondition(s.game, s.onField(), onField(s, Kind::PseudoWeather));
  });
  table.function("has_pseudo_weather", [](HostCall& s) {
    return findCondition(s.game, onField(s, Kind::PseudoWeather)) != nullptr;
  });
  table.function("effective_weather",
                 [](HostCall& s) { return effectiveWeather(s.game, s.mon(), weatherOrigin(s)); });
}

}  // namespace fxdb::battle::core
