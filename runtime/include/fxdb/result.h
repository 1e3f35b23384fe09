#pragma once

#include <optional>
#include <string>
#include <utility>

namespace fxdb {

/// Why something could not be done, in words fit to show a user.
struct Error {
  std::string message;
};

/// A value, or the error that prevented it. Test it before using `*` or `->`.
template <typename T>
class [[nodiscard]] Result {
 public:
  Result(T value) : value_(std::move(value)) {}
  Result(Error error) : error_(std::move(error)) {}

  explicit operator bool() const { return value_.has_value(); }

  T& operator*() & { return *value_; }
  const T& operator*() const& { return *value_; }
  T operator*() && { return std::move(*value_); }
  T* operator->() { return &*value_; }
  const T* operator->() const { return &*value_; }

  /// Empty when there is a value.
  const std::string& error() const { return error_.message; }

 private:
  std::optional<T> value_;
  Error error_;
};

}  // namespace fxdb
