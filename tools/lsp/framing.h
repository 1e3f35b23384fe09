#pragma once

#include <cstddef>
#include <optional>
#include <string>
#include <string_view>

#include "pipeline/base/limits.h"

namespace fxdb::lsp {

/// Leaves room for the escapes in the largest file.
inline constexpr std::size_t kMaxMessageBytes = 2 * pipeline::kMaxFileBytes;

std::string withHeader(std::string_view body);

/// Cuts a stream into the bodies of its messages. After damage it goes on at the next header.
class MessageReader {
 public:
  void append(std::string_view bytes);
  /// Nothing until a whole message has come. One with a bad header has an empty body.
  std::optional<std::string> take();

 private:
  std::optional<std::string> takeBody();
  std::string takeUpTo(std::size_t end);

  std::string input_;
  /// Where the bytes that are not yet taken start, and how far they have been searched for lines.
  std::size_t start_ = 0;
  std::size_t searched_ = 0;
  std::optional<std::size_t> length_;
  bool hasHeader_ = false;
  bool isInBody_ = false;
};

}  // namespace fxdb::lsp
