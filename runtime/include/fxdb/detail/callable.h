#pragma once

// Turns a C++ callable into something the VM can call. Not part of the public API.

#include <array>
#include <cstddef>
#include <cstdint>
#include <memory>
#include <optional>
#include <tuple>
#include <type_traits>
#include <utility>
#include <vector>

#include "fxdb/call.h"

namespace fxdb::detail {

using Thunk = Value (*)(void* closure, Call& call);

inline constexpr std::size_t kMaxDirectParameters = 3;
/// A shorter way into a binding that takes only integers, Booleans and registered types. The caller
/// has checked its arguments, and passes their payloads.
using DirectThunk = Value (*)(void* closure, Machine& machine, std::int64_t first,
                              std::int64_t second, std::int64_t third);

struct Callable {
  Thunk thunk = nullptr;
  std::shared_ptr<void> closure;
  std::vector<NativeType> parameters;
  NativeType result;
  /// It takes only the Call, and reads its arguments from that.
  bool untyped = false;
  DirectThunk direct = nullptr;
};

void failArgument(Call& call, std::size_t position);
/// Fails the callback if a binding's result is another Machine's, or has expired.
Value checkReturned(Machine& machine, Value result);
/// Fails the callback if a view of the value would dangle once the event is over.
bool checkLasting(Call& call, Value value);

template <bool TakesCall, typename Returned, typename... Parameters>
struct Signature {
  template <typename F, std::size_t... Positions>
  static Value invoke(F& function, Call& call, std::index_sequence<Positions...> /*unused*/) {
    Machine& machine = call.machine();
    [[maybe_unused]] std::tuple<std::optional<Parameters>...> arguments{
        machine.as<Parameters>(call[Positions])...};
    const bool converted =
        ((std::get<Positions>(arguments) || (failArgument(call, Positions), false)) && ...);
    if (!converted) {
      return {};
    }
    const auto apply = [&]() -> decltype(auto) {
      if constexpr (TakesCall) {
        return function(call, std::move(*std::get<Positions>(arguments))...);
      } else {
        return function(std::move(*std::get<Positions>(arguments))...);
      }
    };
    return resultOf(machine, apply);
  }

  template <typename Apply>
  static Value resultOf([[maybe_unused]] Machine& machine, Apply apply) {
    if constexpr (std::is_void_v<Returned>) {
      apply();
      return {};
    } else if constexpr (std::is_same_v<std::remove_cvref_t<Returned>, Value> ||
                         std::is_same_v<std::remove_cvref_t<Returned>, std::optional<Value>>) {
      const Value result = machine.value(apply());
      return mayBeStamped(result) ? checkReturned(machine, result) : result;
    } else {
      return machine.value(apply());
    }
  }

  template <typename F, std::size_t... Positions>
  static DirectThunk directThunk(std::index_sequence<Positions...> /*unused*/) {
    if constexpr (!TakesCall && sizeof...(Parameters) <= kMaxDirectParameters &&
                  (HeldByPayload<Parameters> && ...)) {
      return [](void* closure, Machine& machine, std::int64_t first, std::int64_t second,
                std::int64_t third) {
        [[maybe_unused]] const std::array payloads = {first, second, third};
        return resultOf(machine, [&]() -> decltype(auto) {
          return (*static_cast<F*>(closure))(fromPayload<Parameters>(payloads[Positions])...);
        });
      };
    } else {
      return nullptr;
    }
  }

  template <typename F>
  static Callable wrap(F function) {
    const Thunk thunk = [](void* closure, Call& call) {
      return invoke(*static_cast<F*>(closure), call, std::index_sequence_for<Parameters...>{});
    };
    return {thunk,
            std::make_shared<F>(std::move(function)),
            {describeNative<Parameters>()...},
            describeNative<std::remove_cvref_t<Returned>>(),
            TakesCall && sizeof...(Parameters) == 0,
            directThunk<F>(std::index_sequence_for<Parameters...>{})};
  }
};

template <typename F>
struct SignatureOf : SignatureOf<decltype(&F::operator())> {};
template <typename R, typename... P>
struct SignatureOf<R (*)(P...)> : Signature<false, R, std::remove_cvref_t<P>...> {};
template <typename R, typename... P>
struct SignatureOf<R (*)(Call&, P...)> : Signature<true, R, std::remove_cvref_t<P>...> {};
template <typename R, typename... P>
struct SignatureOf<R (*)(P...) noexcept> : SignatureOf<R (*)(P...)> {};
template <typename C, typename R, bool Noexcept, typename... P>
struct SignatureOf<R (C::*)(P...) noexcept(Noexcept)> : SignatureOf<R (*)(P...)> {};
template <typename C, typename R, bool Noexcept, typename... P>
struct SignatureOf<R (C::*)(P...) const noexcept(Noexcept)> : SignatureOf<R (*)(P...)> {};

/// A method, as a function that takes its object first.
template <typename C, typename R, bool Noexcept, typename... P>
auto withOwner(R (C::*method)(P...) noexcept(Noexcept)) {
  return [method](C* owner, P... rest) -> R { return (owner->*method)(std::forward<P>(rest)...); };
}
template <typename C, typename R, bool Noexcept, typename... P>
auto withOwner(R (C::*method)(P...) const noexcept(Noexcept)) {
  return [method](const C* owner, P... rest) -> R {
    return (owner->*method)(std::forward<P>(rest)...);
  };
}

template <typename F>
Callable makeCallable(F function) {
  if constexpr (std::is_member_function_pointer_v<F>) {
    return makeCallable(withOwner(function));
  } else {
    return SignatureOf<F>::wrap(std::move(function));
  }
}

}  // namespace fxdb::detail
