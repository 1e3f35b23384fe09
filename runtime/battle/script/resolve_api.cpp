#include "runtime/battle/script/resolve_api.h"

namespace fxdb::battle::core {
namespace {

using detail::concat;
using detail::PackAccess;
using detail::PackData;

EventInfo::Variable variableNamed(std::string_view name, bool hasUser) {
  using enum EventInfo::Variable;
  if (name == "mon" || name == "user") {
    return Subject;
  }
  // An event with a `$user` is about that Mon, so the move's target plays the part of the source.
  if (name == "target") {
    return hasUser ? Source : Subject;
  }
  if (name == "effect" || name == "source_effect" || name == "move") {
    return Cause;
  }
  if (name == "side") {
    return EventInfo::Variable::Side;
  }
  if (name == "player") {
    return EventInfo::Variable::Player;
  }
  return name == "source" ? Source : Nothing;
}

void applyTrait(std::string_view trait, EventInfo& info) {
  using Flag = std::pair<std::string_view, bool EventInfo::*>;
  static constexpr auto kFlags = std::to_array<Flag>({
      {"origin_is_subject", &EventInfo::originIsSubject},
      {"includes_cause", &EventInfo::includesCause},
      {"started_only", &EventInfo::startedOnly},
      {"uses_effect_order", &EventInfo::usesEffectOrder},
      {"starts_effect", &EventInfo::startsEffect},
      {"ends_effect", &EventInfo::endsEffect},
      {"unchecked", &EventInfo::unchecked},
  });
  static constexpr auto kLevels = std::to_array<std::string_view>(
      {"level_0", "level_1", "level_2", "level_3", "level_4", "level_5"});
  if (const auto* flag = std::ranges::find(kFlags, trait, &Flag::first); flag != kFlags.end()) {
    info.*flag->second = true;
  } else if (const auto* level = std::ranges::find(kLevels, trait); level != kLevels.end()) {
    info.level = static_cast<EventInfo::Level>(level - kLevels.begin());
  }
}

EventInfo describeEvent(const PackData& pack, std::uint32_t index) {
  const fb::Event& declared = pack.event(index);
  EventInfo info;
  info.index = index;
  const auto variables = detail::spanOf(declared.arguments()).first(declared.variable_count());
  const bool hasUser = std::ranges::any_of(
      variables, [&](const fb::Variable& each) { return pack.text(each.name()) == "user"; });
  for (const fb::Variable& variable : variables) {
    info.variables.add(variableNamed(pack.text(variable.name()), hasUser));
  }
  info.combine = declared.combine();
  // A Boolean answer must not be relayed: it would take the place of the event's first input.
  const bool mayBeBoolean = detail::allows(pack.shapes[declared.result()], detail::kBooleanType);
  info.scriptedCombine = mayBeBoolean ? fb::Combine::Last : fb::Combine::Relay;
  for (const detail::Symbol trait : detail::spanOf(declared.traits())) {
    applyTrait(pack.text(trait), info);
  }
  return info;
}

template <typename Enum>
bool isSpelledAlike(const PackData& pack, std::span<const detail::TypeId> types) {
  const auto values = detail::spanOf(pack.type(types[indexOf(apiTypeOf(Enum{}))]).values());
  return std::ranges::equal(values, Spelling<Enum>::kNames,
                            [&](detail::Symbol a, const char* b) { return pack.text(a) == b; });
}

template <typename... Enums>
bool areSpelledAlike(const PackData& pack, std::span<const detail::TypeId> types) {
  return (isSpelledAlike<Enums>(pack, types) && ...);
}

fb::Form formOf(ApiType type) {
  if (type < ApiType::BoostTable) {
    return fb::Form::Handle;
  }
  return type < ApiType::Type ? fb::Form::Record : fb::Form::Enumeration;
}

Error lacking(std::string_view what, std::string_view name) {
  return {concat("the pack's API is not the battle API: it lacks the ", what, " '", name, "'")};
}

std::optional<Error> resolveTypes(EngineState& engine, const PackData& data) {
  for (std::size_t index = 0; index < engine.types.size(); ++index) {
    const std::optional<detail::TypeId> type = data.findType(kApiTypeNames[index]);
    if (!type || data.type(*type).form() != formOf(static_cast<ApiType>(index))) {
      return lacking("type", kApiTypeNames[index]);
    }
    engine.types[index] = *type;
  }
  if (!areSpelledAlike<Type, Stat, Boost, Verdict, Gender, Nature, Category, MoveTarget,
                       Environment, TimeOfDay, Encounter>(data, engine.types)) {
    return Error{"the pack's API is not the battle API: its enumerations differ"};
  }
  return std::nullopt;
}

std::optional<Error> resolvePrefixes(EngineState& engine) {
  for (std::size_t index = 1; index < engine.prefixes.size(); ++index) {
    const std::optional<Prefix> prefix = engine.pack.prefix(kRelationNames[index]);
    if (!prefix) {
      return lacking("prefix", kRelationNames[index]);
    }
    engine.prefixes[index] = *prefix;
  }
  return std::nullopt;
}

void resolveEvents(EngineState& engine, const PackData& data) {
  for (std::uint32_t index = 0; index < data.api->events()->size(); ++index) {
    if (const std::optional<Event> event = engine.dex.eventAt(index)) {
      engine.events[indexOf(*event)] = describeEvent(data, index);
      if (engine.events[indexOf(*event)].includesCause) {
        engine.eventsWithCause.add(*event);
      }
    }
  }
}

void resolveTags(EngineState& engine, const PackData& data) {
  const auto tags = detail::spanOf(data.api->tags());
  for (std::size_t bit = 0; bit < tags.size(); ++bit) {
    const std::string name = detail::toId(data.text(tags[bit]));
    for (std::size_t tag = 0; tag < engine.tagBits.size(); ++tag) {
      if (detail::equalsIgnoringCase(name, kTagNames[tag])) {
        engine.tagBits[tag] |= std::uint64_t{1} << bit;
      }
    }
  }
}

}  // namespace

std::optional<Error> checkKinds(const Pack& pack) {
  if (pack.apiName() != "battle") {
    return Error{concat("the pack was built for the API '", pack.apiName(), "', not for battles")};
  }
  for (const char* kind : kKindNames) {
    if (PackAccess::data(pack).findKind(kind) == detail::kNone) {
      return lacking("kind", kind);
    }
  }
  return std::nullopt;
}

std::optional<Error> resolveApi(EngineState& engine) {
  const PackData& data = PackAccess::data(engine.pack);
  if (std::optional<Error> problem = resolveTypes(engine, data)) {
    return problem;
  }
  resolveEvents(engine, data);
  resolveTags(engine, data);
  return resolvePrefixes(engine);
}

}  // namespace fxdb::battle::core
