#pragma once

#include <optional>
#include <span>
#include <string>

#include "runtime/vm/vm.h"

namespace fxdb::detail {

/// A value that passes between the VM and a binding, as the API declares it.
struct Declared {
  std::string_view name;
  fb::Shape shape;
  /// The VM passes undefined when it is left out.
  bool mayBeAbsent = false;
};

/// Whether a handle type extends another, at any remove.
bool extendsType(const PackData& pack, TypeId type, TypeId base);

/// Says how a struct's member differs from its record's, if it does.
std::optional<std::string> findMemberMismatch(const PackData& pack, const Linkage& linkage,
                                              const fb::Member& member, const NativeType& type);

/// Says how a C++ callable differs from its declaration, if it does.
std::optional<std::string> findMismatch(const PackData& pack, const Linkage& linkage,
                                        const Callable& callable,
                                        std::span<const Declared> parameters,
                                        const fb::Shape* result);

/// The same for the arguments that a host passes to an event, and for a field that it reads.
std::optional<std::string> findEventMismatch(const Pack& pack, const Linkage& linkage,
                                             std::string_view name,
                                             std::span<const NativeType> arguments);
std::optional<std::string> findFieldMismatch(const PackData& pack, const Linkage& linkage,
                                             std::string_view kind, std::string_view name,
                                             const NativeType& type);

}  // namespace fxdb::detail
