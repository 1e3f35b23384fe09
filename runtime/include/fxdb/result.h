#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <utility>

#include "fxdb/detail/compiler.h"
#include "fxdb/version.h"

namespace fxdb {

/// The sort of a failure, for a program to act on. Later releases may add more at the end.
enum class ErrorCode : std::uint8_t {
  /// Nothing failed.
  None,
  /// A failure that has no code of its own.
  Other,
  /// There is no file, variable, type or other thing of that name.
  NotFound,
  /// A file is there, but the system cannot read it.
  Unreadable,
  /// The bytes are not a pack or a save, or are cut short or changed.
  Damaged,
  /// A later release wrote the bytes.
  NewerVersion,
  /// Two things that are each sound do not fit: a host and a pack, or a save and its content.
  Mismatch,
  /// The call cannot take that argument, or cannot be made now.
  InvalidArgument,
  /// A value is not of the type that is declared or asked for.
  WrongType,
  /// A number does not fit.
  OutOfRange,
  /// A value comes from another Machine, or a view from another pack.
  Foreign,
  /// A built value has outlived its event, or an effect state has been released.
  Expired,
  StepLimit,
  DepthLimit,
  MemoryLimit,
  /// A script reached a name that the host does not bind.
  Unbound,
  /// A binding called Call::fail, or threw.
  HostFailed,
  /// A script did something else that cannot be done, such as dividing by zero.
  ScriptFailed,
};

/// Why something could not be done, in words fit to show a user.
struct Error {
  std::string message;
  ErrorCode code = ErrorCode::Other;
};

/// A value, or the error that prevented it. Test it first: without a value, `*` and `->` throw
/// std::bad_optional_access, or abort where there are no exceptions.
template <typename T>
class [[nodiscard]] Result {
 public:
  Result(T value) : value_(std::move(value)) {}
  Result(Error error) : error_(std::move(error)) {}

  explicit operator bool() const { return value_.has_value(); }

  T& operator*() & { return value_.value(); }
  const T& operator*() const& { return value_.value(); }
  T operator*() && { return std::move(value_.value()); }
  T* operator->() FXDB_LIFETIME_BOUND { return &value_.value(); }
  const T* operator->() const FXDB_LIFETIME_BOUND { return &value_.value(); }

  /// Empty when there is a value.
  const std::string& error() const { return error_.message; }
  /// None when there is a value.
  ErrorCode code() const { return error_.code; }

 private:
  std::optional<T> value_;
  Error error_ = {{}, ErrorCode::None};
};

}  // namespace fxdb
