#pragma once

// Facts about saves that the writer and the reader must agree on. See schema/save.fbs.

#include <cstddef>
#include <cstdint>
#include <functional>
#include <string>
#include <string_view>

#include "runtime/format/value_bits.h"

namespace fxdb::fb::save {
struct Save;
struct SavedState;
struct SavedValue;
}  // namespace fxdb::fb::save

namespace fxdb::detail {

inline constexpr std::uint32_t kSaveVersion = 1;
/// Well below the 2 GB at which a FlatBuffer's offsets overflow.
inline constexpr std::size_t kMaxSaveSize = std::size_t{1} << 30U;
/// Longer strings are written each time, so that the work of a load follows the save's size.
inline constexpr std::size_t kMaxSharedText = 64;
inline constexpr std::size_t kBodyAlignment = 8;

/// What a save is of. Its version rises when an older reader would misread the body.
struct SaveSort {
  std::string_view name;
  std::uint32_t version = 1;
};

/// What stands in a save for a value that only its host understands.
struct HostId {
  std::int64_t number = 0;
  std::string text = {};
};

/// Gives what stands for a hidden cell of a record of that type, or the reverse. Those are the
/// cells after the record's members, which only fxdb's own hosts make.
using HiddenCell = std::function<Value(TypeId type, Value cell)>;

/// A name from a save in quotes, shortened and with its control characters replaced.
std::string quoteName(std::string_view name);

}  // namespace fxdb::detail
