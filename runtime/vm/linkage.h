#pragma once

#include <cstdint>
#include <functional>
#include <memory>
#include <span>
#include <vector>

#include "fxdb/host.h"
#include "runtime/vm/expectation.h"
#include "runtime/vm/native_types.h"

namespace fxdb::detail {

struct BoundCallable {
  Thunk thunk = nullptr;
  void* closure = nullptr;
  /// Null unless the binding has one, and the API's types are exactly those that it takes.
  DirectThunk direct = nullptr;
};

struct BoundFunction {
  BoundCallable callable;
  std::span<const fb::Parameter> parameters;
  /// One for each parameter. With a direct thunk, they cover only what its C++ types hold.
  const Expectation* expectations = nullptr;
};

struct BoundEvent {
  std::span<const fb::Variable> arguments;
  /// One for each argument.
  const Expectation* expectations = nullptr;
  const fb::Shape* result = nullptr;
  std::uint32_t variableCount = 0;
  /// More than it declares, if it takes custom inputs.
  std::uint32_t mostArguments = 0;
};

/// One member of one type.
struct Accessor {
  const fb::Member* declaration = nullptr;
  /// Its position, in a record.
  std::size_t cell = 0;
  std::int64_t ownerMeta = kImpossibleMeta;
  BoundCallable read = {};
  BoundCallable write = {};
};

/// A pack's imports, resolved against a host. It points into itself, so it can only be moved.
struct Linkage {
  const Accessor* findAccessor(std::size_t member, TypeId type) const {
    const std::uint8_t position = accessorPositions[(member * typeCount) + type];
    return position == 0 ? nullptr : &accessors[firstAccessors[member] + position - 1];
  }

  std::vector<BoundFunction> functions;
  std::vector<BoundEvent> events;
  std::unique_ptr<Expectation[]> expectations;
  std::vector<Accessor> accessors;
  /// By member import. Its accessors lie together.
  std::vector<std::uint32_t> firstAccessors;
  /// By member import, then type: one more than the accessor's position among those, or 0.
  std::vector<std::uint8_t> accessorPositions;
  std::size_t typeCount = 0;
  NativeTypes natives;
  std::vector<std::shared_ptr<void>> closures;
  std::function<void(const ScriptError&)> onError;
  std::function<std::uint32_t()> randomSource;
};

}  // namespace fxdb::detail
