#pragma once

#include <array>
#include <cstddef>
#include <cstdint>
#include <functional>
#include <limits>
#include <memory>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "fxdb/detail/native.h"
#include "fxdb/pack.h"
#include "fxdb/result.h"
#include "fxdb/value.h"

namespace fxdb {

class Host;

namespace detail {
class Vm;
struct MachineAccess;
}  // namespace detail

/// What stops a runaway script. Steps and memory count for one outermost run or dispatch.
struct Limits {
  /// Instructions executed, plus the elements that they visit.
  std::int64_t steps = 10'000'000;
  /// Callbacks running inside one another.
  std::size_t depth = 64;
  /// Bytes of built strings, lists and objects; and, separately, of those kept in effect states.
  std::size_t memory = std::size_t{16} << 20U;
};

struct MachineOptions {
  Limits limits = {};
  std::uint64_t seed = 0;
  /// Bind even if the host lacks some names. Reaching one is then a script error.
  bool lenient = false;
};

/// Why one callback was stopped. The event goes on without it.
struct ScriptError {
  /// As `kind:id`.
  std::string effect = {};
  std::string event = {};
  /// Relative to the content's root. Empty in a stripped pack, where line and column are 0.
  std::string file = {};
  std::uint32_t line = 0;
  std::uint32_t column = 0;
  std::string message = {};
  /// The last name in the path of the file's root. Empty for the first root.
  std::string root = {};
  ErrorCode code = ErrorCode::ScriptFailed;

  /// The place, the message, the effect and the event, on one line.
  std::string describe() const;
};

/// An effect in play.
struct Listener {
  Effect effect;
  /// Its `$effect_state`, from Machine::createState.
  Value state = {};
  /// What it is attached to, for the API's `holder` variable.
  Value holder = {};
  /// Among equal orders and priorities, the higher speed goes first.
  std::int64_t speed = 0;
  /// Which of the effect's callbacks for the event is meant.
  Prefix prefix = Prefix::None;
  /// The last sort key: the lower goes first.
  std::uint32_t sequence = 0;
  /// Its `$this`, where that is not simply the effect.
  Value self = {};
};

/// How listeners that are equal in every sort key are ordered.
enum class Ties : std::uint8_t { Random, Keep, Reverse };

struct DispatchOptions {
  Ties ties = Ties::Random;
  /// For the API's `origin` variable.
  Value origin = {};
  /// Asked as each listener's turn comes. By default, one whose state was released does not run.
  std::function<bool(const Listener&)> mayRun = {};
};

struct Outcome {
  /// Undefined if there is no result.
  Value value;
  /// The value ended the event early: false, 0, or an outcome other than the true one.
  bool stopped = false;
  /// How many of its own callbacks ended in a script error. See Machine::lastError.
  std::uint32_t errors = 0;
};

/// Runs one pack's callbacks against one host. Use one Machine for each thread.
///
/// A string, list, object or record that the Machine builds stays readable until the next
/// outermost run or dispatch returns; or, with no run in between, until at least `Limits::memory`
/// more bytes have been built. After that it is refused. Effect states and globals keep copies.
///
/// A call that fails gives false, nothing or undefined, and lastFailure says why. Other calls
/// refuse that undefined. A binding must not destroy or move the Machine that is running it.
class Machine {
 public:
  /// Fails with one line for each name that the host lacks or binds with other types.
  static Result<Machine> create(Pack pack, const Host& host, const MachineOptions& options = {});

  Machine(Machine&& other) noexcept;
  Machine& operator=(Machine&& other) noexcept;
  Machine(const Machine&) = delete;
  Machine& operator=(const Machine&) = delete;
  ~Machine();

  const Pack& pack() const;

  /// Runs one effect's callback, if it has one. The arguments are the event's variables, then its
  /// inputs. The outcome is the callback's own result.
  Outcome run(Event event, const Listener& listener, std::span<const Value> arguments = {},
              Value origin = {});
  /// Sorts the listeners that have a callback, runs them, and combines their results. It works on
  /// copies, so a binding may change the container of listeners.
  Outcome dispatch(Event event, std::span<const Listener> listeners,
                   std::span<const Value> arguments = {}, const DispatchOptions& options = {});

