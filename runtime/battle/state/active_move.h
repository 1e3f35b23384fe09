#pragma once

#include <array>
#include <cstdint>
#include <memory>
#include <optional>
#include <type_traits>
#include <vector>

#include "runtime/battle/data/move_data.h"
#include "runtime/battle/state/effect_state.h"

namespace fxdb::battle::core {

/// What one hit did to one target.
struct HitRecord {
  MonId target;
  std::uint8_t hit;
  bool critical;
  std::int8_t typeModifier;
};

struct HitFlag {
  MonId target;
  std::uint8_t hit;
  Id flag;
};

/// What all hits did to one target.
struct TargetRecord {
  MonId target;
  std::uint16_t originalHp;
  std::uint32_t damage;
};

/// One use of a move, with a copy of its data that scripts may change.
struct ActiveMove {
  static constexpr std::size_t kMaxTargets = 2 * kMaxPositionsPerSide;
  enum class Upgrade : std::uint8_t { None, ZMove, MaxMove };

  bool hasFlag(Flags flag) const { return (data.flags & flag) != 0; }
  bool isUpgraded() const { return upgrade != Upgrade::None; }

  /// The record of the current hit, if there is one.
  const HitRecord* findRecord(MonId target) const;
  HitRecord& record(MonId target);
  bool hasHitFlag(MonId target, Id flag) const;
  TargetRecord* findTarget(MonId target);
  void beginHit(std::uint8_t number);

  /// Empty once it has expired.
  EffectRef self;
  /// The move, or local move, that it was made from.
  EffectRef definition;
  MonId user = MonId::None;
  /// It lasts until the end of the turn after this one.
  std::uint16_t turn = 0;
  /// The pack's effect whose callbacks are now its own: a secondary's, while that is applied.
  std::uint32_t callbacks = 0;
  bool inSecondary = false;
  EffectState state;

  std::int8_t priority = 0;
  bool external = false;
  std::uint8_t hit = 0;
  bool spreadHit = false;
  bool ignoreAllSecondaryEffects = false;
  bool reportedFailure = false;
  bool userEffectApplied = false;
  std::optional<Verdict> forcedTryHit;
  Upgrade upgrade = Upgrade::None;
  Id baseMove = Id::None;
  std::int64_t totalDamage = 0;
  /// The number of its latest line in the log.
  std::optional<std::uint32_t> line;

  InlineVector<MonId, kMaxMonsPerSide> originalTargets;
  InlineVector<MonId, kMaxTargets> damagedTargets;
  InlineVector<TargetRecord, kMaxTargets> targets;
  InlineVector<HitRecord, 2 * kMaxTargets> records;
  InlineVector<HitFlag, kMaxTargets> hitFlags;
  MoveData data;
};

static_assert(std::is_trivially_copyable_v<ActiveMove>);

/// The active moves of a battle. Adding one never moves another.
class ActiveMoves {
 public:
  ActiveMoves() = default;
  ActiveMoves(const ActiveMoves& other) { *this = other; }
  ActiveMoves& operator=(const ActiveMoves& other);
  ~ActiveMoves() = default;

  /// A fresh one, with only `self` set.
  ActiveMove& add();
  /// The serial number of the latest. The next one has the number after it.
  std::uint32_t serial() const { return serial_; }
  void setSerial(std::uint32_t serial) { serial_ = serial; }
  /// Null if it has expired.
  ActiveMove* find(EffectRef move) const {
    ActiveMove* found = move.slot() < slots() ? &at(move.slot()) : nullptr;
    return found != nullptr && move && found->self == move ? found : nullptr;
  }
  std::size_t slots() const { return chunks_.size() * kChunkSize; }
  ActiveMove& at(std::size_t slot) const {
    return (*chunks_[slot / kChunkSize])[slot % kChunkSize];
  }

 private:
  static constexpr std::size_t kChunkSize = 8;
  using Chunk = std::array<ActiveMove, kChunkSize>;

  std::vector<std::unique_ptr<Chunk>> chunks_;
  std::uint32_t serial_ = 0;
};

}  // namespace fxdb::battle::core
