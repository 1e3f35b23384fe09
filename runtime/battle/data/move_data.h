#pragma once

#include <cstdint>
#include <optional>

#include "runtime/battle/data/ids.h"

namespace fxdb::battle::core {

enum class Category : std::uint8_t { Physical, Special, Status };

/// A fraction from 0 upward with the terms it was written in, which decide how a chance is drawn.
struct Ratio {
  /// To the nearest whole number, halves up.
  std::int64_t of(std::int64_t amount) const {
    return ((2 * amount * numerator) + denominator) / (2 * std::int64_t{denominator});
  }

  std::uint16_t numerator = 0;
  std::uint16_t denominator = 1;
};

/// What a hit does to one Mon, its side or the field.
struct HitEffect {
  std::optional<Boosts> boosts;
  std::optional<Ratio> heal;
  bool forceSwitch = false;
  Id status = Id::None;
  Id volatileStatus = Id::None;
  Id sideCondition = Id::None;
  Id slotCondition = Id::None;
  Id weather = Id::None;
  Id terrain = Id::None;
  Id pseudoWeather = Id::None;
};

struct Secondary {
  std::optional<Ratio> chance;
  std::optional<HitEffect> target;
  std::optional<HitEffect> user;
  /// What is credited in place of the move.
  Id sourceEffect = Id::None;
  /// The pack's effect that has its callbacks.
  std::uint32_t callbacks = 0;
};

using SecondaryList = InlineVector<Secondary, kMaxSecondaries>;

/// A percentage, or none for a move that cannot miss.
struct Accuracy {
  std::optional<std::uint16_t> percent;
};

struct HitCount {
  std::uint8_t min = 1;
  std::uint8_t max = 1;
  bool isRange = false;
};

enum class SwitchKind : std::uint8_t { None, Normal, IfHit, CopyVolatile, CopySubstitute };
enum class SelfDestruct : std::uint8_t { Never, Always, IfHit };

struct Recoil {
  enum class Base : std::uint8_t { Damage, UserMaxHp, UserBaseMaxHp };

  Ratio share;
  Base base = Base::Damage;
  bool isStruggle = false;
};

struct ZMoveData {
  std::uint32_t basePower = 0;
  std::optional<Boosts> boosts = {};
  Id effect = Id::None;
};

/// One bit for each value of a flag enumeration.
using Flags = std::uint64_t;

struct MoveData {
  Flags flags = 0;
  std::uint32_t basePower = 0;
  Category category = Category::Status;
  Type type = Type::None;
  MoveTarget target = MoveTarget::Normal;
  Accuracy accuracy;
  std::uint8_t pp = 0;
  std::int8_t priority = 0;
  std::uint8_t critRatio = 0;
  std::optional<std::uint16_t> fixedDamage;
  std::optional<HitCount> multihit;
  SwitchKind userSwitch = SwitchKind::None;
  SelfDestruct selfDestruct = SelfDestruct::Never;
  std::optional<Recoil> recoil;
  std::optional<Ratio> drain;

  bool isOhko = false;
  std::optional<Type> ohkoType;

  std::optional<Stat> offensiveStat;
  std::optional<Stat> defensiveStat;
  bool usesTargetOffense = false;
  bool usesUserDefense = false;

  bool noPpBoosts = false;
  bool forceStab = false;
  bool willCrit = false;
  bool multiaccuracy = false;
  bool ignoreAccuracy = false;
  bool ignoreEvasion = false;
  bool ignoreOffensive = false;
  bool ignoreDefensive = false;
  bool noRandomTarget = false;
  bool tracksTarget = false;
  bool smartTarget = false;

  std::optional<ZMoveData> zMove;
  std::optional<std::uint32_t> maxMovePower;

  std::optional<HitEffect> hitEffect;
  std::optional<HitEffect> userEffect;
  std::optional<Ratio> userEffectChance;
  SecondaryList secondaries;
};

}  // namespace fxdb::battle::core
