#pragma once

#include <cstddef>
#include <cstdint>
#include <span>
#include <string>
#include <string_view>

#include "fxdb/machine.h"

namespace fxdb {

/// One call from a script to the host. A binding gets it by taking `Call&` first.
class Call {
 public:
  Machine& machine() const { return *machine_; }

  /// The argument for a parameter, checked and converted. Undefined if it was left out.
  Value operator[](std::size_t parameter) const {
    return parameter < arguments_.size() ? arguments_[parameter] : Value{};
  }
  /// The arguments of a `...` parameter.
  std::span<const Value> rest() const { return rest_; }
  bool has(std::string_view tag) const;

  /// The listener whose callback is calling.
  const Listener& listener() const;
  /// Its `$effect_state` as the script now has it.
  Value state() const;

  /// Ends the callback with a script error once the binding returns.
  void fail(std::string message);

 private:
  friend struct detail::MachineAccess;
  Call(Machine& machine, std::span<const Value> arguments, std::span<const Value> rest,
       std::uint64_t tags)
      : machine_(&machine), arguments_(arguments), rest_(rest), tags_(tags) {}

  Machine* machine_;
  std::span<const Value> arguments_;
  std::span<const Value> rest_;
  std::uint64_t tags_;
};

}  // namespace fxdb
