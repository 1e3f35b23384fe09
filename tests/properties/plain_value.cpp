#include "tests/properties/plain_value.h"

#include <algorithm>

#include "tests/properties/wide_fraction.h"

namespace fxdb::test {
namespace {

using detail::Op;

/// Nothing if they cannot be compared.
std::optional<bool> areEqual(const Plain& left, const Plain& right) {
  if (left.isUndefined() || right.isUndefined()) {
    return left.isUndefined() && right.isUndefined();
  }
  if (left.held.index() != right.held.index()) {
    return std::nullopt;
  }
  if (!left.is<Plain::List>()) {
    return left.toText() == right.toText();
  }
  const auto& these = left.as<Plain::List>();
  const auto& those = right.as<Plain::List>();
  bool equal = these.size() == those.size();
  for (std::size_t index = 0; these.size() == those.size() && index < these.size(); ++index) {
    const std::optional<bool> part = areEqual(these[index], those[index]);
    if (!part) {
      return std::nullopt;
    }
    equal = equal && *part;
  }
  return equal;
}

bool holdsAny(const Plain::List& list, const Plain::List& wanted) {
  const auto match = [](const Plain& one, const Plain& other) {
    return areEqual(one, other).value_or(false);
  };
  return std::ranges::find_first_of(list, wanted, match) != list.end();
}

template <typename T>
T orError(std::optional<T> result) {
  if (!result) {
    throw PlainError();
  }
  return *result;
}

}  // namespace

bool Plain::isTruthy() const {
  if (is<Fraction>()) {
    return as<Fraction>().numerator != 0;
  }
  return is<bool>() ? as<bool>() : !isUndefined();
}

std::string Plain::toText() const {
  if (is<bool>()) {
    return as<bool>() ? "true" : "false";
  }
  if (is<Fraction>()) {
    const auto [numerator, denominator] = as<Fraction>();
    return std::to_string(numerator) + (denominator == 1 ? "" : "/" + std::to_string(denominator));
  }
  return as<std::string>();
}

std::string Plain::describe() const {
  if (is<List>()) {
    std::string items;
    for (const Plain& item : as<List>()) {
      items += (items.empty() ? "" : ", ") + item.describe();
    }
    return "[" + items + "]";
  }
  if (is<std::string>()) {
    return "'" + toText() + "'";
  }
  return isUndefined() ? "undefined" : toText();
}

Plain applyPlainly(Op op, const Plain& left, const Plain& right) {
  const auto order = [&] { return wideOrder(left.as<Fraction>(), right.as<Fraction>()); };
  switch (op) {
    case Op::Less:
      return {order() < 0};
    case Op::LessEqual:
      return {order() <= 0};
    case Op::Greater:
      return {order() > 0};
    case Op::GreaterEqual:
      return {order() >= 0};
    case Op::Equal:
      return {orError(areEqual(left, right))};
    case Op::NotEqual:
      return {!orError(areEqual(left, right))};
    case Op::Has:
      return {holdsAny(left.as<Plain::List>(), {right})};
    case Op::HasAny:
      return {holdsAny(left.as<Plain::List>(), right.as<Plain::List>())};
    default:
      return {orError(wideCalculate(op, left.as<Fraction>(), right.as<Fraction>()))};
  }
}

}  // namespace fxdb::test
