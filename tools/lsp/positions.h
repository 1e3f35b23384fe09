#pragma once

#include <cstdint>
#include <string_view>
#include <vector>

#include "tools/lsp/messages.h"

namespace fxdb::lsp {

/// Both count from 0, and `character` counts units of UTF-16.
struct Position {
  std::uint32_t line = 0;
  std::uint32_t character = 0;
};

struct Range {
  Position start;
  Position end;
};

Position readPosition(const Input& position);
Range readRange(const Input& range);
void writeRange(const Range& range, JsonWriter& json);

/// Converts between positions and offsets in a text that outlives it. A line ends in LF, CRLF or
/// CR. What lies beyond a line, or the text, is taken to be at its end.
class PositionMap {
 public:
  /// `followsMark` says that the client has a byte-order mark before this text, and counts it.
  explicit PositionMap(std::string_view text, bool followsMark = false);

  std::uint32_t offsetOf(Position position) const;
  /// From a line and a column as a diagnostic has them.
  std::uint32_t offsetOf(std::uint32_t line, std::uint32_t column) const;
  Position positionOf(std::uint32_t offset) const;

 private:
  /// Steps over `count` characters or units of a line.
  std::uint32_t advance(std::uint32_t line, std::uint32_t count, bool countsUnits) const;

  std::string_view text_;
  bool followsMark_;
  std::vector<std::uint32_t> lineStarts_;
  /// The last answer of `positionOf`, which keeps a walk along one long line linear.
  mutable std::uint32_t lastOffset_ = 0;
  mutable Position lastPosition_;
};

}  // namespace fxdb::lsp
