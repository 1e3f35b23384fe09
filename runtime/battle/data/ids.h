#pragma once

#include <cstddef>
#include <cstdint>

#include "fxdb/battle_types.h"
#include "runtime/battle/data/inline_vector.h"

namespace fxdb::battle::core {

// These keep a battle's state flat. docs/limits.md lists them.
inline constexpr std::size_t kMaxPositionsPerSide = 9;
inline constexpr std::size_t kMaxSlotsPerPlayer = 3;
inline constexpr std::size_t kMaxTeamSize = 24;
inline constexpr std::size_t kMaxMonsPerSide = 64;
inline constexpr std::size_t kMaxMoveSlots = 24;
inline constexpr std::size_t kMaxTypesOfMon = 20;
inline constexpr std::size_t kMaxSubAbilities = 8;
inline constexpr std::size_t kMaxSecondaries = 6;

/// One of the pack's strings or, above those, a name that the Dex has added.
enum class Id : std::uint32_t { None = 0xFFFFFFFF };

enum class MonId : std::uint8_t { None = 0xFF };

/// A side, where a bare index would be taken for a number.
struct SideId {
  std::uint8_t index = 0;
};

constexpr SideId sideId(int index) { return {static_cast<std::uint8_t>(index)}; }

/// Any effect: an index into the Dex, or one use of a move.
class EffectRef {
 public:
  static constexpr std::uint32_t kSlotBits = 12;

  constexpr EffectRef() = default;
  constexpr explicit EffectRef(std::uint32_t bits) : bits_(bits) {}
  /// The serial number tells a move from the expired ones that had its slot before.
  static constexpr EffectRef activeMove(std::uint32_t slot, std::uint32_t serial) {
    return EffectRef(kActiveBit | (serial << kSlotBits) | slot);
  }

  constexpr explicit operator bool() const { return bits_ != 0; }
  constexpr bool isActiveMove() const { return (bits_ & kActiveBit) != 0; }
  constexpr std::uint32_t bits() const { return bits_; }
  constexpr std::uint32_t slot() const { return bits_ & ((1U << kSlotBits) - 1); }
  constexpr std::uint32_t serial() const { return (bits_ & ~kActiveBit) >> kSlotBits; }

  friend constexpr bool operator==(EffectRef, EffectRef) = default;

 private:
  static constexpr std::uint32_t kActiveBit = 1U << 31U;

  std::uint32_t bits_ = 0;
};

/// The API's `event_result`. Any result but Advance ends the steps that asked for it.
enum class Verdict : std::uint8_t { Fail, StopFail, StopReportFail, Stop, Skip, Advance };

constexpr bool advances(Verdict verdict) { return verdict == Verdict::Advance; }
constexpr bool isFailure(Verdict verdict) { return verdict <= Verdict::StopFail; }
constexpr Verdict advanceIf(bool truth) { return truth ? Verdict::Advance : Verdict::Fail; }
constexpr Verdict merge(Verdict earlier, Verdict later) {
  return advances(earlier) || (earlier == Verdict::Fail && !advances(later)) ? earlier : later;
}

using TypeList = InlineVector<Type, kMaxTypesOfMon>;

inline constexpr auto kAllBoosts = std::to_array(
    {Boost::Atk, Boost::Def, Boost::SpA, Boost::SpD, Boost::Spe, Boost::Accuracy, Boost::Evasion});
inline constexpr auto kAllStats =
    std::to_array({Stat::Hp, Stat::Atk, Stat::Def, Stat::SpA, Stat::SpD, Stat::Spe});
inline constexpr auto kBattleStats =
    std::to_array({Stat::Atk, Stat::Def, Stat::SpA, Stat::SpD, Stat::Spe});

template <typename Enum>
constexpr std::size_t indexOf(Enum value) {
  return static_cast<std::size_t>(value);
}

/// Not for Stat::Hp.
constexpr Boost boostOf(Stat stat) { return static_cast<Boost>(indexOf(stat) - 1); }
constexpr Boost raisedBy(Nature nature) { return static_cast<Boost>(indexOf(nature) / 5); }
constexpr Boost loweredBy(Nature nature) { return static_cast<Boost>(indexOf(nature) % 5); }

}  // namespace fxdb::battle::core
