#include "runtime/vm/state_store.h"

#include <algorithm>
#include <utility>

#include "runtime/platform/compiler.h"

namespace fxdb::detail {

Value StateStore::create() {
  std::uint32_t index = freeState_;
  if (index == kNone) {
    index = static_cast<std::uint32_t>(states_.size());
    states_.push_back({kNone, firstGeneration_});
  } else {
    freeState_ = std::exchange(states_[index].head, kNone);
    ++states_[index].generation;
  }
  return makeValue(ValueKind::State, kStateType, joinHalves(index, states_[index].generation));
}

Value StateStore::duplicate(Value state) {
  const Value copy = create();
  for (std::uint32_t from = states_[lowHalf(state)].head; from != kNone; from = slots_[from].next) {
    const std::uint32_t to = addSlot(copy, slots_[from].key);
    slots_[to].value = slots_[from].value;
    slots_[to].blobStart = static_cast<std::uint32_t>(blobs_.size());
    slots_[to].blobSize = slots_[from].blobSize;
    for (std::uint32_t cell = 0; cell < slots_[from].blobSize; ++cell) {
      blobs_.push_back(blobs_[slots_[from].blobStart + cell]);
    }
  }
  return copy;
}

void StateStore::release(Value state) {
  if (!exists(state)) {
    return;
  }
  State& released = states_[lowHalf(state)];
  while (released.head != kNone) {
    unlinkSlot(released.head);
  }
  released.head = std::exchange(freeState_, lowHalf(state));
  ++released.generation;
}

std::uint32_t StateStore::addSlot(Value state, Symbol key) {
  std::uint32_t index = freeSlot_;
  if (index == kNone) {
    index = static_cast<std::uint32_t>(slots_.size());
    slots_.emplace_back();
  } else {
    freeSlot_ = slots_[index].next;
  }
  slots_[index] = {{}, key, std::exchange(states_[lowHalf(state)].head, index)};
  return index;
}

void StateStore::unlinkSlot(std::uint32_t& link) {
  const std::uint32_t index = link;
  link = slots_[index].next;
  garbage_ += slots_[index].blobSize;
  slots_[index] = {{}, kNone, std::exchange(freeSlot_, index)};
}

StateStore::Stored StateStore::get(Value state, Symbol key) const {
  const std::uint32_t index = findSlot(state, key);
  if (index == kNone) {
    return {};
  }
  const Slot& slot = slots_[index];
  return {slot.value, std::span(blobs_).subspan(slot.blobStart, slot.blobSize)};
}

void StateStore::set(Value state, Symbol key, Stored stored) {
  const std::uint32_t found = findSlot(state, key);
  Slot& slot = slots_[found == kNone ? addSlot(state, key) : found];
  garbage_ += std::exchange(slot.blobSize, 0);
  if (!stored.blob.empty() && garbage_ > slots_.size() + (blobs_.size() / 2)) {
    compactBlobs();
  }
  slot.value = stored.value;
  slot.blobStart = stored.blob.empty() ? 0 : static_cast<std::uint32_t>(blobs_.size());
  slot.blobSize = static_cast<std::uint32_t>(stored.blob.size());
  blobs_.insert(blobs_.end(), stored.blob.begin(), stored.blob.end());
}

void StateStore::remove(Value state, Symbol key) {
  for (std::uint32_t* link = &states_[lowHalf(state)].head; *link != kNone;
       link = &slots_[*link].next) {
    if (slots_[*link].key == key) {
      unlinkSlot(*link);
      return;
    }
  }
}

std::vector<Symbol> StateStore::keys(Value state) const {
  std::vector<Symbol> keys;
  for (std::uint32_t slot = states_[lowHalf(state)].head; slot != kNone; slot = slots_[slot].next) {
    keys.push_back(slots_[slot].key);
  }
  std::ranges::reverse(keys);
  return keys;
}

std::vector<std::pair<Symbol, StateStore::Stored>> StateStore::contents(Value state) const {
  std::vector<std::pair<Symbol, Stored>> found;
  for (std::uint32_t at = states_[lowHalf(state)].head; at != kNone; at = slots_[at].next) {
    const Slot& slot = slots_[at];
    found.emplace_back(
        slot.key, Stored{slot.value, std::span(blobs_).subspan(slot.blobStart, slot.blobSize)});
  }
  std::ranges::reverse(found);
  return found;
}

void StateStore::add(Value state, Symbol key, Stored stored) {
  // The newest slot is the first that a search meets.
  addSlot(state, key);
  set(state, key, stored);
}

std::vector<Value> StateStore::all() const {
  std::vector<Value> found;
  for (std::uint32_t index = 0; index < states_.size(); ++index) {
    if (const std::uint32_t generation = states_[index].generation; generation % 2 == 0) {
      found.push_back(makeValue(ValueKind::State, kStateType, joinHalves(index, generation)));
    }
  }
  return found;
}

void StateStore::releaseAll() {
  slots_.clear();
  blobs_.clear();
  freeSlot_ = kNone;
  freeState_ = kNone;
  garbage_ = 0;
  for (auto index = static_cast<std::uint32_t>(states_.size()); index-- > 0;) {
    states_[index].head = std::exchange(freeState_, index);
    states_[index].generation |= 1U;
  }
}

std::size_t StateStore::bytes() const {
  return std::span(states_).size_bytes() + std::span(slots_).size_bytes() +
         std::span(blobs_).size_bytes();
}

void StateStore::compactBlobs() {
  // Shared, so that a warm store allocates nothing and a copy of one carries no spare room.
  FXDB_THREAD_LOCAL std::vector<Value> kept;
  kept.clear();
  for (Slot& slot : slots_) {
    const auto blob = std::span(blobs_).subspan(slot.blobStart, slot.blobSize);
    slot.blobStart = static_cast<std::uint32_t>(kept.size());
    kept.insert(kept.end(), blob.begin(), blob.end());
  }
  blobs_.assign(kept.begin(), kept.end());
  garbage_ = 0;
}

}  // namespace fxdb::detail
