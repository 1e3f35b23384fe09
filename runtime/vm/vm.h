#pragma once

#include <cstdint>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "fxdb/host.h"
#include "fxdb/machine.h"
#include "runtime/format/value_bits.h"
#include "runtime/pack/pack_data.h"
#include "runtime/platform/compiler.h"
#include "runtime/vm/entry_point.h"
#include "runtime/vm/event_scratch.h"
#include "runtime/vm/frame.h"
#include "runtime/vm/heap.h"
#include "runtime/vm/linkage.h"
#include "runtime/vm/random.h"
#include "runtime/vm/state_store.h"
#include "runtime/vm/step_cache.h"

namespace fxdb::detail {

/// Registers are cleared this many at a time.
inline constexpr std::size_t kRegisterGroup = 4;

/// A listener of a dispatch that has a callback for its event.
struct RankedListener {
  const Listener* listener;
  const fb::Callback* callback;
};

/// How one of fxdb's own hosts gives its values more meaning than handles have.
class ValueRules {
 public:
  /// The state in the store that a State value now stands for; undefined if there is none.
  virtual Value locateState(Value state) = 0;
  /// Nothing if the ordinary rules apply.
  virtual std::optional<bool> areEqual(Value handle, Value other) = 0;
  /// Converts a value of another type that is assigned to something holding `handle`.
  virtual bool convertTo(Value handle, Value& value) = 0;

 protected:
  ~ValueRules() = default;
};

/// The state behind a Machine. The operations on it are free functions, grouped by subject in the
/// files beside this one. Those that return a bool give false after a call to `fail`.
class Vm {
 public:
  Vm(Pack opened, Linkage linked, const MachineOptions& options);

  /// Records why the running callback must stop, unless it already has a reason. Always false.
  bool fail(std::string message, ErrorCode code = ErrorCode::ScriptFailed);
  /// Records why a call of the game's failed, and lets a running callback go on. Always false.
  bool refuse(std::string message, ErrorCode code);
  bool isIdle() const { return scratch.depth() == 0; }
  bool hasFailed() const { return frame != nullptr && frame->error; }

  bool spend(std::int64_t steps) {
    stepsLeft -= steps;
    if (stepsLeft < 0) [[unlikely]] {
      failForSteps();
      return false;
    }
    return true;
  }
  /// Passes on what the heap made, and fails if it had no room.
  Value checked(Value made) {
    if (made.isUndefined()) [[unlikely]] {
      failForMemory();
    }
    return made;
  }
  Value thaw(Value frozen, std::span<const Value> blob) {
    return isOnHeap(frozen) ? checked(heap.thaw(frozen, blob)) : frozen;
  }
  FXDB_COLD void failForMemory();

  std::string_view text(Value string) const {
    return isOnHeap(string) ? heap.text(string) : pack.text(lowHalf(string));
  }
  std::span<const Value> cells(Value container) const {
    return isOnHeap(container) ? heap.cells(container)
                               : pack.constants.subspan(lowHalf(container), highHalf(container));
  }
  Value makeString(std::string_view text) { return checked(heap.makeString(text)); }
  Value makeList(std::span<const Value> items) {
    return checked(heap.makeContainer(ValueKind::List, kListType, items));
  }

  const fb::Instruction* instructionOf(const Step* step) const {
    return step == nullptr ? nullptr : &pack.code[step->instruction];
  }
  const fb::Instruction* currentInstruction() const { return instructionOf(frame->current); }

  bool isOutcome(Value value) const { return metaOf(value) == outcomeMeta; }
  std::uint32_t draw() { return linkage.randomSource ? linkage.randomSource() : random.next(); }

  Pack owningPack;
  const PackData& pack;
  Linkage linkage;
  Limits limits;
  Machine* machine = nullptr;

  /// The meta word of the API's outcome values, or one that no value has.
  std::int64_t outcomeMeta;
  Value trueOutcome;
  Value falseOutcome;

  /// Differs from one Machine to the next, so that each knows its own values.
  std::uint64_t identity;
  /// What marks the pack's strings, lists and effects while a game holds them.
  std::int64_t packStamp;

  Heap heap;
  StateStore ownStates;
  /// A host that keeps several games points this at the one in play.
  StateStore* states = &ownStates;
  ValueRules* valueRules = nullptr;
  Random random;
  /// Use readGlobal and writeGlobal: one that is on the heap is frozen, with its blob in the store.
  std::vector<Value> globals;
  StateStore builtGlobals;
  /// State keys that the host uses and the pack has no string for.
  std::vector<std::string> extraKeys;

  StepCache stepCache;
  UninitializedBuffer<Value> registerStack;
  Frame* frame = nullptr;
  std::int64_t stepsLeft = 0;
  EventScratch scratch;
  /// Each dispatch under way owns a part at the end.
  std::vector<RankedListener> ranked;
  /// By the depth of a dispatch, the copies of its listeners. A binding may free the originals.
  std::vector<std::vector<Listener>> heldListeners;
  std::optional<ScriptError> lastError;
  Error lastFailure = {{}, ErrorCode::None};

  /// Reused by operations that never run one another, so that a warm Vm allocates nothing.
  std::string textBuffer;
  std::vector<Value> cellBuffer;

  EntryPoints entryPoints;

 private:
  FXDB_COLD void failForSteps();
};

struct Bindings;

/// Opens the public classes to the rest of fxdb.
struct MachineAccess {
  static Vm& vm(const Machine& machine) { return *machine.vm_; }
  static Bindings& bindings(const Host& host) { return *host.bindings_; }
  static Call call(Vm& vm, std::span<const Value> arguments, std::span<const Value> rest,
                   std::uint64_t tags) {
    return {*vm.machine, arguments, rest, tags};
  }
  static std::uint64_t tags(const Call& call) { return call.tags_; }
};

/// Advances the three registers of a loop. False at the end of its list.
inline bool fetchElement(const Vm& vm, Value* loop) {
  const auto items =
      loop[0].kind() == ValueKind::List ? vm.cells(loop[0]) : std::span<const Value>();
  const auto position = static_cast<std::size_t>(payloadOf(loop[1]));
  if (position >= items.size()) {
    return false;
  }
  loop[1] = Value::integer(payloadOf(loop[1]) + 1);
  loop[2] = copyOf(items[position]);
  return true;
}

inline Symbol idOfEffect(const PackData& pack, Value effect) {
  return pack.entries[ownerEntry(lowHalf(effect))].id();
}

}  // namespace fxdb::detail
