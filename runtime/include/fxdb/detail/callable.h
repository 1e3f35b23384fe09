#pragma once

// Turns a C++ callable into something the VM can call. Not part of the public API.

#include <cstddef>
#include <memory>
#include <optional>
#include <tuple>
#include <type_traits>
#include <utility>
#include <vector>

#include "fxdb/call.h"

namespace fxdb::detail {

using Thunk = Value (*)(void* closure, Call& call);

struct Callable {
  Thunk thunk = nullptr;
  std::shared_ptr<void> closure;
  std::vector<NativeType> parameters;
  NativeType result;
  /// It takes only the Call, and reads its arguments from that.
  bool untyped = false;
};

void failArgument(Call& call, std::size_t position);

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
    if constexpr (std::is_void_v<Returned>) {
      apply();
      return {};
    } else {
      return machine.value(apply());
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
            TakesCall && sizeof...(Parameters) == 0};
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

template <typename F>
Callable makeCallable(F function) {
  return SignatureOf<F>::wrap(std::move(function));
}

}  // namespace fxdb::detail
