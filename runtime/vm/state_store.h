#pragma once

#include <cstddef>
#include <cstdint>
#include <span>
#include <utility>
#include <vector>

#include "runtime/format/value_bits.h"

namespace fxdb::detail {

/// Every effect state of one game, in three flat vectors, so that a copy is three memcpys.
class StateStore {
 public:
  /// A value in the form that Heap::freeze gives.
  struct Stored {
    Value value;
    std::span<const Value> blob;
  };

  StateStore() = default;
  /// Stores with different identities do not take each other's states for their own.
  explicit StateStore(std::uint32_t identity) : firstGeneration_(identity & ~1U) {}

  /// Tells a state that is gone from another store's. One that a roll-back undid may be ahead.
  bool mayHaveMade(Value state) const {
    constexpr std::uint64_t kMostAhead = 1U << 16U;
    const std::uint32_t reached =
        lowHalf(state) < states_.size() ? states_[lowHalf(state)].generation - firstGeneration_ : 0;
    return highHalf(state) - firstGeneration_ <= reached + kMostAhead;
  }

  Value create();
  /// A new state with the keys of one that exists.
  Value duplicate(Value state);
  void release(Value state);
  bool exists(Value state) const {
    return metaOf(state) == metaFor(ValueKind::State, kStateType) &&
           lowHalf(state) < states_.size() && states_[lowHalf(state)].generation == highHalf(state);
  }
  /// Null unless the state exists and has the key, with a value that is not on the heap.
  Value* findPlain(Value state, Symbol key) {
    const std::uint32_t slot = exists(state) ? findSlot(state, key) : kNone;
    return slot == kNone || isOnHeap(slots_[slot].value) ? nullptr : &slots_[slot].value;
  }

  // The state must exist for all of these.
  Stored get(Value state, Symbol key) const;
  void set(Value state, Symbol key, Stored stored);
  void remove(Value state, Symbol key);
  /// In the order they were added.
  std::vector<Symbol> keys(Value state) const;
  /// The same with their values.
  std::vector<std::pair<Symbol, Stored>> contents(Value state) const;
  /// As `set`, without the search, for a key that the state lacks.
  void add(Value state, Symbol key, Stored stored);

  /// Calls `change(Value&, std::span<Value> blob)` for every key of every state. It may change
  /// values that are not on the heap to others that are not.
  template <typename Change>
  void changeEachValue(Change change) {
    for (Slot& slot : slots_) {
      change(slot.value, std::span(blobs_).subspan(slot.blobStart, slot.blobSize));
    }
  }

  /// Every state that exists.
  std::vector<Value> all() const;
  /// States that are created afterwards come in `all` in the order of their creation.
  void releaseAll();

  /// What a copy copies.
  std::size_t bytes() const;
  std::size_t bytesInBlobs() const { return (blobs_.size() - garbage_) * sizeof(Value); }

 private:
  struct State {
    /// Its newest slot or, once released, the next free state.
    std::uint32_t head = kNone;
    /// Odd while released.
    std::uint32_t generation = 0;
  };
  struct Slot {
    Value value;
    Symbol key = kNone;
    std::uint32_t next = kNone;
    std::uint32_t blobStart = 0;
    std::uint32_t blobSize = 0;
  };

  std::uint32_t findSlot(Value state, Symbol key) const {
    std::uint32_t slot = states_[lowHalf(state)].head;
    while (slot != kNone && slots_[slot].key != key) {
      slot = slots_[slot].next;
    }
    return slot;
  }
  std::uint32_t addSlot(Value state, Symbol key);
  void unlinkSlot(std::uint32_t& link);
  void compactBlobs();

  std::vector<State> states_;
  std::vector<Slot> slots_;
  std::vector<Value> blobs_;
  std::uint32_t freeState_ = kNone;
  std::uint32_t freeSlot_ = kNone;
  std::size_t garbage_ = 0;
  std::uint32_t firstGeneration_ = 0;
};

}  // namespace fxdb::detail