  const std::optional<ScriptError>& lastError() const;
  /// Why the latest call that failed did so. A call that succeeds leaves it as it is.
  const Error& lastFailure() const;

  /// Sets one of the API's `host` variables. False if there is none of that name, or if the value
  /// is neither of its type nor undefined.
  bool setGlobal(std::string_view name, Value value);

  Value createState();
  void releaseState(Value state);

  /// Reads an effect state's or object's key, or a record's member. Undefined if there is none.
  Value get(Value owner, std::string_view key);
  /// Writes a key of an effect state. False if the state or the value is gone, or memory has run
  /// out.
  bool set(Value state, std::string_view key, Value value);
  /// Removes a key of an effect state. False if the state is gone or has no such key.
  bool remove(Value state, std::string_view key);
  /// The keys of an effect state or object, or the members of a record.
  std::vector<std::string> keys(Value owner);

  /// The next number from the source that scripts and tie breaks draw on.
  std::uint32_t draw();
  /// Starts that source again. False if the Host has replaced it.
  bool reseed(std::uint64_t seed);

  /// Converts from any C++ type that a binding may return. Inside a binding, a failure also ends
  /// the callback.
  template <typename T>
  Value value(const T& native);
  /// Converts to any C++ type that a binding may take, if the value is of that type.
  template <typename T>
  std::optional<T> as(Value value) const;
  /// Converts several, as the arguments of an event.
  template <typename... Natives>
  std::array<Value, sizeof...(Natives)> values(const Natives&... natives) {
    return {value(natives)...};
  }
  /// A value of one of the API's record types. Members left out at the end are undefined.
  Value record(std::string_view type, std::span<const Value> members);
  /// An object with these keys. Of two that are the same, the later counts.
  Value object(const std::vector<std::pair<std::string_view, Value>>& entries);

  /// As `==` in a script, but false where that is an error. An effect state equals only itself.
  bool equal(Value left, Value right) const;
  /// As the API names it, such as `number` or `unit`. Empty for a value that is refused.
  std::string_view typeName(Value value) const;
  /// The value as a script would write it, for logs.
  std::string describe(Value value) const;

 private:
  friend struct detail::MachineAccess;
  explicit Machine(std::unique_ptr<detail::Vm> vm);

  Value fromText(std::string_view text);
  Value fromList(std::span<const Value> items);
  Value fromFraction(Fraction number) const;
  Value fromFloating(double number, bool isSingle) const;
  Value fromTooLarge() const;
  Value fromStruct(detail::NativeKey key, const void* native);
  Value fromEffect(Effect effect) const;
  Value fromRegistered(detail::NativeKey key, std::int64_t payload) const;
  std::optional<std::string_view> toText(Value value) const;
  std::optional<std::span<const Value>> toList(Value value) const;
  std::optional<Effect> toEffect(Value value) const;
  std::optional<std::int64_t> toRegistered(detail::NativeKey key, Value value) const;
  std::optional<double> toFloating(Value value) const;
  bool toStruct(detail::NativeKey key, Value value, void* native) const;
  /// Records why a value did not convert.
  std::nullopt_t mismatch(Value value, ValueKind wanted) const;

  template <typename T>
  Value fromNumber(T number) const;
  template <typename T>
  std::optional<T> toScalar(Value value) const;

  template <typename Element>
  std::optional<std::vector<Element>> toVector(Value value) const;

