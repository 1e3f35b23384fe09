#pragma once

// Classes of ASCII characters, which unlike those of <cctype> do not depend on the locale.

namespace fxdb::pipeline {

constexpr bool isSpace(char c) { return c == ' ' || (c >= '\t' && c <= '\r'); }
constexpr bool isDigit(char c) { return c >= '0' && c <= '9'; }
constexpr bool isLetter(char c) { return (c >= 'a' && c <= 'z') || (c >= 'A' && c <= 'Z'); }

}  // namespace fxdb::pipeline
