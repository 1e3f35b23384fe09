#include "pipeline/content/numbers.h"

#include <charconv>
#include <cmath>

#include "pipeline/base/decimals.h"

namespace fxdb::pipeline {
namespace {

constexpr std::int64_t kDecimalDenominator = 4096;
/// Below this, a double holds every 4096th exactly.
constexpr double kLargestDecimal = 1e12;

std::optional<std::int64_t> parseWhole(std::string_view digits) {
  digits.remove_prefix(digits.starts_with('+') ? 1 : 0);
  std::int64_t number = 0;
  const auto [end, error] = std::from_chars(digits.begin(), digits.end(), number);
  return error == std::errc() && end == digits.end() ? std::optional(number) : std::nullopt;
}

std::optional<Fraction> fromTerms(std::optional<std::int64_t> numerator,
                                  std::optional<std::int64_t> denominator) {
  if (!numerator || !denominator || *denominator <= 0) {
    return std::nullopt;
  }
  return Fraction{*numerator, *denominator};
}

std::optional<Fraction> reduced(std::optional<Fraction> number) {
  return number ? std::optional(Value::number(*number).asFraction()) : std::nullopt;
}

std::optional<Fraction> parsePair(const Json& json) {
  const std::span<const Json> terms = json.items();
  return terms.size() == 2 ? fromTerms(terms[0].integer(), terms[1].integer()) : std::nullopt;
}

}  // namespace

std::optional<Fraction> parseNumber(const Json& json) {
  if (!json.isNumber()) {
    return reduced(parsePair(json));
  }
  if (json.integer()) {
    return fromTerms(json.integer(), 1);
  }
  const std::optional<double> decimal = parseDecimal(json.text());
  if (!decimal || std::abs(*decimal) > kLargestDecimal) {
    return std::nullopt;
  }
  return reduced(
      Fraction{static_cast<std::int64_t>(*decimal * kDecimalDenominator), kDecimalDenominator});
}

std::optional<Fraction> parseFraction(const Json& json) {
  if (!json.isString()) {
    return json.isArray() ? parsePair(json) : parseNumber(json);
  }
  std::string_view text = json.text();
  if (const std::size_t slash = text.find('/'); slash != std::string_view::npos) {
    return fromTerms(parseWhole(text.substr(0, slash)), parseWhole(text.substr(slash + 1)));
  }
  text.remove_suffix(text.ends_with('%') ? 1 : 0);
  return reduced(fromTerms(parseWhole(text), 100));
}

}  // namespace fxdb::pipeline
