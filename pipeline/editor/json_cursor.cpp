#include "pipeline/editor/json_cursor.h"

#include <algorithm>
#include <utility>

#include "pipeline/base/characters.h"
#include "pipeline/base/limits.h"
#include "pipeline/fxlang/lexer.h"

namespace fxdb::pipeline {
namespace {

constexpr JsonPiece::Is pieceStartedBy(char c) {
  switch (c) {
    case '{':
    case '[':
      return JsonPiece::Is::Open;
    case '}':
    case ']':
      return JsonPiece::Is::Close;
    case ':':
      return JsonPiece::Is::Colon;
    case ',':
      return JsonPiece::Is::Comma;
    case '"':
      return JsonPiece::Is::String;
    case '/':
      return JsonPiece::Is::Comment;
    default:
      return JsonPiece::Is::Word;
  }
}

JsonPiece scanJsonComment(std::string_view source, std::size_t start) {
  if (!source.substr(start).starts_with("/*")) {
    return {JsonPiece::Is::Comment, start, std::min(source.find('\n', start), source.size())};
  }
  const std::size_t end = source.find("*/", start + 2);
  const bool isClosed = end != std::string_view::npos;
  return {JsonPiece::Is::Comment, start, isClosed ? end + 2 : source.size(), isClosed};
}

/// The brackets that are open.
class OpenBrackets {
 public:
  struct Bracket {
    std::size_t open = 0;
    bool isObject = false;
    JsonPiece key = {};
  };

  void pass(std::string_view source, const JsonPiece& piece, const JsonPiece& previous) {
    const char c = source[piece.start];
    if (piece.is == JsonPiece::Is::Open) {
      stack.push_back({piece.start, c == '{'});
      return;
    }
    // No array has these, so its end was left out.
    while ((c == '}' || c == ':') && !stack.empty() && !stack.back().isObject) {
      stack.pop_back();
    }
    if (stack.empty()) {
      return;
    }
    if (c == ':') {
      stack.back().key = previous;
    } else if (c == '}' || (c == ']' && !stack.back().isObject)) {
      stack.pop_back();
    }
  }

  bool isTooDeep() const { return stack.size() > kMaxJsonDepth; }

