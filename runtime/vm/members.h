#pragma once

#include <cstddef>

#include "runtime/format/opcodes.h"
#include "runtime/vm/calls.h"
#include "runtime/vm/vm.h"

namespace fxdb::detail {

// `member` is an index into the pack's member imports.

/// For a member that the host does not supply: that of a state, an object or a record.
bool getStoredMember(Vm& vm, Value owner, std::size_t member, Value& result);

inline bool getMember(Vm& vm, Value owner, std::size_t member, Value& result) {
  const Accessor* accessor = vm.linkage.findAccessor(member, typeOf(owner));
  if (accessor == nullptr || accessor->read.thunk == nullptr) {
    return getStoredMember(vm, owner, member, result);
  }
  return callHost(vm, accessor->read, MachineAccess::call(vm, {&owner, 1}, {}, 0), result);
}

/// An object or record is a value, so `owner` is replaced by its changed copy.
bool setMember(Vm& vm, Value& owner, std::size_t member, Value value);

bool getProperty(Vm& vm, Value owner, Property property, Value& result);

/// A copy of an object in which a key has a value.
Value withKey(Vm& vm, Value object, Value key, Value value);
Value readKey(Vm& vm, Value object, Value key);

bool readState(Vm& vm, Value state, Symbol key, Value& result);
/// Gives the key's old value.
Value removeFromState(Vm& vm, Value state, Symbol key);
bool writeState(Vm& vm, Value state, Symbol key, Value value);

}  // namespace fxdb::detail
