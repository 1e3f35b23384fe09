#pragma once

// How C++ types are described to the binder. Not part of the public API.

#include <array>
#include <bit>
#include <cstddef>
#include <cstdint>
#include <limits>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <type_traits>
#include <vector>

#include "fxdb/detail/compiler.h"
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

/// A C++ type that Host::record can stand for a record.
template <typename T>
concept Struct = std::is_class_v<T> && std::is_aggregate_v<T> && !Text<T>;

/// Tells C++ types apart. Each shared library with hidden symbols has its own `address` for a type,
/// so there the name decides.
struct NativeKey {
  /// A hash, which is odd if other files can have another type of that name.
  std::uint64_t name = 0;
  const void* address = nullptr;
};

/// Of the type in a function's name, which ends in `T = Type]`. Compilers differ in their spaces.
consteval std::uint64_t hashTypeName(std::string_view function) {
  const auto has = [&](std::string_view word) { return function.find(word) < function.size(); };
  // Another form of name may not tell types apart.
  const bool isNamed = has("T = ");
  std::uint64_t hash = 0xCBF29CE484222325U;
  for (const char letter : function.substr(isNamed ? function.find("T = ") : 0)) {
    hash = letter == ' ' ? hash : (hash ^ static_cast<std::uint8_t>(letter)) * 0x100000001B3U;
  }
  const bool isLocal = has("(anonymous") || has("{anonymous") || has("unnamed ") || has(")::");
  return (hash << 1U) | (isLocal || !isNamed ? 1U : 0U);
}

template <typename T>
NativeKey keyOfExactly() {
  static char anchor = 0;
  return {hashTypeName(FXDB_FUNCTION_NAME), &anchor};
}

template <typename T>
using WithoutConst =
    std::conditional_t<std::is_pointer_v<T>, std::remove_const_t<std::remove_pointer_t<T>>*, T>;

/// A pointer to const shares its plain pointer's.
template <typename T>
NativeKey nativeKey() {
  return keyOfExactly<WithoutConst<T>>();
}

/// The bits of a Value's second word that say which Machine or pack it belongs to.
inline constexpr std::int64_t kStampBits = 0x7FFFFFFFFFFE0000;

/// True also for some fractions.
constexpr bool mayBeStamped(Value value) {
  return (std::bit_cast<std::array<std::int64_t, 2>>(value)[1] & kStampBits) != 0;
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
  NativeKey key = {};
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
    return {Number, false, {}, std::numeric_limits<T>::min(), kMax > INT64_MAX ? INT64_MAX : kMax};
  } else if constexpr (std::is_same_v<T, Fraction> || std::is_floating_point_v<T>) {
    return {Number};
  } else if constexpr (Text<T>) {
    return {String};
  } else if constexpr (kIsVector<T> || std::is_same_v<T, std::span<const Value>>) {
    return {List};
  } else if constexpr (std::is_same_v<T, fxdb::Effect>) {
    return {Effect};
  } else {
    static_assert(detail::Registered<T> || Struct<T>,
                  "see docs/embedding.md for the C++ types that convert");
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
