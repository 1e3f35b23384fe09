#pragma once

#include "runtime/battle/state/game.h"

namespace fxdb::battle::core {

/// How a move has fared against one target so far.
class HitResult {
 public:
  /// Nothing is decided yet.
  HitResult() = default;
  HitResult(Verdict verdict) : kind_(Kind::Result), verdict_(verdict) {}
  static HitResult damaged(int amount) { return {Kind::Damage, amount}; }
  /// A substitute took the hit.
  static HitResult absorbed() { return {Kind::Absorbed, 0}; }

  bool isBlank() const { return kind_ == Kind::Blank; }
  bool takesDamage() const { return kind_ == Kind::Damage; }
  int damage() const { return damage_; }
  /// Advance unless a result stopped it.
  Verdict verdict() const { return verdict_; }
  /// The move reached it, or its substitute.
  bool isStruck() const { return advances(verdict_); }
  /// The move goes on against it.
  bool isLive() const { return isStruck() && kind_ != Kind::Absorbed; }

  /// Damage outweighs every verdict, and Advance every failure. As in battler, the order matters
  /// between a substitute and a failure: the later one stands.
  void merge(const HitResult& later);

 private:
  enum class Kind : std::uint8_t { Blank, Absorbed, Result, Damage };

  HitResult(Kind kind, int damage) : kind_(kind), damage_(damage) {}

  Kind kind_ = Kind::Blank;
  Verdict verdict_ = Verdict::Advance;
  int damage_ = 0;
};

struct HitTarget {
  Mon* mon = nullptr;
  HitResult result = {};
};

using HitTargets = InlineVector<HitTarget, ActiveMove::kMaxTargets>;

/// The targets' results merged in list order. Advance if nothing was decided.
Verdict verdictOf(const HitTargets& targets);

}  // namespace fxdb::battle::core
