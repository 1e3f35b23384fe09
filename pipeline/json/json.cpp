#include "pipeline/json/json.h"

#include <algorithm>
#include <array>
#include <charconv>

namespace fxdb::pipeline {
namespace {

struct Escape {
  std::size_t written;
  std::size_t decoded;
};

/// `text` starts at the backslash of an escape that the parser has accepted.
Escape measureEscape(std::string_view text) {
  constexpr std::size_t kUnicodeEscape = 6;
  if (text.size() < kUnicodeEscape || text[1] != 'u') {
    return {2, 1};
  }
  unsigned code = 0;
  std::from_chars(text.data() + 2, text.data() + kUnicodeEscape, code, 16);
  if (code >= 0xD800 && code < 0xDC00) {
    return {2 * kUnicodeEscape, 4};
  }
  return {kUnicodeEscape, std::size_t{1} + (code >= 0x80 ? 1 : 0) + (code >= 0x800 ? 1 : 0)};
}

/// The offset in `source` that lies `count` decoded bytes past `offset`.
std::size_t advance(std::string_view source, std::size_t offset, std::size_t count) {
  while (count > 0 && offset < source.size()) {
    const std::size_t plain = std::min(count, source.substr(offset, count).find('\\'));
    const Escape step = plain > 0 ? Escape{plain, plain} : measureEscape(source.substr(offset));
    offset += step.written;
    count -= std::min(count, step.decoded);
  }
  return offset;
}

Span between(const SourceFile& file, std::size_t start, std::size_t end) {
  return {&file, static_cast<std::uint32_t>(start), static_cast<std::uint32_t>(end - start)};
}

}  // namespace

const JsonMember* Json::findMember(std::string_view key) const {
  for (const JsonMember& member : members()) {
    if (member.key.text() == key) {
      return &member;
    }
  }
  return nullptr;
}

const Json* Json::find(std::string_view key) const {
  const JsonMember* member = findMember(key);
  return member == nullptr ? nullptr : &member->value;
}

std::optional<std::int64_t> Json::integer() const {
  const std::string_view digits = text();
  std::int64_t number = 0;
  const auto [end, error] = std::from_chars(digits.begin(), digits.end(), number);
  if (!isNumber() || error != std::errc() || end != digits.end()) {
    return std::nullopt;
  }
  return number;
}

Span Json::span(const SourceFile& file) const {
  if (file.hasParts()) {
    const Span origin = file.findInParts(offset_);
    return movedTo(origin.offset).span(*origin.file);
  }
  if (isString()) {
    return between(file, offset_, advance(file.text(), offset_ + 1, size()) + 1);
  }
  const std::size_t word = type() == JsonType::False ? 5 : 4;
  const std::size_t scalar = isNumber() ? size() : word;
  return between(file, offset_, offset_ + (isArray() || isObject() ? 1 : scalar));
}

Span Json::spanWithin(const SourceFile& file, std::size_t start, std::size_t length) const {
  if (file.hasParts()) {
    const Span origin = file.findInParts(offset_);
    return movedTo(origin.offset).spanWithin(*origin.file, start, length);
  }
  const std::size_t first = advance(file.text(), offset_ + 1, start);
  return between(file, first, advance(file.text(), first, length));
}

std::string_view Json::describeType() const {
  static constexpr std::array<std::string_view, 7> kNames = {
      "null", "false", "true", "a number", "a string", "an array", "an object"};
  return kNames[static_cast<std::size_t>(type())];
}

}  // namespace fxdb::pipeline
