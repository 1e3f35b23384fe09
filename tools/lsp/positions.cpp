#include "tools/lsp/positions.h"

#include <algorithm>

#include "pipeline/base/common.h"
#include "pipeline/base/utf8.h"

namespace fxdb::lsp {
namespace {

/// Of the character that starts with this byte.
std::uint32_t unitsOf(char byte) {
  if (pipeline::isContinuationByte(byte)) {
    return 0;
  }
  return static_cast<unsigned char>(byte) >= 0xF0 ? 2 : 1;
}

std::uint32_t readCoordinate(const Input& number) {
  return static_cast<std::uint32_t>(
      std::min<std::uint64_t>(number.number<std::uint64_t>().value(), UINT32_MAX));
}

void writePosition(Position position, JsonWriter& json) {
  json.beginObject().key("line").count(position.line);
  json.key("character").count(position.character).endObject();
}

}  // namespace

Position readPosition(const Input& position) {
  return {readCoordinate(position.require("line")), readCoordinate(position.require("character"))};
}

Range readRange(const Input& range) {
  return {readPosition(range.require("start")), readPosition(range.require("end"))};
}

void writeRange(const Range& range, JsonWriter& json) {
  writePosition(range.start, json.beginObject().key("start"));
  writePosition(range.end, json.key("end"));
  json.endObject();
}

PositionMap::PositionMap(std::string_view text, bool followsMark)
    : text_(text), followsMark_(followsMark), lineStarts_{0} {
  for (std::uint32_t next = 1; next <= text.size(); ++next) {
    const char byte = text[next - 1];
    if (byte == '\n' || (byte == '\r' && !text.substr(next).starts_with('\n'))) {
      lineStarts_.push_back(next);
    }
  }
}

std::uint32_t PositionMap::advance(std::uint32_t line, std::uint32_t count,
                                   bool countsUnits) const {
  if (line >= lineStarts_.size()) {
    return pipeline::size32(text_);
  }
  std::uint32_t offset = lineStarts_[line];
  for (; offset < text_.size() && text_[offset] != '\n' && text_[offset] != '\r'; ++offset) {
    const std::uint32_t width = std::min(unitsOf(text_[offset]), countsUnits ? 2U : 1U);
    if (width > count) {
      break;
    }
    count -= width;
  }
  return offset;
}

std::uint32_t PositionMap::offsetOf(Position position) const {
  const bool countsMark = followsMark_ && position.line == 0 && position.character > 0;
  return advance(position.line, position.character - (countsMark ? 1 : 0), true);
}

std::uint32_t PositionMap::offsetOf(std::uint32_t line, std::uint32_t column) const {
  return line == 0 || column == 0 ? 0 : advance(line - 1, column - 1, false);
}

Position PositionMap::positionOf(std::uint32_t offset) const {
  offset = std::min(offset, pipeline::size32(text_));
  const auto line = static_cast<std::uint32_t>(std::ranges::upper_bound(lineStarts_, offset) -
                                               lineStarts_.begin() - 1);
  if (line != lastPosition_.line) {
    lastOffset_ = lineStarts_[line];
    lastPosition_ = {line, 0};
  }
  while (lastOffset_ < offset) {
    lastPosition_.character += unitsOf(text_[lastOffset_++]);
  }
  while (lastOffset_ > offset) {
    lastPosition_.character -= unitsOf(text_[--lastOffset_]);
  }
  return {line, lastPosition_.character + (followsMark_ && line == 0 ? 1 : 0)};
}

}  // namespace fxdb::lsp
