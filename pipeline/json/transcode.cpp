#include "pipeline/json/transcode.h"

#include <algorithm>
#include <array>

#include "pipeline/base/utf8.h"

namespace fxdb::pipeline {
namespace {

/// The bytes from 0x80 to 0x9F, where it departs from Unicode. Five of them mean nothing.
constexpr std::array<char16_t, 32> kWindows1252 = {
    0x20AC, 0,      0x201A, 0x0192, 0x201E, 0x2026, 0x2020, 0x2021, 0x02C6, 0x2030, 0x0160,
    0x2039, 0x0152, 0,      0x017D, 0,      0,      0x2018, 0x2019, 0x201C, 0x201D, 0x2022,
    0x2013, 0x2014, 0x02DC, 0x2122, 0x0161, 0x203A, 0x0153, 0,      0x017E, 0x0178};

constexpr char32_t kFirstHighSurrogate = 0xD800;
constexpr char32_t kFirstLowSurrogate = 0xDC00;
constexpr char32_t kSurrogatesOfASort = 0x400;

bool isSurrogate(char32_t unit, char32_t first) {
  return unit >= first && unit < first + kSurrogatesOfASort;
}

char32_t takeUnit(std::string_view& bytes, std::size_t size, bool isBigEndian) {
  char32_t unit = 0;
  for (std::size_t index = 0; index < size; ++index) {
    unit = (unit << 8U) | static_cast<unsigned char>(bytes[isBigEndian ? index : size - 1 - index]);
  }
  bytes.remove_prefix(size);
  return unit;
}

}  // namespace

bool transcodeWide(std::string_view bytes, std::size_t unitSize, bool isBigEndian,
                   std::string& text) {
  text.reserve(text.size() + (bytes.size() / unitSize));
  while (bytes.size() >= unitSize) {
    char32_t character = takeUnit(bytes, unitSize, isBigEndian);
    if (character < 0x80) {
      text += static_cast<char>(character);
      continue;
    }
    if (unitSize == 2 && isSurrogate(character, kFirstHighSurrogate) && bytes.size() >= unitSize) {
      const char32_t low = takeUnit(bytes, unitSize, isBigEndian);
      if (!isSurrogate(low, kFirstLowSurrogate)) {
        return false;
      }
      character = 0x10000 + ((character - kFirstHighSurrogate) << 10U) + (low - kFirstLowSurrogate);
    }
    if (character > 0x10FFFF || isSurrogate(character, kFirstHighSurrogate) ||
        isSurrogate(character, kFirstLowSurrogate)) {
      return false;
    }
    appendCharacter(character, text);
  }
  return bytes.empty();
}

bool transcodeWindows1252(std::string_view bytes, std::string& text) {
  for (const char c : bytes) {
    const auto byte = static_cast<unsigned char>(c);
    if (byte < 0x80) {
      text += c;
      continue;
    }
    const char32_t character = byte < 0xA0 ? kWindows1252[byte - 0x80U] : byte;
    if (character == 0) {
      return false;
    }
    appendCharacter(character, text);
  }
  return true;
}

std::string encodeWide(std::string_view text, std::size_t unitSize, bool isBigEndian) {
  std::string bytes;
  const auto addUnit = [&](char32_t unit) {
    for (std::size_t index = 0; index < unitSize; ++index) {
      bytes += static_cast<char>(unit >> (8 * (isBigEndian ? unitSize - 1 - index : index)));
    }
  };
  for (const char32_t character : toCharacters(text)) {
    if (unitSize == 2 && character >= 0x10000) {
      addUnit(kFirstHighSurrogate + ((character - 0x10000) >> 10U));
      addUnit(kFirstLowSurrogate + ((character - 0x10000) % kSurrogatesOfASort));
    } else {
      addUnit(character);
    }
  }
  return bytes;
}

std::optional<std::string> encodeWindows1252(std::string_view text) {
  std::string bytes;
  for (const char32_t character : toCharacters(text)) {
    if (character < 0x80 || (character >= 0xA0 && character <= 0xFF)) {
      bytes += static_cast<char>(character);
      continue;
    }
    const auto* found = std::ranges::find(kWindows1252, character);
    if (found == kWindows1252.end()) {
      return std::nullopt;
    }
    bytes += static_cast<char>(0x80 + (found - kWindows1252.begin()));
  }
  return bytes;
}

}  // namespace fxdb::pipeline
