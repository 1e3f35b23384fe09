#pragma once

// Checks of what a C caller passes. Each takes the parameter's name, for its message.

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <span>
#include <string_view>
#include <type_traits>

#include "fxdb/machine.h"
#include "runtime/c/failure.h"

namespace fxdb::c {

template <typename T>
T* notNull(T* pointer, const char* name) {
  if (pointer == nullptr) {
    failFor(FXDB_INVALID_ARGUMENT, name, "is null");
  }
  return pointer;
}

/// To be called before all else, so that a handle is null after any failure.
template <typename T>
T& output(T* pointer, const char* name) {
  T& place = *notNull(pointer, name);
  if constexpr (std::is_pointer_v<T>) {
    place = nullptr;
  }
  return place;
}

template <typename T>
std::span<const T> readArray(const T* first, std::size_t count, const char* name) {
  if (count > PTRDIFF_MAX / sizeof(T)) {
    failFor(FXDB_INVALID_ARGUMENT, name, "cannot be that long");
  }
  return {count == 0 ? first : notNull(first, name), count};
}

template <typename Byte>
std::span<const Byte> readBytes(const void* bytes, std::size_t size) {
  return readArray(static_cast<const Byte*>(bytes), size, "bytes");
}

inline std::string_view readName(const char* text, const char* name) { return notNull(text, name); }

inline std::string_view readText(const char* text, std::size_t size) {
  if (size == FXDB_TERMINATED) {
    return readName(text, "text");
  }
  return {size == 0 ? "" : readArray(text, size, "text").data(), size};
}

/// For a function that has only that flag.
inline bool readFlag(std::uint32_t flags, std::uint32_t flag) {
  if ((flags & ~flag) != 0) {
    failFor(FXDB_INVALID_ARGUMENT, "flags", "has a bit that this release does not know");
  }
  return flags != 0;
}

/// No struct has grown yet, so each has one size.
template <typename Struct>
Struct& readStruct(Struct* given, const char* name) {
  if (notNull(given, name)->size != sizeof(Struct)) {
    failFor(FXDB_INVALID_ARGUMENT, name, "has a size that this release does not know");
  }
  return *given;
}

inline Limits readLimits(const fxdb_limits* given) {
  Limits limits;
  if (given == nullptr) {
    return limits;
  }
  if (readStruct(given, "limits").depth != 0) {
    limits.depth = given->depth;
  }
  if (given->steps != 0) {
    limits.steps = static_cast<std::int64_t>(std::min<std::uint64_t>(given->steps, INT64_MAX));
  }
  if (given->memory != 0) {
    limits.memory = static_cast<std::size_t>(std::min<std::uint64_t>(given->memory, SIZE_MAX));
  }
  return limits;
}

inline fxdb_text lend(std::string_view text) { return {text.data(), text.size()}; }

}  // namespace fxdb::c
