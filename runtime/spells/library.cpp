#include "runtime/spells/library.h"

#include <array>

#include "runtime/format/names.h"

namespace fxdb::spells {
namespace {

/// A position among the scheduler's temporaries. The VM holds integers and literal strings itself.
enum class Temporary : std::uint32_t {};

constexpr std::size_t kMostParameters = 7;

/// Copying a long string or a large area counts as several steps.
std::size_t weightOf(const Value& value) {
  constexpr std::size_t kBytesPerStep = 64;
  if (const auto* text = std::get_if<std::string>(&value)) {
    return text->size() / kBytesPerStep;
  }
  return is<Area>(value) ? std::get<Area>(value).size() : 0;
}

fxdb::Value toRegister(Scheduler& scheduler, Value value) {
  if (const auto* number = std::get_if<std::int32_t>(&value)) {
    return fxdb::Value::integer(*number);
  }
  scheduler.spend(weightOf(value));
  scheduler.temporaries.push_back(std::move(value));
  return scheduler.machine->value(static_cast<Temporary>(scheduler.temporaries.size() - 1));
}

/// Each temporary is read once, by the call that its expression belongs to, so reading one frees it
/// and all that are later.
Value fromRegister(Scheduler& scheduler, fxdb::Value held) {
  if (held.isNumber()) {
    return static_cast<std::int32_t>(held.asInteger());
  }
  if (held.kind() == ValueKind::String) {
    return scheduler.machine->as<std::string>(held).value_or("");
  }
  const std::optional<Temporary> temporary = scheduler.machine->as<Temporary>(held);
  if (!temporary) {
    // An optional argument that was left out.
    return 0;
  }
  const auto position = static_cast<std::size_t>(*temporary);
  Value value = std::move(scheduler.temporaries.at(position));
  scheduler.temporaries.resize(position);
  return value;
}

template <typename Result>
fxdb::Value invoke(Scheduler& scheduler, const Builtin<Result>& builtin, const Call& call) {
  std::array<Value, kMostParameters> arguments;
  bool fits = true;
  for (std::size_t index = builtin.types.size(); index-- > 0;) {
    arguments.at(index) = fromRegister(scheduler, call[index]);
    scheduler.spend(1 + weightOf(arguments.at(index)));
    fits = convert(scheduler, builtin.types[index], arguments.at(index)) && fits;
  }
  const Application application{scheduler, builtin.name, {arguments.data(), builtin.types.size()}};
  if constexpr (std::is_void_v<Result>) {
    if (fits) {
      builtin.apply(application);
    }
    return fxdb::Value::boolean(application.self().phase == Instance::Phase::Gone);
  } else if constexpr (std::is_same_v<Result, Value>) {
    return toRegister(scheduler, fits ? builtin.apply(application) : Fail{});
  } else {
    return fits ? builtin.apply(application) : fxdb::Value{};
  }
}

template <typename Result>
void bindAll(Host& host, Scheduler& scheduler, std::string_view prefix,
             std::span<const Builtin<Result>> builtins) {
  for (const Builtin<Result>& builtin : builtins) {
    host.function(detail::concat(prefix, builtin.name),
                  [&scheduler, &builtin](Call& call) { return invoke(scheduler, builtin, call); });
  }
}

constexpr std::array<Builtin<Value>, 1> kReadVariable = {{
    {"get", "s",
     [](const Application& call) { return call.scheduler.read(call.self(), call.text(0)); }},
}};

}  // namespace

Host makeHost(Scheduler& scheduler) {
  Host host;
  host.type<Temporary>("spell_value");
  host.onError([&scheduler](const ScriptError& error) { scheduler.world.report(error); });
  bindAll<Value>(host, scheduler, "spell.", kReadVariable);
  bindAll(host, scheduler, "spell.", steps());
  bindAll(host, scheduler, detail::kSpellOperator, operators());
  bindAll(host, scheduler, detail::kSpellFunction, functions());
  bindAll(host, scheduler, detail::kSpellOperation, operations());
  return host;
}

}  // namespace fxdb::spells
