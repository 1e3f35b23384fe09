#pragma once

#include <cstdint>
#include <string_view>

#include "pipeline/base/source_file.h"

namespace fxdb::pipeline::rules {

enum class TokenKind : std::uint8_t { End, Name, HostName, Number, Symbol };

struct Token {
  TokenKind kind = TokenKind::End;
  Span span = {};
  /// A HostName includes its `$`. Any character that starts no other token is a Symbol.
  std::string_view text = {};
};

/// The first token at or after an offset, past white space and comments.
Token readToken(const SourceFile& file, std::size_t offset);

/// Of a Number's text. One that is out of range gives infinity or zero.
double valueOfNumber(std::string_view text);

}  // namespace fxdb::pipeline::rules
