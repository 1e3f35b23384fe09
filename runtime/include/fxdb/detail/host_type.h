#pragma once

// What a Host keeps of a C++ type. Not part of the public API.

#include <cstdint>
#include <functional>
#include <optional>
#include <string>
#include <typeinfo>
#include <utility>
#include <vector>

#include "fxdb/machine.h"

namespace fxdb::detail {

/// One data member of a struct that stands for a record.
struct RecordMember {
  std::string name;
  NativeType type;
  std::function<Value(Machine&, const void* owner)> read;
  std::function<bool(const Machine&, void* owner, Value)> write;
};

template <typename Struct>
struct MemberOf : RecordMember {
  template <typename T, typename Owner>
  MemberOf(std::string memberName, T Owner::* field)
      : RecordMember{std::move(memberName), describeNative<T>(), {}, {}} {
    read = [field](Machine& machine, const void* owner) {
      return machine.value(static_cast<const Struct*>(owner)->*field);
    };
    write = [field](const Machine& machine, void* owner, Value value) {
      std::optional<T> converted = machine.as<T>(value);
      if (converted) {
        static_cast<Struct*>(owner)->*field = std::move(*converted);
      }
      return converted.has_value();
    };
  }
};

struct BaseType {
  NativeKey key;
  std::int64_t (*convert)(std::int64_t payload) = nullptr;
};

template <typename Derived, typename Base>
BaseType baseType() {
  return {nativeKey<Base>(), [](std::int64_t payload) {
            return toPayload(static_cast<Base>(fromPayload<Derived>(payload)));
          }};
}

/// Null unless it is a pointer, and the game is compiled with run-time type information.
template <typename T>
const std::type_info* pointerInfo() {
#ifdef __cpp_rtti
  return std::is_pointer_v<T> ? &typeid(WithoutConst<T>) : nullptr;
#else
  return nullptr;
#endif
}

struct HostType {
  enum class Form : std::uint8_t { Handle, Enumeration, Record };

  Form form = Form::Handle;
  NativeKey key = {};
  const std::type_info* info = nullptr;
  std::vector<BaseType> bases = {};
  std::vector<std::string> values = {};
  std::vector<RecordMember> members = {};
};

}  // namespace fxdb::detail
