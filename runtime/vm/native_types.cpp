#include "runtime/vm/native_types.h"

#include <typeinfo>
#include <utility>

#include "runtime/platform/compiler.h"

namespace fxdb::detail {
namespace {

/// Asks what a `catch` of the base would be given, without the cost of throwing.
std::optional<std::int64_t> upcastPointer([[maybe_unused]] const std::type_info* derived,
                                          [[maybe_unused]] const std::type_info* base,
                                          [[maybe_unused]] std::int64_t payload) {
#ifdef FXDB_CATCHES_POINTER
  void* pointer = fromPayload<void*>(payload);
  if (derived != nullptr && base != nullptr && FXDB_CATCHES_POINTER(base, derived, &pointer)) {
    return toPayload(pointer);
  }
#endif
  return std::nullopt;
}

}  // namespace

void NativeTypes::add(NativeBinding binding) {
  std::size_t slot = firstSlot(binding.host.key);
  while (byKey_[slot] != 0) {
    slot = (slot + 1) % kSlots;
  }
  byKey_[slot] = byType_[binding.type] = static_cast<std::uint8_t>(bindings_.size() + 1);
  bindings_.push_back(std::move(binding));
}

std::optional<std::int64_t> NativeTypes::upcast(TypeId from, TypeId to,
                                                std::int64_t payload) const {
  const NativeBinding* derived = ofType(from);
  const NativeBinding* base = ofType(to);
  if (derived == nullptr || base == nullptr) {
    return std::nullopt;
  }
  if (derived->host.key.address == base->host.key.address) {
    return payload;
  }
  for (const BaseType& listed : derived->host.bases) {
    const NativeBinding* next = find(listed.key);
    // A base is declared first, so this ends.
    if (next == nullptr || next->type >= from) {
      continue;
    }
    if (const auto converted = upcast(next->type, to, listed.convert(payload))) {
      return converted;
    }
  }
  return upcastPointer(derived->host.info, base->host.info, payload);
}

bool NativeTypes::areSameObject(Value left, Value right) const {
  return upcast(typeOf(left), typeOf(right), payloadOf(left)) == payloadOf(right) ||
         upcast(typeOf(right), typeOf(left), payloadOf(right)) == payloadOf(left);
}

}  // namespace fxdb::detail
