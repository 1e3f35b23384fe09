#include "tools/simulation/input.h"

#include <charconv>

#include "pipeline/base/decimals.h"
#include "pipeline/base/utf8.h"
#include "pipeline/diagnostics/suggest.h"
#include "pipeline/json/encoding.h"

namespace fxdb::simulation::core {
namespace {

using pipeline::concat;
using pipeline::quote;

[[noreturn]] void failWithFirst(const pipeline::Report& report, std::uint32_t linesBefore) {
  const Diagnostic first = report.diagnostics().at(0);
  const SourceLocation& at = first.location;
  const std::string place =
      concat(":", std::to_string(linesBefore + at.line), ":", std::to_string(at.column));
  throw BadInput(concat(at.file, at.line == 0 ? "" : place, ": ", first.message));
}

template <typename T>
std::optional<T> parseWhole(std::string_view text) {
  T number = 0;
  const auto [end, error] = std::from_chars(text.begin(), text.end(), number);
  return error == std::errc() && end == text.end() ? std::optional(number) : std::nullopt;
}

std::optional<Fraction> ratioOf(std::string_view numerator, std::string_view denominator) {
  const auto top = parseWhole<std::uint32_t>(numerator);
  const auto bottom = parseWhole<std::uint32_t>(denominator);
  return top && bottom.value_or(0) != 0 ? std::optional(Fraction{*top, *bottom}) : std::nullopt;
}

std::optional<Fraction> fractionIn(const pipeline::Json& json) {
  const std::string_view text = json.text();
  if (json.items().size() == 2) {
    return ratioOf(json.items()[0].text(), json.items()[1].text());
  }
  if (json.isNumber()) {
    const double number = pipeline::parseDecimal(text).value_or(-1);
    const bool fits = number >= 0 && number <= UINT16_MAX;
    return fits ? std::optional(
                      Value::number({static_cast<std::int64_t>(number * 4096), 4096}).asFraction())
                : std::nullopt;
  }
  if (const std::size_t slash = text.find('/'); slash != std::string_view::npos) {
    return ratioOf(text.substr(0, slash), text.substr(slash + 1));
  }
  return ratioOf(text.substr(0, text.size() - (text.ends_with('%') ? 1 : 0)), "100");
}

}  // namespace

std::string InputText::placeOf(std::uint32_t offset) const {
  for (const Attachment& attachment : attachments) {
    if (offset >= attachment.start && offset <= attachment.end) {
      return attachment.placeOf(offset - attachment.start);
    }
  }
  const std::lock_guard lock(placeMutex);
  const pipeline::LineColumn position = file.position(offset);
  return concat(file.path(), ":", std::to_string(linesBefore + position.line), ":",
                std::to_string(position.column));
}

std::string decodeText(const std::string& path, std::string bytes) {
  pipeline::SourceFiles files;
  pipeline::Report report;
  const pipeline::SourceFile* whole =
      pipeline::addDecoded(files, path, path, std::move(bytes), report);
  if (whole == nullptr) {
    failWithFirst(report, 0);
  }
  return std::string(whole->text());
}

std::shared_ptr<InputText> parseText(const std::string& path, std::string json,
                                     std::uint32_t linesBefore, const WarningHandler& onWarning) {
  auto text = std::make_shared<InputText>(path, std::move(json), linesBefore);
  text->onWarning = onWarning;
  pipeline::Report report;
  text->document = pipeline::JsonDocument::parse(text->file, report);
  if (text->document == nullptr) {
    failWithFirst(report, linesBefore);
  }
  return text;
}

void Input::fail(std::string_view message) const { throw BadInput(concat(place(), ": ", message)); }

std::string Input::warning(std::string_view message) const {
  return concat(place(), ": warning: ", message);
}

void Input::expect(bool isRightType, std::string_view expected) const {
  if (!isRightType) {
    fail(concat(quote(key_), " must be ", expected, ", not ",
                value_ == nullptr ? "absent" : value_->describeType()));
  }
}

Input Input::operator[](std::string_view key) const {
  expect(!*this || value_->isObject(), "an object");
  return {*text_, *this ? value_->find(key) : nullptr, key};
}

Input Input::require(std::string_view key) const {
  const Input found = (*this)[key];
  if (!found) {
    fail(concat(quote(key_), " lacks the key ", quote(key)));
  }
  return found;
}

void Input::expectKeys(std::span<const std::string_view> keys) const {
  for (const Input& member : members()) {
    if (value_->find(member.key()) != member.json()) {
      member.fail(concat("the key ", quote(member.key()), " is given twice"));
    }
    if (text_->onWarning && std::ranges::find(keys, member.key()) == keys.end()) {
      const std::string help = pipeline::Suggester(member.key()).considerAll(keys).help();
      text_->onWarning(member.warning(concat("the key ", quote(member.key()), " means nothing here",
                                             help.empty() ? "" : "; ", help)));
    }
  }
}

std::vector<Input> Input::items() const {
  expect(!*this || value_->isArray(), "an array");
  std::vector<Input> all;
  for (const pipeline::Json& item : *this ? value_->items() : std::span<const pipeline::Json>()) {
    all.emplace_back(*text_, &item, key_);
  }
  return all;
}

std::vector<Input> Input::members() const {
  expect(!*this || value_->isObject(), "an object");
  std::vector<Input> all;
  for (const auto& member : *this ? value_->members() : std::span<const pipeline::JsonMember>()) {
    all.emplace_back(*text_, &member.value, member.key.text());
  }
  return all;
}

std::string Input::text() const {
  expect(*this && value_->isString(), "a string");
  return std::string(value_->text());
}

bool Input::flag(bool fallback) const {
  expect(!*this || value_->isBoolean(), "true or false");
  return *this ? value_->isTrue() : fallback;
}

std::uint64_t Input::wholeNumber(std::uint64_t largest) const {
  expect(value_->isNumber(), "a number");
  const auto number = parseWhole<std::uint64_t>(value_->text());
  if (!number || *number > largest) {
    fail(concat(quote(key_), " must be a whole number from 0 to ", std::to_string(largest)));
  }
  return *number;
}

std::optional<Fraction> Input::fraction() const {
  const std::optional<Fraction> found = *this ? fractionIn(*value_) : std::nullopt;
  if (*this && !found) {
    fail(concat(quote(key_), R"( must be a fraction, such as 1.5, "3/2" or "150%")"));
  }
  return found;
}

std::size_t Input::choice(const std::vector<std::string_view>& choices) const {
  if (!*this) {
    return 0;
  }
  const std::string given = text();
  std::vector<std::string> names;
  for (const std::string_view each : choices) {
    if (detail::equalsIgnoringCase(given, each)) {
      return names.size();
    }
    names.emplace_back(each);
  }
  fail(concat(quote(key_), " must be ", pipeline::listWords(names, "or"), ", not ", quote(given)));
}

}  // namespace fxdb::simulation::core
