#pragma once

// The values of the plain evaluator, and its operators.

#include <string>
#include <variant>
#include <vector>

#include "fxdb/value.h"
#include "runtime/format/opcodes.h"

namespace fxdb::test {

/// Thrown for a script error.
struct PlainError {};

struct Plain {
  using List = std::vector<Plain>;

  template <typename T>
  bool is() const {
    return std::holds_alternative<T>(held);
  }
  template <typename T>
  const T& as() const {
    if (!is<T>()) {
      throw PlainError();
    }
    return std::get<T>(held);
  }
  bool isUndefined() const { return is<std::monostate>(); }

  /// In `!`; in `and`, `or` and `require`; and in `if`.
  bool isTruthy() const;
  bool asLogical() const { return is<Fraction>() ? isTruthy() : asCondition(); }
  bool asCondition() const { return !isUndefined() && as<bool>(); }

  /// As `str` writes it, and as Machine::describe does.
  std::string toText() const;
  std::string describe() const;

  std::variant<std::monostate, bool, Fraction, std::string, List> held = {};
};

Plain applyPlainly(detail::Op op, const Plain& left, const Plain& right);

}  // namespace fxdb::test
