#pragma once

#include <span>
#include <string_view>

namespace fxdb::detail {

/// A combining mark, the letters that Unicode composes it with, and what each of them becomes.
struct Accent {
  char16_t mark;
  std::u16string_view plain;
  std::u16string_view composed;
};

/// Those of Latin, Greek, Cyrillic and kana.
std::span<const Accent> allAccents();

/// Whether an ASCII letter and the UTF-8 after it are a decomposed form of an accented letter.
bool takesAccent(char letter, std::string_view after);

}  // namespace fxdb::detail
