#pragma once

#include <cstdint>
#include <optional>
#include <string_view>
#include <vector>

#include "fxdb/value.h"
#include "pipeline/base/source_file.h"

namespace fxdb::pipeline::fxscript {

enum class TokenKind : std::uint8_t {
  Name,
  Number,
  String,
  /// `$name`.
  Parameter,
  /// From `@` to the end of the line or its comment.
  Directive,
  Symbol,
  LineEnd,
  /// Reported only when it is parsed, since the chain that led there is known then.
  Invalid,
};

struct Token {
  bool is(std::string_view spelling) const { return text == spelling; }

  TokenKind kind = TokenKind::LineEnd;
  std::string_view text;
  Span span;
};

using Tokens = std::vector<Token>;

/// The last is always a LineEnd.
Tokens tokenize(std::string_view text, const SourceFile* file);

/// Empty if it is malformed or does not fit.
std::optional<Value> parseNumber(std::string_view text);

struct Directive {
  std::string_view name;
  /// Without its quotes, if it has any.
  std::string_view argument;
};

Directive splitDirective(std::string_view text);

}  // namespace fxdb::pipeline::fxscript