  std::vector<Bracket> stack;
};

}  // namespace

JsonSnippet::JsonSnippet(std::string text) : file_("", "", std::move(text)) {
  Report silent = Report::silent();
  document_ = JsonDocument::parse(file_, silent);
}

std::optional<std::string> decodeJsonString(std::string_view written) {
  if (written.find('\\') == std::string_view::npos) {
    return std::string(written);
  }
  const JsonSnippet string(concat("\"", written, "\""));
  if (string.root() == nullptr) {
    return std::nullopt;
  }
  return std::string(string.root()->text());
}

std::optional<JsonCursor> JsonCursor::find(const SourceFile& file, std::size_t offset) {
  JsonCursor cursor(file, offset);
  if (offset > file.text().size() || !cursor.findLevels() || !cursor.decodePiece()) {
    return std::nullopt;
  }
  return cursor;
}

const JsonCursor::Member* JsonCursor::findMember(const Members& members, std::string_view key) {
  const auto found = std::ranges::find(members, key, &Member::key);
  return found == members.end() ? nullptr : &*found;
}

JsonPiece JsonCursor::pieceAt(std::size_t offset) const {
  const std::string_view source = file_->text();
  while (offset < source.size() && isSpace(source[offset])) {
    ++offset;
  }
  if (offset >= source.size()) {
    return {JsonPiece::Is::End, source.size(), source.size()};
  }
  const JsonPiece::Is is = pieceStartedBy(source[offset]);
  if (is == JsonPiece::Is::String) {
    return scanString(offset);
  }
  if (is == JsonPiece::Is::Comment) {
    return scanJsonComment(source, offset);
  }
  std::size_t end = offset + 1;
  while (is == JsonPiece::Is::Word && end < source.size() && !isSpace(source[end]) &&
         pieceStartedBy(source[end]) == is) {
    ++end;
  }
  return {is, offset, end};
}

JsonPiece JsonCursor::scanString(std::size_t start) const {
  const std::string_view source = file_->text();
  std::size_t end = start + 1;
  for (bool isEscaped = false;
       end < source.size() && source[end] != '\n' && (isEscaped || source[end] != '"'); ++end) {
    isEscaped = !isEscaped && source[end] == '\\';
  }
  const bool isClosed = end < source.size() && source[end] == '"';
  if (offset_ <= start || offset_ > end) {
    return {JsonPiece::Is::String, start, isClosed ? end + 1 : end, isClosed};
  }
  // In the string that is being typed, the next quote may be the one that opens another.
  const char after = end + 1 < source.size() ? source[end + 1] : ' ';
  if (isClosed && (isSpace(after) || pieceStartedBy(after) != JsonPiece::Is::Word)) {
    return {JsonPiece::Is::String, start, end + 1, true};
  }
  std::size_t wordEnd = offset_;
  while (wordEnd < end && isWordCharacter(source[wordEnd])) {
    ++wordEnd;
  }
  return {JsonPiece::Is::String, start, wordEnd};
}

JsonPiece JsonCursor::nextAfter(const JsonPiece& last) const {
  JsonPiece next = pieceAt(last.end);
  while (next.is == JsonPiece::Is::Comment) {
    next = pieceAt(next.end);
  }
  return next;
}

std::string_view JsonCursor::contentsOf(const JsonPiece& of) const {
  const std::size_t start = of.start + (of.is == JsonPiece::Is::String ? 1 : 0);
  return file_->text().substr(start, of.end - start - (of.isClosed ? 1 : 0));
}

bool JsonCursor::holdsCursor(const JsonPiece& candidate) const {
  if (candidate.is == JsonPiece::Is::Word) {
    return candidate.start <= offset_ && offset_ <= candidate.end;
  }
  return (candidate.is == JsonPiece::Is::String || candidate.is == JsonPiece::Is::Comment) &&
         candidate.start < offset_ && offset_ <= candidate.end - (candidate.isClosed ? 1 : 0);
}

bool JsonCursor::findLevels() {
  OpenBrackets brackets;
  JsonPiece previous;
  for (piece = pieceAt(0); !holdsCursor(piece) && piece.start < offset_ && !brackets.isTooDeep();
       piece = pieceAt(piece.end)) {
    if (piece.is != JsonPiece::Is::Comment) {
      brackets.pass(file_->text(), piece, previous);
      previous = piece;
    }
  }
  if (!holdsCursor(piece)) {
    piece = {JsonPiece::Is::Word, offset_, offset_};
  }
  const bool touchesString = previous.is == JsonPiece::Is::String && previous.end == offset_;
  if (brackets.stack.empty() || brackets.isTooDeep() || piece.is == JsonPiece::Is::Comment ||
      touchesString) {
    return false;
  }
  for (const OpenBrackets::Bracket& bracket : brackets.stack) {
    levels.push_back(
        {bracket.open, bracket.isObject, decodeJsonString(contentsOf(bracket.key)).value_or("")});
  }
  hasColon = nextAfter(piece).is == JsonPiece::Is::Colon;
  isKey = levels.back().isObject && (previous.is != JsonPiece::Is::Colon || hasColon);
  return true;
}

bool JsonCursor::decodePiece() {
  const std::string_view written = contentsOf(piece);
  if (!isInString()) {
    text = written;
    caret = offset_ - piece.start;
    return true;
  }
  const std::size_t split = offset_ - piece.start - 1;
  const std::optional<std::string> before = decodeJsonString(written.substr(0, split));
  if (!before) {
    return false;
  }
  text = *before + decodeJsonString(written.substr(split)).value_or("");
  caret = before->size();
  return true;
}

JsonCursor::Members JsonCursor::membersAt(std::size_t open) const {
  Members members;
  if (!file_->text().substr(open).starts_with('{')) {
    return members;
  }
  OpenBrackets brackets;
  JsonPiece previous;
  for (JsonPiece next = pieceAt(open); next.is != JsonPiece::Is::End; next = nextAfter(next)) {
    brackets.pass(file_->text(), next, previous);
    if (brackets.stack.empty() || brackets.isTooDeep()) {
      break;
    }
    if (next.is == JsonPiece::Is::Colon && brackets.stack.size() == 1 && !holdsCursor(previous)) {
      members.push_back(
          {decodeJsonString(contentsOf(previous)).value_or(""), nextAfter(next).start});
    }
    previous = next;
  }
  return members;
}

std::string_view JsonCursor::valueAt(std::size_t start) const {
  OpenBrackets brackets;
  JsonPiece next = pieceAt(start);
  for (; next.is != JsonPiece::Is::End; next = nextAfter(next)) {
    brackets.pass(file_->text(), next, {});
    if (brackets.stack.empty() || brackets.isTooDeep()) {
      break;
    }
  }
  return file_->text().substr(start, next.end - start);
}

Span JsonCursor::spanOf(std::size_t start, std::size_t end) const {
  const auto first = static_cast<std::uint32_t>(piece.start);
  if (isInString()) {
    return Json(JsonType::String, first).spanWithin(*file_, start, end - start);
  }
  return {file_, static_cast<std::uint32_t>(first + start),
          static_cast<std::uint32_t>(end - start)};
}

}  // namespace fxdb::pipeline
