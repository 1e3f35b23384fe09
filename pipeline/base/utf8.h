#pragma once

#include <cstddef>
#include <string>
#include <string_view>

#include "runtime/format/names.h"

namespace fxdb::pipeline {

using detail::isContinuationByte;

/// The length of the character that `text` starts with, or 0 if that is not valid UTF-8.
std::size_t characterLength(std::string_view text);

/// The offset of the first byte that is not valid UTF-8, or npos.
std::size_t findInvalidUtf8(std::string_view text);

/// An invalid byte becomes U+FFFD.
std::u32string toCharacters(std::string_view text);

std::size_t countCharacters(std::string_view text);

void appendCharacter(char32_t character, std::string& text);

/// With invalid bytes replaced.
std::string toValidUtf8(std::string_view text);

/// Also with control characters replaced by visible ones, one for one, so that a user's text can
/// neither steer a terminal nor forge a line.
std::string printable(std::string_view text);
/// The same, but line feeds stay as they are.
std::string printableLines(std::string_view text);
/// The same JSON value, with escapes for the control characters that JSON lets stand.
std::string printableJson(std::string_view json);

/// Printable, shortened if long, and in single quotes.
std::string quote(std::string_view text);

}  // namespace fxdb::pipeline
