#include "pipeline/base/source_file.h"

#include <algorithm>

#include "pipeline/base/utf8.h"

namespace fxdb::pipeline {
namespace {

constexpr std::size_t kBlockBytes = 64;
/// How much of a long line is shown on each side of the place.
constexpr std::size_t kExcerptReach = 120;

std::size_t toCharacterStart(std::string_view text, std::size_t offset) {
  while (offset > 0 && offset < text.size() && isContinuationByte(text[offset])) {
    --offset;
  }
  return offset;
}

}  // namespace

std::uint32_t SourceFile::addPart(const SourceFile& part) {
  const std::uint32_t start = parts_.empty() ? 0 : parts_.back().offset + parts_.back().length;
  parts_.push_back({&part, start, static_cast<std::uint32_t>(part.text().size())});
  return start;
}

Span SourceFile::findInParts(std::uint32_t offset) const {
  const Span& part = *(std::ranges::upper_bound(parts_, offset, {}, &Span::offset) - 1);
  return {part.file, offset - part.offset};
}

void SourceFile::indexLines() const {
  if (!lineStarts_.empty()) {
    return;
  }
  lineStarts_.push_back(0);
  for (std::size_t end = text_.find('\n'); end != std::string::npos;
       end = text_.find('\n', end + 1)) {
    lineStarts_.push_back(static_cast<std::uint32_t>(end + 1));
  }
  if (countCharacters(text_) == text_.size()) {
    return;
  }
  std::size_t characters = 0;
  for (std::size_t start = 0; start <= text_.size(); start += kBlockBytes) {
    charactersBeforeBlock_.push_back(static_cast<std::uint32_t>(characters));
    characters += countCharacters(text().substr(start, kBlockBytes));
  }
}

std::size_t SourceFile::charactersBefore(std::size_t offset) const {
  if (charactersBeforeBlock_.empty()) {
    return offset;
  }
  const std::size_t inBlock = offset % kBlockBytes;
  return charactersBeforeBlock_[offset / kBlockBytes] +
         countCharacters(text().substr(offset - inBlock, inBlock));
}

LineColumn SourceFile::position(std::uint32_t offset) const {
  if (offset > text_.size()) {
    return {};
  }
  indexLines();
  const std::size_t line = lineOf(offset);
  const std::size_t before = charactersBefore(offset) - charactersBefore(lineStarts_[line]);
  return {static_cast<std::uint32_t>(line + 1), static_cast<std::uint32_t>(before + 1)};
}

std::size_t SourceFile::lineOf(std::uint32_t offset) const {
  const bool isSame = lastLine_ + 1 < lineStarts_.size() && offset >= lineStarts_[lastLine_] &&
                      offset < lineStarts_[lastLine_ + 1];
  if (!isSame) {
    lastLine_ = std::ranges::upper_bound(lineStarts_, offset) - lineStarts_.begin() - 1;
  }
  return lastLine_;
}

SourceLocation SourceFile::locate(Span span) const {
  SourceLocation location;
  location.file = path_;
  const auto [line, column] = position(span.offset);
  if (line == 0) {
    return location;
  }
  const std::size_t offset = span.offset;
  const std::size_t lineStart = lineStarts_[line - 1];
  const std::size_t start =
      toCharacterStart(text_, offset - std::min(offset - lineStart, kExcerptReach));
  const std::string_view ahead =
      text().substr(offset, toCharacterStart(text_, offset + kExcerptReach) - offset);
  const std::size_t lineEnd = ahead.find_first_of("\r\n");
  const std::string_view after = ahead.substr(0, lineEnd);
  const bool isCut = lineEnd == std::string_view::npos && offset + ahead.size() < text_.size();

  location.line = line;
  location.column = column;
  const LineColumn end = position(static_cast<std::uint32_t>(
      offset + std::min<std::size_t>(span.length, text_.size() - offset)));
  location.endLine = end.line;
  location.endColumn = end.column;
  location.length = static_cast<std::uint32_t>(countCharacters(after.substr(0, span.length)));
  location.excerpt =
      (start > lineStart ? "…" : "") + printable(text().substr(start, offset - start));
  location.excerptColumn = static_cast<std::uint32_t>(countCharacters(location.excerpt) + 1);
  location.excerpt += printable(after) + (isCut ? "…" : "");
  return location;
}

}  // namespace fxdb::pipeline
