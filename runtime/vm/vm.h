#pragma once

#include <array>
#include <cstdint>
#include <functional>
#include <memory>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "fxdb/host.h"
#include "fxdb/machine.h"
#include "runtime/format/value_bits.h"
#include "runtime/pack/pack_data.h"
#include "runtime/vm/heap.h"
#include "runtime/vm/random.h"
#include "runtime/vm/state_store.h"

namespace fxdb::detail {

struct BoundCallable {
  Thunk thunk = nullptr;
  void* closure = nullptr;
};

struct BoundFunction {
  BoundCallable callable;
  std::span<const fb::Parameter> parameters;
};

/// One member of one type.
struct Accessor {
  const fb::Member* declaration = nullptr;
  /// Its position, in a record.
  std::size_t cell = 0;
  BoundCallable read = {};
  BoundCallable write = {};
};

/// The type of the API that a C++ type stands for.
struct NativeBinding {
  TypeId type = kUndefinedType;
  ValueKind kind = ValueKind::Undefined;
};

/// A pack's imports, resolved against a host.
struct Linkage {
  const Accessor* findAccessor(std::size_t member, TypeId type) const {
    const std::uint32_t index = accessorIndex[(member * typeCount) + type];
    return index == 0 ? nullptr : &accessors[index - 1];
  }

  std::vector<BoundFunction> functions;
  std::vector<Accessor> accessors;
  /// By member import, then type: one more than the accessor's index, or 0.
  std::vector<std::uint32_t> accessorIndex;
  std::size_t typeCount = 0;
  /// By nativeKey.
  std::vector<NativeBinding> natives;
  std::vector<std::shared_ptr<void>> closures;
  std::function<void(const ScriptError&)> onError;
  std::function<std::uint32_t()> randomSource;
};

/// A running callback. Its registers are in the Vm, not on the native stack.
struct Frame {
  const Listener* listener = nullptr;
  std::span<const Value> arguments;
  std::array<Value, kContextSlots> context;
  Value* registers = nullptr;
  /// Null until the script starts.
  const fb::Instruction* current = nullptr;
  std::optional<std::string> error = {};
  /// The instruction to start at; and afterwards the one after a `suspend`, or 0.
  std::uint32_t resumeAt = 0;
};

/// What the listeners of the events under way have left for later listeners. Each event owns the
/// part of each vector from its mark onward.
struct EventScratch {
  struct Ranked {
    const Listener* listener;
    const fb::Callback* callback;
  };
  struct Marks {
    std::size_t ranked = 0;
    std::size_t skipped = 0;
    std::size_t saved = 0;
  };

  std::vector<Ranked> ranked;
  std::vector<Symbol> skipped;
  /// Keys and values alternate.
  std::vector<Value> saved;
  Marks marks;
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
  bool fail(std::string message);
  bool hasFailed() const { return frame != nullptr && frame->error; }

  bool spend(std::int64_t steps) {
    stepsLeft -= steps;
    return stepsLeft >= 0 || failForSteps();
  }
  /// Unwraps what the heap made; undefined, after failing, if it had no room.
  Value checked(std::optional<Value> made);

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

  Heap heap;
  StateStore ownStates;
  /// A host that keeps several games points this at the one in play.
  StateStore* states = &ownStates;
  ValueRules* valueRules = nullptr;
  Random random;
  std::vector<Value> globals;
  /// State keys that the host uses and the pack has no string for.
  std::vector<std::string> extraKeys;

  ValueBuffer registerStack;
  std::size_t registersInUse = 0;
  Frame* frame = nullptr;
  std::size_t callbackDepth = 0;
  std::size_t eventDepth = 0;
  std::int64_t stepsLeft = 0;
  EventScratch scratch;
  std::optional<ScriptError> lastError;

  /// Reused by operations that never run one another, so that a warm Vm allocates nothing.
  std::string textBuffer;
  std::vector<Value> cellBuffer;

 private:
  bool failForSteps();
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

inline Value effectValue(Effect effect) {
  return makeValue(ValueKind::Effect, kEffectType,
                   joinHalves(PackAccess::owner(effect), PackAccess::index(effect)));
}

inline Symbol idOfEffect(const PackData& pack, Value effect) {
  return pack.entries[ownerEntry(lowHalf(effect))].id();
}

}  // namespace fxdb::detail
