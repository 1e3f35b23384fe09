#pragma once

#include <cstdint>
#include <memory>
#include <optional>
#include <string_view>
#include <utility>
#include <vector>

#include "fxdb/call.h"
#include "fxdb/machine.h"
#include "runtime/c/handles.h"
#include "runtime/vm/vm.h"

namespace fxdb::c {

/// Gives a variable another value for as long as this lives.
template <typename T>
class Override {
 public:
  Override(T& variable, T value) : variable_(variable), before_(std::exchange(variable, value)) {}
  Override(const Override&) = delete;
  Override& operator=(const Override&) = delete;
  ~Override() { variable_ = before_; }

 private:
  T& variable_;
  T before_;
};

template <>
struct Body<fxdb_machine> {
  static constexpr std::string_view kSort = "fxdb_machine";

  /// Empty only while its host is made, whose closures point at this.
  std::optional<Machine> machine;
  fxdb_machine* handle = nullptr;
  /// Of the innermost binding that is running.
  const Call* call = nullptr;
  /// A callback that is not a binding is running, in the middle of the machine's own work.
  bool isLocked = false;

  detail::Vm& vm() const { return detail::MachineAccess::vm(*machine); }

  fxdb_value toC(Value value) const;
  /// Fails for a value that is made up, foreign or expired.
  Value read(const fxdb_value* value, const char* name) const;
  /// Also fails for a value of another kind, which `wanted` puts into words.
  Value read(const fxdb_value* value, const char* name, ValueKind kind, const char* wanted) const;
  std::vector<Value> readAll(const fxdb_value* values, std::size_t count, const char* name) const;
  std::vector<std::pair<std::string_view, Value>> readNamed(const char* const* names,
                                                            const fxdb_value* values,
                                                            std::size_t count) const;
  Effect readEffect(const fxdb_value* effect) const;
  /// Undefined unless the API has a handle type of that name.
  Value makeHandle(std::string_view type, std::int64_t id) const;

  /// Passes on any failure of the Machine since `useMachine`.
  void checkCalls() const;
  template <typename T>
  T checked(T result) const {
    checkCalls();
    return result;
  }

  /// Calls the game with the machine locked, unless the game has freed it.
  template <typename Callback>
  void callLocked(const Callback& callback) {
    if (isLiveHandle(handle)) {
      const Override lock(isLocked, true);
      callback();
    }
  }
};

using MachineBody = Body<fxdb_machine>;

std::shared_ptr<MachineBody> useMachine(const fxdb_machine* machine);

}  // namespace fxdb::c
