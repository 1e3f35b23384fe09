#include "pipeline/check/units.h"

#include <algorithm>
#include <cmath>
#include <optional>

#include "pipeline/api/meaning.h"
#include "pipeline/base/utf8.h"
#include "pipeline/fxlang/printer.h"

namespace fxdb::pipeline {
namespace {

double approximate(Fraction number) {
  return static_cast<double>(number.numerator) / static_cast<double>(number.denominator);
}

/// A literal, or one divided by another.
std::optional<double> constantOf(const Node& node) {
  if (node.is(NodeKind::Number)) {
    return approximate(node.number);
  }
  if (!node.is(NodeKind::Binary) || node.op != Op::Divide) {
    return std::nullopt;
  }
  const Node& dividend = node.children[0];
  const Node& divisor = node.children[1];
  if (!dividend.is(NodeKind::Number) || !divisor.is(NodeKind::Number) ||
      divisor.number.numerator == 0) {
    return std::nullopt;
  }
  return approximate(dividend.number) / approximate(divisor.number);
}

/// Zero is no part of anything, and a quotient above 1 is meant to be rounded.
bool isProperFraction(double number) { return number != 0 && std::abs(number) < 1; }

bool fitsUnit(const ValueMeaning& unit, double number) {
  return number >= unit.min && number <= unit.max &&
         (!unit.isWhole || std::floor(number) == number) &&
         std::ranges::find(unit.excluded, number) == unit.excluded.end();
}

std::string describeMisfit(std::string_view written, const ValueMeaning& unit) {
  return concat(quote(written), " makes no sense as ", unit.description);
}

void checkUnit(CheckContext& context, const Node& value, double number, const ValueMeaning& unit) {
  if (!fitsUnit(unit, number)) {
    context
        .add(Code::WrongUnit, value, fullSpan(value), describeMisfit(printExpression(value), unit))
        .help(unit.help);
  }
}

/// The number in a text that fills a template, such as `atk:2`.
std::optional<double> numberEnding(std::string_view text) {
  constexpr std::size_t kMostDigits = 9;
  const std::size_t start = text.find_last_not_of("0123456789") + 1;
  if (start == text.size() || text.size() - start > kMostDigits) {
    return std::nullopt;
  }
  const double number = std::stoi(std::string(text.substr(start)));
  return start > 0 && text[start - 1] == '-' ? -number : number;
}

bool isRunningEffect(const Api& api, const Node& node) {
  if (!node.is(NodeKind::Variable) || node.children.size() > 1 ||
      (!node.children.empty() && node.children[0].text != "id")) {
    return false;
  }
  const ApiVariable* variable = api.variables.find(node.text);
  return variable != nullptr && variable->slot == detail::ContextSlot::Self;
}

void noteUses(CheckContext& context, const Node& value, const StaticType& type, ValueUse use) {
  if (context.uses == nullptr) {
    return;
  }
  if (type.literals.empty() && use.isGiven) {
    use.node = isRunningEffect(context.api, value) ? &value : nullptr;
    context.uses->push_back(use);
  }
  for (const Node* literal : type.literals) {
    use.node = literal;
    context.uses->push_back(use);
  }
}

std::optional<double> numberIn(const DataPool& data, Datum datum) {
  if (datum.tag() != DatumTag::Wide) {
    return datum.tag() == DatumTag::Integer ? std::optional<double>(datum.integer()) : std::nullopt;
  }
  const std::span<const Datum> words = data.items(datum);
  const auto term = [&](std::size_t low) {
    return static_cast<std::int64_t>((std::uint64_t{words[low + 1].word()} << 32U) |
                                     words[low].word());
  };
  return approximate({term(0), term(2)});
}

}  // namespace

void checkGivenValue(CheckContext& context, const Node& value, const StaticType& type,
                     const TypeExpression& expected) {
  const std::optional<double> number = constantOf(value);
  if (const ValueMeaning* meaning = expected.meaning) {
    noteUses(context, value, type, {meaning});
    const bool fillsTemplate =
        value.is(NodeKind::String) && expected.find(Alternative::Tag::Text) != nullptr;
    if (const auto amount = fillsTemplate ? numberEnding(value.text) : number) {
      checkUnit(context, value, *amount, *meaning);
    }
  }
  if (number && isProperFraction(*number) && expected.find(Alternative::Tag::Integer) != nullptr &&
      expected.find(Alternative::Tag::Number) == nullptr) {
    context
        .add(
            Code::WrongUnit, value, fullSpan(value),
            concat("this takes a whole number, so ", quote(printExpression(value)), " counts as 0"))
        .help(expected.meaning == nullptr ? "" : expected.meaning->help);
  }
}

void checkComparedValue(CheckContext& context, const Node& value, const StaticType& type,
                        const StaticType& other) {
  if (other.meaning == nullptr) {
    return;
  }
  noteUses(context, value, type.element ? *type.element : type, {other.meaning, nullptr, false});
  // A bound just outside the range is a usual way to test for being inside it.
  const std::optional<double> number = constantOf(value);
  if (number && (isProperFraction(*number) || *number > other.meaning->max + 1)) {
    checkUnit(context, value, *number, *other.meaning);
  }
}

void checkAscending(CheckContext& context, const TypeExpression& expected, const Node& first,
                    const Node& second) {
  if (expected.meaning == nullptr || !expected.meaning->ascends) {
    return;
  }
  const std::optional<double> low = constantOf(first);
  const std::optional<double> high = constantOf(second);
  if (low && high && *low > *high) {
    context
        .add(Code::WrongUnit, first, fullSpan(first),
             concat(describeMisfit(printExpression(first), *expected.meaning),
                    " when the next argument is ", printExpression(second)))
        .help(expected.meaning->help);
  }
}

void checkFieldUnits(const Content& content, Report& report) {
  for (const WrittenValue& written : content.written.values) {
    const std::optional<double> number = numberIn(content.data, written.value);
    if (!number || fitsUnit(*written.meaning, *number)) {
      continue;
    }
    const SubjectScope subject(
        report, {written.entry == kNone ? "" : content.nameOf(content.entries[written.entry])});
    const bool isInteger = written.value.tag() == DatumTag::Integer;
    report
        .add(Code::WrongUnit, written.place.span(*written.file),
             concat(isInteger ? std::to_string(written.value.integer()) : "this",
                    " makes no sense as ", written.meaning->description))
        .help(written.meaning->help);
  }
}

}  // namespace fxdb::pipeline
