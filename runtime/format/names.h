#pragma once

#include <algorithm>
#include <string>
#include <string_view>

#include "runtime/format/accents.h"

namespace fxdb::detail {

constexpr char lowerAscii(char c) {
  return c >= 'A' && c <= 'Z' ? static_cast<char>(c - 'A' + 'a') : c;
}

/// Of UTF-8.
constexpr bool isContinuationByte(char byte) {
  return (static_cast<unsigned char>(byte) & 0xC0U) == 0x80U;
}

constexpr bool isAscii(char byte) { return static_cast<unsigned char>(byte) < 0x80U; }

constexpr bool isIdCharacter(char c) { return (c >= 'a' && c <= 'z') || (c >= '0' && c <= '9'); }

constexpr bool isId(std::string_view text) { return std::ranges::all_of(text, isIdCharacter); }

/// Such as `rules.read`: bound by that language's library, and out of fxlang's reach.
constexpr bool isLanguageImport(std::string_view function) {
  return function.find('.') != std::string_view::npos;
}

/// `King's Rock` gives `kingsrock`. An accented letter is dropped, composed or not.
inline std::string toId(std::string_view name) {
  std::string id;
  for (std::size_t index = 0; index < name.size(); ++index) {
    const char lower = lowerAscii(name[index]);
    const std::string_view after = name.substr(index + 1);
    if (isIdCharacter(lower) &&
        (after.empty() || isAscii(after[0]) || !takesAccent(name[index], after))) {
      id += lower;
    }
  }
  return id;
}

inline std::string toLower(std::string_view text) {
  std::string lower(text);
  std::ranges::transform(lower, lower.begin(), lowerAscii);
  return lower;
}

constexpr bool equalsIgnoringCase(std::string_view left, std::string_view right) {
  return std::ranges::equal(left, right, {}, lowerAscii, lowerAscii);
}

/// Lets a map with strings as its keys be searched for a view.
struct TextHash : std::hash<std::string_view> {
  using is_transparent = void;  // NOLINT(readability-identifier-naming)
};

/// Joins strings without a formatting library, which the runtime does not link.
template <typename... Parts>
std::string concat(const Parts&... parts) {
  std::string text;
  (text.append(parts), ...);
  return text;
}

}  // namespace fxdb::detail
