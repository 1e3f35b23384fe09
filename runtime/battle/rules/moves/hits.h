#pragma once

#include <optional>

#include "runtime/battle/events/events.h"

namespace fxdb::battle::core {

/// A move that is being used.
struct MoveUse {
  /// For an event about the user, and for one about a Mon that is hit.
  Scene byUser(Mon* target = nullptr) const { return {&user, target, move.self}; }
  Scene against(Mon& target) const { return {&target, &user, move.self}; }

  template <typename... Natives>
  void tellOwnThenAll(Event event, const Scene& scene, const Natives&... inputs) const {
    callMove(game, event, scene, inputs...);
    fire(game, event, scene, inputs...);
  }
  Verdict gateOwnThenAll(Event event, const Scene& scene) const {
    const Verdict own = verdictOf(game, callMove(game, event, scene));
    return advances(own) ? gate(game, event, scene) : own;
  }

  Game& game;
  Mon& user;
  ActiveMove& move;
};

/// How a move has fared against one target so far.
class Standing {
 public:
  /// Nothing is decided yet.
  Standing() = default;
  Standing(Verdict verdict) : kind_(Kind::Result), verdict_(verdict) {}
  static Standing damaged(int amount) { return {Kind::Damage, amount}; }
  static Standing absorbed() { return {Kind::Absorbed, 0}; }

  bool isBlank() const { return kind_ == Kind::Blank; }
  bool takesDamage() const { return kind_ == Kind::Damage; }
  int damage() const { return damage_; }
  /// Advance unless a result stopped it.
  Verdict verdict() const { return verdict_; }
  /// The move reached it, or its substitute.
  bool isStruck() const { return advances(verdict_); }
  /// The move goes on against it.
  bool isLive() const { return isStruck() && kind_ != Kind::Absorbed; }

  /// Damage outweighs every result, and a success every failure.
  void merge(const Standing& later);

 private:
  enum class Kind : std::uint8_t { Blank, Absorbed, Result, Damage };

  Standing(Kind kind, int damage) : kind_(kind), damage_(damage) {}

  Kind kind_ = Kind::Blank;
  Verdict verdict_ = Verdict::Advance;
  int damage_ = 0;
};

struct Victim {
  Mon* mon = nullptr;
  Standing standing = {};
};

using Victims = InlineVector<Victim, ActiveMove::kMaxTargets>;

Verdict verdictOf(const Victims& victims);

Verdict hitMons(const MoveUse& use, const MonList& targets);
Verdict hitSideOrField(const MoveUse& use, const MonList& targets);

/// Invulnerability, TryHit, immunities and accuracy. Those that fail stop being live.
void screen(const MoveUse& use, Victims& victims);
bool isImmuneToMove(const MoveUse& use, Mon& target);
/// Delivers one hit's damage and effects.
Verdict deliverHit(const MoveUse& use, Victims& victims);

/// Nothing if the target is immune.
std::optional<int> calculateDamage(const MoveUse& use, Mon& target);
int calculateConfusionDamage(Game& game, Mon& mon, std::uint32_t power);
std::uint64_t baseDamage(std::uint32_t level, std::uint32_t power, std::uint32_t attack,
                         std::uint32_t defense);
/// Of the scene's move against its target, as a power of two.
int typeEffectiveness(Game& game, const Scene& scene);
int applyRecoil(const MoveUse& use, std::int64_t damageDealt);

}  // namespace fxdb::battle::core
