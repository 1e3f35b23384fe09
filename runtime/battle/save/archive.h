#pragma once

// Each struct of a battle has one `visitFields`, which names its fields to an archive. There are
// three archives: one saves, one loads, and one moves a copy to another Engine. Each has
//
//   a(name, field, need)        for numbers, texts, enumerations, references, lists and structs
//   a.keys(name, keys)          for the scripts' keys of an effect state
//   a.callbacks(name, index)    for the callbacks of a secondary effect
//   a.moveFlags(name, flags)
//   a.logKey(name, key), a.logText(name, offset)
//   A::kChanges                 false if the archive must not write to what it visits
//
// The names are the format. A struct may change freely, as long as the names keep their meaning.

#include <cstdint>
#include <optional>
#include <ranges>
#include <string>
#include <string_view>

#include "runtime/battle/data/ids.h"

namespace fxdb::battle::core {

/// What the rules take for granted about a field, so that a loader must check it. It also holds
/// for the value of an optional field, and for the elements of a list.
enum class Need : std::uint8_t {
  Nothing,
  /// A Mon, and not MonId::None.
  Mon,
  // An effect that is no active move.
  Effect,
  EffectOrNone,
  Species,
  Move,
  MoveOrNone,
  // Numbers.
  Side,
  Player,
  Slot,
  Positive,
  Count,
};

/// A use of a move is named by this and its serial number.
inline constexpr std::string_view kUsePrefix = "use:";

template <typename T>
concept OptionalField = std::same_as<T, std::optional<typename T::value_type>>;

template <typename T>
concept TableField = std::same_as<T, Stats> || std::same_as<T, Boosts>;

template <typename T>
concept ListField = std::ranges::range<T> && !TableField<T> && !std::same_as<T, std::string>;

/// For a field that is stored as something other than it means.
template <typename Meaning, typename A, typename Stored>
void visitAs(A& a, const char* name, Stored& stored, Need need = Need::Nothing) {
  auto meaning = static_cast<Meaning>(static_cast<std::uint32_t>(stored));
  a(name, meaning, need);
  if constexpr (A::kChanges && std::same_as<Meaning, EffectRef>) {
    stored = static_cast<Stored>(meaning.bits());
  } else if constexpr (A::kChanges) {
    stored = static_cast<Stored>(meaning);
  }
}

}  // namespace fxdb::battle::core