  std::unique_ptr<detail::Vm> vm_;
};

template <typename T>
Value Machine::value(const T& native) {
  if constexpr (std::is_same_v<T, Value>) {
    return native;
  } else if constexpr (detail::kIsOptional<T>) {
    return native ? value(*native) : Value{};
  } else if constexpr (std::is_same_v<T, bool>) {
    return Value::boolean(native);
  } else if constexpr (std::is_arithmetic_v<T> || std::is_same_v<T, Fraction>) {
    return fromNumber(native);
  } else if constexpr (std::is_null_pointer_v<T> || std::is_same_v<T, std::nullopt_t>) {
    return {};
  } else if constexpr (detail::Text<T> && std::is_pointer_v<T>) {
    return native ? fromText(native) : Value{};
  } else if constexpr (detail::Text<T>) {
    return fromText(native);
  } else if constexpr (std::is_same_v<T, std::span<const Value>>) {
    return fromList(native);
  } else if constexpr (detail::kIsVector<T>) {
    std::vector<Value> items;
    items.reserve(native.size());
    for (const auto& item : native) {
      items.push_back(value(item));
    }
    return fromList(items);
  } else if constexpr (std::is_same_v<T, Effect>) {
    return fromEffect(native);
  } else if constexpr (std::is_pointer_v<T>) {
    return native ? fromRegistered(detail::nativeKey<T>(), detail::toPayload(native)) : Value{};
  } else if constexpr (detail::Struct<T>) {
    return fromStruct(detail::nativeKey<T>(), &native);
  } else {
    return fromRegistered(detail::nativeKey<T>(), detail::toPayload(native));
  }
}

template <typename T>
Value Machine::fromNumber(T number) const {
  if constexpr (std::is_same_v<T, Fraction>) {
    return fromFraction(number);
  } else if constexpr (std::is_floating_point_v<T>) {
    return fromFloating(static_cast<double>(number), std::is_same_v<T, float>);
  } else if constexpr (std::numeric_limits<T>::digits > 63) {
    const auto whole = static_cast<std::int64_t>(number);
    const bool fits = static_cast<T>(whole) == number && (std::is_signed_v<T> || whole >= 0);
    return fits ? Value::integer(whole) : fromTooLarge();
  } else {
    return Value::integer(static_cast<std::int64_t>(number));
  }
}

template <typename T>
std::optional<T> Machine::toScalar(Value value) const {
  if constexpr (std::is_same_v<T, bool>) {
    return value.isBoolean() ? std::optional(value.asBoolean())
                             : mismatch(value, ValueKind::Boolean);
  } else if constexpr (std::is_integral_v<T>) {
    const bool fits = value.isNumber() && std::in_range<T>(value.asInteger());
    return fits ? std::optional(static_cast<T>(value.asInteger()))
                : mismatch(value, ValueKind::Number);
  } else if constexpr (std::is_floating_point_v<T>) {
    const std::optional<double> number = toFloating(value);
    return number ? std::optional(static_cast<T>(*number)) : std::nullopt;
  } else {
    return value.isNumber() ? std::optional(value.asFraction())
                            : mismatch(value, ValueKind::Number);
  }
}

template <typename T>
std::optional<T> Machine::as(Value value) const {
  if constexpr (std::is_same_v<T, Value>) {
    return value;
  } else if constexpr (detail::kIsOptional<T>) {
    constexpr bool kTakesAny = std::is_same_v<typename T::value_type, Value>;
    const T inner = value.isUndefined() && !kTakesAny ? T() : as<typename T::value_type>(value);
    return inner || value.isUndefined() ? std::optional<T>(std::in_place, inner) : std::nullopt;
  } else if constexpr (std::is_arithmetic_v<T> || std::is_same_v<T, Fraction>) {
    return toScalar<T>(value);
  } else if constexpr (detail::Text<T>) {
    const std::optional<std::string_view> text = toText(value);
    return text ? std::optional(T(*text)) : std::nullopt;
  } else if constexpr (std::is_same_v<T, std::span<const Value>>) {
    return toList(value);
  } else if constexpr (detail::kIsVector<T>) {
    return toVector<typename T::value_type>(value);
  } else if constexpr (std::is_same_v<T, Effect>) {
    return toEffect(value);
  } else if constexpr (detail::Struct<T>) {
    T native{};
    return toStruct(detail::nativeKey<T>(), value, &native) ? std::optional(std::move(native))
                                                            : std::nullopt;
  } else {
    const std::optional<std::int64_t> payload = toRegistered(detail::nativeKey<T>(), value);
    return payload ? std::optional(detail::fromPayload<T>(*payload)) : std::nullopt;
  }
}

template <typename Element>
std::optional<std::vector<Element>> Machine::toVector(Value value) const {
  const std::optional<std::span<const Value>> items = toList(value);
  if (!items) {
    return std::nullopt;
  }
  std::vector<Element> elements;
  for (const Value item : *items) {
    std::optional<Element> element = as<Element>(item);
    if (!element) {
      return std::nullopt;
    }
    elements.push_back(std::move(*element));
  }
  return elements;
}

}  // namespace fxdb
