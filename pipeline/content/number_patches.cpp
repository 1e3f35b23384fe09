#include "pipeline/content/number_patches.h"

#include <array>
#include <string>
#include <utility>

#include "pipeline/base/utf8.h"
#include "pipeline/content/layer.h"
#include "pipeline/content/numbers.h"
#include "runtime/vm/arithmetic.h"

namespace fxdb::pipeline {
namespace {

struct TypedNumber {
  const Alternative* type;
  Fraction value;
};

std::optional<TypedNumber> readTypedNumber(const TypeExpression& type, const Json& json) {
  for (const Alternative& alternative : type.alternatives) {
    std::optional<Fraction> value;
    if (alternative.tag == Alternative::Tag::Fraction) {
      value = parseFraction(json);
    } else if (alternative.tag == Alternative::Tag::Number ||
               (alternative.tag == Alternative::Tag::Integer && json.integer())) {
      value = parseNumber(json);
    }
    if (value) {
      return TypedNumber{&alternative, *value};
    }
  }
  return std::nullopt;
}

/// A field cuts a decimal to 4096ths, with which 5 * 1.1 would round down.
std::optional<Fraction> parseExactDecimal(std::string_view text) {
  constexpr std::size_t kMostDigits = 18;
  const std::size_t point = text.find('.');
  if (point == std::string_view::npos || text.size() > kMostDigits) {
    return std::nullopt;
  }
  const std::string digits = concat(text.substr(0, point), text.substr(point + 1));
  const std::optional<std::int64_t> numerator =
      Json(JsonType::Number, 0, digits.data(), digits.size()).integer();
  std::int64_t denominator = 1;
  for (std::size_t place = point + 1; place < text.size(); ++place) {
    denominator *= 10;
  }
  return numerator ? std::optional(Fraction{*numerator, denominator}) : std::nullopt;
}

std::optional<Fraction> parseOperand(const Json& json, bool isFactor) {
  // A field would read "2" as 2%, which nobody means here.
  if (json.isString() && json.text().find_first_of("/%") == std::string_view::npos) {
    return std::nullopt;
  }
  const std::optional<Fraction> exact =
      isFactor && json.isNumber() ? parseExactDecimal(json.text()) : std::nullopt;
  return exact ? exact : parseFraction(json);
}

/// Halves go away from zero.
Fraction roundToWhole(Fraction number) {
  const std::int64_t rest = number.numerator % number.denominator;
  const std::int64_t size = rest < 0 ? -rest : rest;
  const std::int64_t away = rest < 0 ? -1 : 1;
  return {(number.numerator / number.denominator) + (size >= number.denominator - size ? away : 0),
          1};
}

/// Empty if the number fits the type.
std::string describeMissedRange(const Alternative& type, Fraction number) {
  if (type.tag == Alternative::Tag::Integer &&
      (number.numerator < type.min || number.numerator > type.max)) {
    return concat("a whole number from ", std::to_string(type.min), " to ",
                  std::to_string(type.max));
  }
  const bool hasSmallTerms = std::in_range<std::uint16_t>(number.numerator) &&
                             std::in_range<std::uint16_t>(number.denominator);
  return type.tag == Alternative::Tag::Fraction && !hasSmallTerms
             ? "a fraction with terms from 0 to 65535"
             : "";
}

Json writeNumber(Fraction number, const Json& place, JsonMixer& mixer) {
  const std::array terms = {
      mixer.scalar(JsonType::Number, std::to_string(number.numerator), place),
      mixer.scalar(JsonType::Number, std::to_string(number.denominator), place)};
  return number.denominator == 1 ? terms[0] : mixer.array(terms, place);
}

}  // namespace

std::optional<Json> patchNumber(const TypeExpression& type, std::string_view name, const Json& old,
                                const JsonMember& operation, JsonMixer& mixer, Report& report) {
  const std::string_view key = operation.key.text();
  const Span where = mixer.spanOf(operation.value);
  const std::optional<TypedNumber> number = readTypedNumber(type, old);
  if (!number) {
    report
        .add(Code::BadPatch, mixer.spanOf(operation.key),
             concat(quote(key), " needs a number to change, but ", quote(name),
                    old.isNull() ? " has no value" : concat(" is ", old.describeType())))
        .help("give the new value itself");
    return std::nullopt;
  }
  const std::optional<Fraction> operand = parseOperand(operation.value, key == kScaleKey);
  if (!operand) {
    report.add(Code::BadPatch, where,
               concat(quote(key), " on ", quote(name),
                      R"( needs a number, or a fraction such as "11/10" or "110%")"));
    return std::nullopt;
  }
  Value exact;
  if (detail::calculate(key == kScaleKey ? detail::Op::Multiply : detail::Op::Add,
                        Value::number(number->value), Value::number(*operand),
                        exact) != detail::ArithmeticError::None) {
    report.add(Code::OutOfRange, where, concat("this makes ", quote(name), " too large"));
    return std::nullopt;
  }
  const bool isWhole = number->type->tag == Alternative::Tag::Integer;
  const Fraction result = isWhole ? roundToWhole(exact.asFraction()) : exact.asFraction();
  if (const std::string range = describeMissedRange(*number->type, result); !range.empty()) {
    const std::string below = isWhole ? "" : concat("/", std::to_string(result.denominator));
    report
        .add(Code::OutOfRange, where,
             concat(quote(name), " needs ", range, ", but this makes it ",
                    std::to_string(result.numerator), below))
        .note(mixer.spanOf(old), "the value before is from here");
    return std::nullopt;
  }
  return writeNumber(result, operation.value, mixer);
}

}  // namespace fxdb::pipeline
