#pragma once

#include <cstddef>
#include <functional>
#include <string>
#include <unordered_map>
#include <vector>

#include "fxdb/host.h"
#include "runtime/format/names.h"
#include "runtime/vm/vm.h"

namespace fxdb::detail {

/// What a Host has been told, by name.
struct Bindings {
  template <typename T>
  using ByName = std::unordered_map<std::string, T, TextHash, std::equal_to<>>;

  struct Member {
    Callable read;
    Callable write;
  };

  /// Empty if any will do.
  std::string api;
  ByName<std::vector<NativeType>> events;
  /// By kind, then field.
  ByName<ByName<NativeType>> fields;
  ByName<HostType> types;
  ByName<Callable> functions;
  /// By type, then member.
  ByName<ByName<Member>> members;
  std::function<void(const ScriptError&)> onError;
  std::function<std::uint32_t()> randomSource;
};

/// Resolves a pack's imports. The error lists every problem.
Result<Linkage> link(const Pack& pack, const Bindings& bindings, bool lenient);

}  // namespace fxdb::detail
