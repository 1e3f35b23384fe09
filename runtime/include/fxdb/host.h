#pragma once

#include <cstddef>
#include <cstdint>
#include <functional>
#include <memory>
#include <span>
#include <string>
#include <string_view>
#include <type_traits>
#include <utility>
#include <vector>

#include "fxdb/call.h"
#include "fxdb/detail/callable.h"
#include "fxdb/detail/host_type.h"
#include "fxdb/machine.h"

namespace fxdb {

namespace detail {
struct Bindings;
}

/// What a game offers scripts, by the names in its API file. It is independent of any pack, and
/// may be destroyed once Machine::create has returned. Binding a name again replaces it, also one
/// of the standard library's. The Machines made from one Host share its closures.
///
/// An exception that escapes a binding becomes a script error.
class Host {
 public:
  /// Given the name of its API, it refuses a pack that was built for another.
  explicit Host(std::string_view api = {});
  Host(Host&& other) noexcept;
  Host& operator=(Host&& other) noexcept;
  Host(const Host&) = delete;
  Host& operator=(const Host&) = delete;
  ~Host();

  /// Makes a pointer or enum type stand for a handle type. If that `extends` another, a binding
  /// that takes one of `Bases` takes this too. With libstdc++ and run-time type information, a
  /// pointer's public bases need not be listed.
  template <detail::Registered T, detail::Registered... Bases>
  Host& type(std::string_view name) {
    return addType(name, {.key = detail::nativeKey<T>(),
                          .info = detail::pointerInfo<T>(),
                          .bases = {detail::baseType<T, Bases>()...}});
  }

  /// Makes a C++ enum stand for an enumeration. `values` names its enumerators from 0 upward.
  template <typename T>
    requires std::is_enum_v<T>
  Host& enumeration(std::string_view name, std::vector<std::string> values) {
    detail::HostType type{.form = detail::HostType::Form::Enumeration,
                          .key = detail::nativeKey<T>()};
    type.values = std::move(values);
    return addType(name, std::move(type));
  }

  /// Makes a struct stand for a record type, given all its members: `{{"x", &Point::x}, ...}`.
  template <detail::Struct T>
  Host& record(std::string_view name, const std::vector<detail::MemberOf<T>>& members) {
    return addType(name, {.form = detail::HostType::Form::Record,
                          .key = detail::nativeKey<T>(),
                          .members = {members.begin(), members.end()}});
  }

  /// `callable` takes one argument for each parameter but a `...` one, or only a `Call&`. A
  /// method takes the first as its object.
  template <typename F>
  Host& function(std::string_view name, F callable) {
    return addFunction(name, detail::makeCallable(std::move(callable)));
  }

  /// A data member, of a class whose pointer is the handle. Scripts can write it if the API says
  /// so.
  template <typename Owner, typename T>
    requires std::is_object_v<T>
  Host& member(std::string_view type, std::string_view name, T Owner::* field) {
    const auto read = [field](const Owner* owner) -> const T& { return owner->*field; };
    if constexpr (std::is_const_v<T>) {
      return member(type, name, read);
    } else if constexpr (std::is_same_v<T, std::string_view> ||
                         std::is_same_v<T, std::span<const Value>>) {
      return member(type, name, read, [field](Call& call, Owner* owner, T view) {
        if (detail::checkLasting(call, call[1])) {
          owner->*field = view;
        }
      });
    } else {
      return member(type, name, read,
                    [field](Owner* owner, T value) { owner->*field = std::move(value); });
    }
  }

  /// `read` takes the owner, or is a method of it.
  template <typename Read>
    requires(!std::is_member_object_pointer_v<Read>)
  Host& member(std::string_view type, std::string_view name, Read read) {
    return addAccessor(type, name, false, detail::makeCallable(std::move(read)));
  }

  /// `write` takes the owner and the new value. `read` is nullptr for a write-only member.
  template <typename Read, typename Write>
  Host& member(std::string_view type, std::string_view name, Read read, Write write) {
    if constexpr (!std::is_null_pointer_v<Read>) {
      member(type, name, std::move(read));
    }
    return addAccessor(type, name, true, detail::makeCallable(std::move(write)));
  }

  /// Says that the game fires an event with these variables and inputs, so that a pack whose API
  /// lacks it, or declares it otherwise, is refused.
  template <typename... Arguments>
  Host& fires(std::string_view event) {
    return addEvent(event, {detail::describeNative<Arguments>()...});
  }

  /// The same for a field that the game reads; as a std::optional if it may be absent.
  template <typename T>
  Host& reads(std::string_view kind, std::string_view field) {
    return addField(kind, field, detail::describeNative<T>());
  }

  /// Called for each script error, nested ones too.
  Host& onError(std::function<void(const ScriptError&)> handler);
  /// Replaces the Machine's own seeded generator.
  Host& randomSource(std::function<std::uint32_t()> draw);

 private:
  friend struct detail::MachineAccess;

  Host& addType(std::string_view name, detail::HostType type);
  Host& addEvent(std::string_view name, std::vector<detail::NativeType> arguments);
  Host& addField(std::string_view kind, std::string_view name, detail::NativeType type);
  Host& addFunction(std::string_view name, detail::Callable callable);
  Host& addAccessor(std::string_view type, std::string_view name, bool write,
                    detail::Callable callable);

  std::unique_ptr<detail::Bindings> bindings_;
};

}  // namespace fxdb
