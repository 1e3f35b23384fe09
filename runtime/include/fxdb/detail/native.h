#pragma once

// How C++ types are described to the binder. Not part of the public API.

#include <cstddef>
#include <cstdint>
#include <limits>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <type_traits>
#include <vector>

#include "fxdb/pack.h"
#include "fxdb/value.h"

namespace fxdb::detail {

template <typename T>
inline constexpr bool kIsOptional = false;
template <typename T>
inline constexpr bool kIsOptional<std::optional<T>> = true;

template <typename T>
inline constexpr bool kIsVector = false;
template <typename T>
inline constexpr bool kIsVector<std::vector<T>> = true;

template <typename T>
concept Text = std::is_convertible_v<const T&, std::string_view>;

/// A C++ type that Host::type or Host::enumeration can stand for a type of the API.
template <typename T>
concept Registered = (std::is_enum_v<T> || std::is_pointer_v<T>) && !Text<T>;

template <typename T>
concept HeldByPayload = Registered<T> || std::is_integral_v<T>;

std::size_t nextNativeKey();

/// A small number for each registered C++ type. A pointer to const shares its plain pointer's.
template <Registered T>
std::size_t nativeKey() {
  using Pointee = std::remove_pointer_t<T>;
  if constexpr (std::is_const_v<Pointee>) {
    return nativeKey<std::remove_const_t<Pointee>*>();
  } else {
    static const std::size_t key = nextNativeKey();
    return key;
  }
}

struct NativeType {
  enum class Category : std::uint8_t {
    Nothing,
    Any,
    Boolean,
    Number,
    String,
    List,
    Effect,
    Registered,
  };

  Category category = Category::Nothing;
  bool optional = false;
  std::size_t key = 0;
  /// What an integer type holds.
  std::int64_t min = INT64_MIN;
  std::int64_t max = INT64_MAX;
};

template <typename T>
NativeType describeNative() {
  using enum NativeType::Category;
  if constexpr (std::is_void_v<T>) {
    return {Nothing};
  } else if constexpr (kIsOptional<T>) {
    NativeType type = describeNative<typename T::value_type>();
    type.optional = true;
    return type;
  } else if constexpr (std::is_same_v<T, Value>) {
    return {Any, true};
  } else if constexpr (std::is_same_v<T, bool>) {
    return {Boolean};
  } else if constexpr (std::is_integral_v<T>) {
    constexpr std::uint64_t kMax = std::numeric_limits<T>::max();
    return {Number, false, 0, std::numeric_limits<T>::min(), kMax > INT64_MAX ? INT64_MAX : kMax};
  } else if constexpr (std::is_same_v<T, Fraction>) {
    return {Number};
  } else if constexpr (Text<T>) {
    return {String};
  } else if constexpr (kIsVector<T> || std::is_same_v<T, std::span<const Value>>) {
    return {List};
  } else if constexpr (std::is_same_v<T, fxdb::Effect>) {
    return {Effect};
  } else {
    static_assert(detail::Registered<T>, "see docs/embedding.md for the C++ types that convert");
    return {Registered, false, nativeKey<T>()};
  }
}

template <Registered T>
std::int64_t toPayload(T native) {
  if constexpr (std::is_pointer_v<T>) {
    return reinterpret_cast<std::intptr_t>(native);
  } else {
    return static_cast<std::int64_t>(native);
  }
}

template <HeldByPayload T>
T fromPayload(std::int64_t payload) {
  if constexpr (std::is_pointer_v<T>) {
    return reinterpret_cast<T>(static_cast<std::intptr_t>(payload));
  } else {
    return static_cast<T>(payload);
  }
}

}  // namespace fxdb::detail
