#include "runtime/battle/state/active_move.h"

namespace fxdb::battle::core {

const HitRecord* ActiveMove::findRecord(MonId target) const {
  return findIf(records,
                [&](const HitRecord& each) { return each.target == target && each.hit == hit; });
}

HitRecord& ActiveMove::record(MonId target) {
  const HitRecord* found = findRecord(target);
  return found == nullptr ? records.add({target, hit, false, 0})
                          : records[static_cast<std::size_t>(found - records.begin())];
}

bool ActiveMove::hasHitFlag(MonId target, Id flag) const {
  return std::ranges::any_of(hitFlags, [&](const HitFlag& each) {
    return each.target == target && each.hit == hit && each.flag == flag;
  });
}

TargetRecord* ActiveMove::findTarget(MonId target) {
  return findIf(targets, [&](const TargetRecord& each) { return each.target == target; });
}

void ActiveMove::beginHit(std::uint8_t number) {
  hit = number;
  // `hit` goes back by one at most, so nothing older can be read again.
  const auto isOld = [&](const auto& each) { return each.hit + 1 < number; };
  records.eraseIf(isOld);
  hitFlags.eraseIf(isOld);
}

ActiveMoves& ActiveMoves::operator=(const ActiveMoves& other) {
  serial_ = other.serial_;
  while (slots() < other.slots()) {
    chunks_.push_back(std::make_unique<Chunk>());
  }
  for (std::size_t slot = 0; slot < slots(); ++slot) {
    if (slot < other.slots() && other.at(slot).self) {
      at(slot) = other.at(slot);
    } else {
      at(slot).self = {};
    }
  }
  return *this;
}

ActiveMove& ActiveMoves::add() {
  constexpr std::size_t kMaxMoves = std::size_t{1} << EffectRef::kSlotBits;
  std::uint32_t slot = 0;
  while (slot < slots() && at(slot).self) {
    ++slot;
  }
  if (slot == kMaxMoves) {
    abandon("more than " + std::to_string(kMaxMoves) + " moves were made in two turns");
  }
  if (slot == slots()) {
    chunks_.push_back(std::make_unique<Chunk>());
  }
  // Default-initialised, which leaves the unused room of its lists alone.
  ActiveMove* move = new (&at(slot)) ActiveMove;
  move->self = EffectRef::activeMove(slot, ++serial_);
  return *move;
}

}  // namespace fxdb::battle::core
