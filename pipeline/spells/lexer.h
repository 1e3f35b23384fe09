#pragma once

#include <cstdint>
#include <string>
#include <string_view>
#include <vector>

#include "pipeline/base/source_file.h"

namespace fxdb::pipeline::spells {

enum class TokenKind : std::uint8_t { Name, Reserved, Number, String, Script, Bad, End };

struct Token {
  TokenKind kind = TokenKind::End;
  Span span = {};
  /// One spelling for each meaning. For a Bad token, what is wrong.
  std::string text = {};
};

/// Keywords and signs are Reserved. The last token is the End.
std::vector<Token> tokenize(const SourceFile& file);

/// What a String token stands for.
std::string unquote(std::string_view spelling);

bool isDirection(std::string_view word);
bool isKeywordInAnyCase(std::string_view word);

}  // namespace fxdb::pipeline::spells
