#include "tools/simulation/content_tests/expectations.h"

#include <algorithm>
#include <charconv>

#include "pipeline/base/utf8.h"
#include "pipeline/json/copy_json.h"
#include "runtime/battle/log/parsed_line.h"
#include "runtime/vm/arithmetic.h"

namespace fxdb::content_tests {

using pipeline::concat;
using pipeline::Json;

namespace {

std::optional<std::int64_t> parseInteger(std::string_view text) {
  std::int64_t number = 0;
  const auto [end, error] = std::from_chars(text.data(), text.data() + text.size(), number);
  const bool isWhole = error == std::errc() && end == text.data() + text.size();
  return isWhole ? std::optional(number) : std::nullopt;
}

/// Exactly, from `-3`, `1.5` or `3/2`. Undefined for anything else.
Value parseExactNumber(std::string_view text) {
  std::string top(text.substr(0, text.find('/')));
  std::string bottom(top.size() < text.size() ? text.substr(top.size() + 1) : "1");
  if (const std::size_t point = top.find('.'); point != std::string::npos) {
    top.erase(point, 1);
    bottom.append(top.size() - point, '0');
  }
  const std::optional<std::int64_t> numerator = parseInteger(top);
  const std::optional<std::int64_t> denominator = parseInteger(bottom);
  return numerator && denominator ? Value::number({*numerator, *denominator}) : Value{};
}

bool isMatch(const Json& expected, const Found& found);

bool passesTest(std::string_view test, const Json& operand, const Found& found) {
  if (test == "not") {
    return !isMatch(operand, found);
  }
  if (test == "has") {
    return found.items && std::ranges::any_of(*found.items, [&](const Found& item) {
             return isMatch(operand, item);
           });
  }
  if (!found.scalar || !found.scalar->isNumber()) {
    return false;
  }
  const auto order = detail::compareNumbers(*found.scalar, parseExactNumber(operand.text()));
  return test == "min" ? std::is_gteq(order) : std::is_lteq(order);
}

bool isMatch(const Json& expected, const Found& found) {
  if (expected.isObject()) {
    return std::ranges::all_of(expected.members(), [&](const pipeline::JsonMember& test) {
      return passesTest(test.key.text(), test.value, found);
    });
  }
  if (expected.isArray() || found.items) {
    return expected.isArray() && found.items &&
           std::ranges::equal(expected.items(), *found.items, isMatch);
  }
  if (!found.scalar) {
    return expected.isString() &&
           (expected.text() == found.shown ||
            std::ranges::count(found.ids, detail::toId(expected.text())) > 0);
  }
  if (found.scalar->isNumber()) {
    return parseExactNumber(expected.text()).asFraction() == found.scalar->asFraction() &&
           parseExactNumber(expected.text()).isNumber();
  }
  return found.scalar->isBoolean()
             ? expected.isBoolean() && expected.isTrue() == found.scalar->asBoolean()
             : expected.isNull();
}

/// The lines that a pattern most likely meant.
std::string describeLikely(std::string_view pattern, std::span<const std::string> lines,
                           char separator) {
  constexpr std::size_t kMostShown = 4;
  const std::string_view header = pattern.substr(0, pattern.find(separator));
  std::string text;
  std::size_t count = 0;
  for (const std::string& line : lines) {
    if (line.substr(0, line.find(separator)) == header && ++count <= kMostShown) {
      text += concat(text.empty() ? "" : " and ", line);
    }
  }
  return count == 0 ? concat("no ", pipeline::quote(header), " at all")
                    : concat("only ", text, count > kMostShown ? " and more" : "");
}

}  // namespace

Found Found::word(std::string text) {
  std::string id = detail::toId(text);
  return {std::move(text), {}, {std::move(id)}};
}

Found Found::list(std::vector<Found> items) {
  std::string shown;
  for (const Found& item : items) {
    shown += concat(shown.empty() ? "" : ", ", item.shown);
  }
  return {concat("[", shown, "]"), {}, {}, std::move(items)};
}

Found toFound(const detail::Vm& vm, Value value, const std::function<Found(Value)>& describe) {
  if (value.kind() == ValueKind::List) {
    std::vector<Found> items;
    for (const Value item : vm.cells(value)) {
      items.push_back(toFound(vm, item, describe));
    }
    return Found::list(std::move(items));
  }
  if (value.kind() == ValueKind::String) {
    const std::string text(vm.text(value));
    const bool isId = !text.empty() && text == detail::toId(text);
    return isId ? Found::word(text) : Found{text};
  }
  const bool isScalar = value.isNumber() || value.isBoolean() || value.isUndefined();
  return isScalar ? Found{describe(value).shown, value} : describe(value);
}

void checkExpected(const Input& expected) {
  const Json& json = *expected.json();
  if (json.isArray()) {
    std::ranges::for_each(expected.items(), checkExpected);
  } else if (json.isNumber() && !parseExactNumber(json.text()).isNumber()) {
    expected.fail(R"(a number must be written as 3, 1.5 or "3/2", and fit in 64 bits)");
  } else if (json.isObject()) {
    expected.expectKeys({"min", "max", "has", "not"});
    if (json.members().empty()) {
      expected.fail("this expects nothing: give 'min', 'max', 'has' or 'not'");
    }
    for (const Input& test : expected.members()) {
      if (test.key().starts_with('m') && !parseExactNumber(test.json()->text()).isNumber()) {
        test.fail(concat(pipeline::quote(test.key()), " must be a number"));
      }
      checkExpected(test);
    }
  }
}

void expectValue(const Input& expected, const Found& found, std::vector<Failure>& failures) {
  if (!isMatch(*expected.json(), found)) {
    pipeline::JsonWriter json(pipeline::JsonWriter::Style::Compact);
    pipeline::copyJson(*expected.json(), json);
    const bool isText = !found.scalar && !found.items;
    failures.push_back({expected.place(), concat(expected.key(), " is not as expected"),
                        json.text(), isText ? concat("\"", found.shown, "\"") : found.shown});
  }
}

bool matchesLogLine(std::string_view pattern, std::string_view line) {
  using battle::core::ParsedLine;
  const ParsedLine wanted(pattern);
  const ParsedLine written(line);
  const auto isWritten = [&](const ParsedLine::Field& part) {
    return std::ranges::any_of(written.fields, [&](const ParsedLine::Field& field) {
      return field.first == part.first && (part.second.empty() || field.second == part.second ||
                                           field.second.starts_with(concat(part.second, ",")));
    });
  };
  return wanted.header == written.header && std::ranges::all_of(wanted.fields, isWritten);
}

void expectInOrder(const Input& patterns, std::span<const std::string> lines, LineSyntax syntax,
                   std::vector<Failure>& failures) {
  auto next = lines.begin();
  for (const Input& each : patterns.items()) {
    const std::string pattern = each.text();
    const auto fits = [&](const std::string& line) { return syntax.matches(pattern, line); };
    next = std::find_if(next, lines.end(), fits);
    if (next == lines.end()) {
      failures.push_back(
          {each.place(), concat("this is missing from the ", patterns.key()), pattern,
           std::ranges::any_of(lines, fits) ? "it, but not after the one before"
                                            : describeLikely(pattern, lines, syntax.separator)});
      return;
    }
    ++next;
  }
}

void expectAbsent(const Input& patterns, std::span<const std::string> lines, LineSyntax syntax,
                  std::vector<Failure>& failures) {
  for (const Input& each : patterns.items()) {
    const std::string pattern = each.text();
    const auto found = std::ranges::find_if(
        lines, [&](const std::string& line) { return syntax.matches(pattern, line); });
    if (found != lines.end()) {
      failures.push_back({each.place(), "this must not be there", "no " + pattern, *found});
    }
  }
}

}  // namespace fxdb::content_tests
