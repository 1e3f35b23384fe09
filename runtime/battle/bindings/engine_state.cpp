#include "runtime/battle/script/engine_state.h"

#include "runtime/battle/bindings/table.h"
#include "runtime/battle/events/events.h"
#include "runtime/battle/log/line.h"
#include "runtime/battle/state/states.h"
#include "runtime/vm/script_failure.h"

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

}  // namespace

Result<std::shared_ptr<EngineState>> EngineState::create(const Pack& pack, const Limits& limits) {
  if (pack.apiName() != "battle") {
    return Error{concat("the pack was built for the API '", pack.apiName(), "', not for battles")};
  }
  for (const char* kind : kKindNames) {
    if (PackAccess::data(pack).findKind(kind) == detail::kNone) {
      return lacking("kind", kind);
    }
  }
  try {
    auto engine = std::make_shared<EngineState>(pack);
    std::optional<Error> problem = engine->findVocabulary();
    if (!problem && !engine->dex.known().struggle) {
      problem = {"the pack has no move 'struggle', which a Mon uses when it has no other"};
    }
    if (problem || (problem = engine->bind(limits))) {
      return *problem;
    }
    return engine;
  } catch (const detail::ScriptFailure& failure) {
    return Error{failure.what()};
  }
}

std::optional<Error> EngineState::findVocabulary() {
  const PackData& data = PackAccess::data(pack);
  for (std::size_t index = 0; index < types.size(); ++index) {
    const std::optional<detail::TypeId> type = data.findType(kApiTypeNames[index]);
    if (!type || data.type(*type).form() != formOf(static_cast<ApiType>(index))) {
      return lacking("type", kApiTypeNames[index]);
    }
    types[index] = *type;
  }
  if (!areSpelledAlike<Type, Stat, Boost, Verdict, Gender, Nature, Category, MoveTarget,
                       Environment, TimeOfDay, Encounter>(data, types)) {
    return Error{"the pack's API is not the battle API: its enumerations differ"};
  }
  for (std::size_t index = 1; index < prefixes.size(); ++index) {
    const std::optional<Prefix> prefix = pack.prefix(kRelationNames[index]);
    if (!prefix) {
      return lacking("prefix", kRelationNames[index]);
    }
    prefixes[index] = *prefix;
  }
  for (std::uint32_t index = 0; index < data.api->events()->size(); ++index) {
    if (const std::optional<Event> event = dex.eventAt(index)) {
      events[indexOf(*event)] = describeEvent(data, index);
      if (events[indexOf(*event)].includesCause) {
        eventsWithCause.add(*event);
      }
    }
  }
  const auto tags = detail::spanOf(data.api->tags());
  for (std::size_t bit = 0; bit < tags.size(); ++bit) {
    const std::string name = detail::toId(data.text(tags[bit]));
    for (std::size_t tag = 0; tag < tagBits.size(); ++tag) {
      tagBits[tag] |=
          detail::equalsIgnoringCase(name, kTagNames[tag]) ? std::uint64_t{1} << bit : 0;
    }
  }
  return std::nullopt;
}

std::optional<Error> EngineState::bind(const Limits& limits) {
  Host host("battle");
  BindingTable table(host, *this);
  bindEverything(table);
  host.randomSource([this] { return game->draw(); });
  host.onError([this](const ScriptError& error) {
    const ScriptError located{{}, {}, error.file, error.line, error.column, error.message};
    const ActiveMove* move = game->moves.find(running->effect);
    logError(*game, error.event, move == nullptr ? running->effect : move->definition,
             located.describe());
  });
  Result<Machine> created = Machine::create(pack, host, {.limits = limits});
  if (!created) {
    return Error{created.error()};
  }
  machine = std::move(*created);
  vm = &detail::MachineAccess::vm(*machine);
  vm->valueRules = this;
  for (const ApiType type : {ApiType::Battle, ApiType::Field, ApiType::Format}) {
    machine->setGlobal(kApiTypeNames[indexOf(type)],
                       detail::makeValue(ValueKind::Handle, types[indexOf(type)], 0));
  }
  return std::nullopt;
}

Value EngineState::locateState(Value state) {
  return keysOf(*game, accessState(*game, fromValue<Place>(*game, state)));
}

std::optional<bool> EngineState::areEqual(Value handle, Value other) {
  const std::optional<std::string_view> text = tryRead<std::string_view>(*game, other);
  if (detail::typeOf(handle) == detail::kEffectType && text) {
    return *text == dex.text(game->idOf(fromValue<EffectRef>(*game, handle)));
  }
  if (!readHandle(*game, ApiType::Accuracy, handle) || (!text && !other.isNumber())) {
    return std::nullopt;
  }
  const std::optional<std::uint16_t> percent = fromValue<Accuracy>(*game, handle).percent;
  return text ? *text == "exempt" && !percent : other.isInteger() && percent == other.asInteger();
}

bool EngineState::convertTo(Value handle, Value& value) {
  Value converted;
  if (readHandle(*game, ApiType::Accuracy, handle)) {
    converted = toValue(*game, tryRead<Accuracy>(*game, value));
  } else if (readHandle(*game, ApiType::Multihit, handle)) {
    converted = toValue(*game, tryRead<HitCount>(*game, value));
  }
  value = converted.isUndefined() ? value : converted;
  return !converted.isUndefined();
}

Playing::Playing(Game& game) : engine_(*game.engine) {
  engine_.game = &game;
  engine_.vm->states = &game.stateKeys;
  // Each callback has its limit, but a turn can run very many of them.
  constexpr std::int64_t kLeastStepsInCall = 10'000'000;
  engine_.stepsLeftInCall =
      kLeastStepsInCall +
      (3 * std::clamp<std::int64_t>(engine_.vm->limits.steps, 0, INT64_MAX / 4));
}

Playing::~Playing() {
  forgetValues(*engine_.game);
  engine_.vm->states = &engine_.vm->ownStates;
  engine_.game = nullptr;
}

void forgetValues(Game& game) { game.engine->vm->heap.resetKeeping({}); }

}  // namespace fxdb::battle::core
