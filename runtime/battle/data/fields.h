#pragma once

#include <algorithm>
#include <limits>
#include <optional>

#include "runtime/battle/data/dex.h"
#include "runtime/battle/data/names.h"

// A pack's fields were checked when it was built, but the pack may come from anywhere. Whatever is
// out of range here reads as absent or is clamped.

namespace fxdb::battle::core {

template <typename Number>
constexpr Number clampTo(std::int64_t number) {
  using Range = std::numeric_limits<Number>;
  return static_cast<Number>(std::clamp<std::int64_t>(number, Range::min(), Range::max()));
}

template <typename Number>
std::optional<Number> optionalNumber(Field field) {
  const std::optional<std::int64_t> number = field.integer();
  return number ? std::optional(clampTo<Number>(*number)) : std::nullopt;
}

template <typename Number>
Number numberIn(Field field) {
  return clampTo<Number>(field.integer().value_or(0));
}

inline bool isSet(Field field) { return field.boolean().value_or(false); }

template <typename Enum>
std::optional<Enum> enumIn(Field field) {
  const std::optional<std::size_t> index = field.enumerator();
  const bool fits = index && *index < Spelling<Enum>::kNames.size();
  return fits ? std::optional(static_cast<Enum>(*index)) : std::nullopt;
}

template <typename Numbers>
Numbers tableIn(Field field) {
  Numbers table = {};
  for (std::size_t index = 0; index < table.size(); ++index) {
    table.at(index) = numberIn<typename Numbers::value_type>(field.at(index));
  }
  return table;
}

/// Large terms lose precision.
Ratio toRatio(Fraction fraction);
Flags flagsIn(Field set);
/// The index of an effect object in the pack; that of the empty one if it is absent.
std::uint32_t callbacksIn(Field effect);
MoveData readMove(Dex& dex, Id id, Field fields);
SpeciesData readSpecies(Field fields);
/// Gives a damaging move its power as a Z-Move and as a Max Move, unless it has them.
void deriveUpgradedPowers(const Dex& dex, Id id, MoveData& move);

}  // namespace fxdb::battle::core
