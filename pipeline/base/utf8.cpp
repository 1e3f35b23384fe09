#include "pipeline/base/utf8.h"

#include <rapidjson/encodings.h>
#include <rapidjson/memorystream.h>

#include <algorithm>
#include <array>
#include <cstring>

namespace fxdb::pipeline {
namespace {

constexpr char32_t kReplacement = 0xFFFD;
constexpr std::size_t kLongestQuote = 80;

struct Decoded {
  char32_t character = kReplacement;
  std::size_t length = 0;
};

Decoded decode(std::string_view text) {
  rapidjson::MemoryStream stream(text.data(), text.size());
  unsigned character = 0;
  if (text.empty() || !rapidjson::UTF8<>::Decode(stream, &character)) {
    return {};
  }
  return {character, stream.Tell()};
}

/// DEL, the C1 controls, and what breaks a line or changes the direction of text.
bool isWideControl(char32_t character) {
  return (character >= 0x7F && character < 0xA0) || character == 0x061C || character == 0x200E ||
         character == 0x200F || (character >= 0x2028 && character <= 0x202E) ||
         (character >= 0x2066 && character <= 0x2069);
}

char32_t toVisible(char32_t character) {
  constexpr char32_t kControlPictures = 0x2400;
  if (character < 0x20) {
    return character == '\t' ? U' ' : kControlPictures + character;
  }
  return isWideControl(character) ? kReplacement : character;
}

/// Moves the leading bytes from `lowest` to `~` in one step, since most text has no others.
void movePlainStart(std::string_view& text, char lowest, std::string& target) {
  std::size_t length = 0;
  while (length < text.size() && text[length] >= lowest && text[length] <= '~') {
    ++length;
  }
  target += text.substr(0, length);
  text.remove_prefix(length);
}

template <typename Replace>
std::string mapCharacters(std::string_view text, Replace replace) {
  std::string mapped;
  for (movePlainStart(text, ' ', mapped); !text.empty(); movePlainStart(text, ' ', mapped)) {
    const Decoded decoded = decode(text);
    appendCharacter(replace(decoded.character), mapped);
    text.remove_prefix(std::max<std::size_t>(decoded.length, 1));
  }
  return mapped;
}

constexpr std::size_t kChunk = 64;

/// Nearly all content is ASCII, so that is tested a word at a time. The text has at least a chunk.
bool startsWithAsciiChunk(std::string_view text) {
  std::array<std::uint64_t, kChunk / sizeof(std::uint64_t)> words = {};
  std::memcpy(words.data(), text.data(), kChunk);
  const std::uint64_t bits =
      words[0] | words[1] | words[2] | words[3] | words[4] | words[5] | words[6] | words[7];
  return (bits & 0x8080808080808080U) == 0;
}

std::size_t countContinuationBytes(std::string_view text) {
  return static_cast<std::size_t>(std::ranges::count_if(text, isContinuationByte));
}

}  // namespace

std::size_t characterLength(std::string_view text) { return decode(text).length; }

std::size_t findInvalidUtf8(std::string_view text) {
  for (std::size_t offset = 0; offset < text.size();) {
    if (offset + kChunk <= text.size() && startsWithAsciiChunk(text.substr(offset))) {
      offset += kChunk;
      continue;
    }
    const std::size_t length = characterLength(text.substr(offset));
    if (length == 0) {
      return offset;
    }
    offset += length;
  }
  return std::string_view::npos;
}

std::u32string toCharacters(std::string_view text) {
  std::u32string characters;
  while (!text.empty()) {
    const Decoded decoded = decode(text);
    characters += decoded.character;
    text.remove_prefix(std::max<std::size_t>(decoded.length, 1));
  }
  return characters;
}

std::size_t countCharacters(std::string_view text) {
  std::size_t count = text.size();
  for (; text.size() >= kChunk; text.remove_prefix(kChunk)) {
    if (!startsWithAsciiChunk(text)) {
      count -= countContinuationBytes(text.substr(0, kChunk));
    }
  }
  return count - countContinuationBytes(text);
}

void appendCharacter(char32_t character, std::string& text) {
  struct Output {
    std::string& target;
    void Put(char byte) { target += byte; }  // NOLINT(readability-identifier-naming)
  } output{text};
  rapidjson::UTF8<>::Encode(output, character);
}

std::string toValidUtf8(std::string_view text) {
  return mapCharacters(text, [](char32_t character) { return character; });
}

std::string printable(std::string_view text) { return mapCharacters(text, toVisible); }

std::string printableJson(std::string_view json) {
  constexpr std::string_view kDigits = "0123456789ABCDEF";
  std::string escaped;
  for (movePlainStart(json, '\n', escaped); !json.empty(); movePlainStart(json, '\n', escaped)) {
    const Decoded decoded = decode(json);
    const std::size_t length = std::max<std::size_t>(decoded.length, 1);
    if (isWideControl(decoded.character)) {
      escaped += "\\u";
      for (const unsigned shift : {12U, 8U, 4U, 0U}) {
        escaped += kDigits[(decoded.character >> shift) & 0xFU];
      }
    } else {
      escaped += json.substr(0, length);
    }
    json.remove_prefix(length);
  }
  return escaped;
}

std::string quote(std::string_view text) {
  std::size_t end = std::min(text.size(), kLongestQuote);
  while (end > 0 && end < text.size() && isContinuationByte(text[end])) {
    --end;
  }
  return "'" + printable(text.substr(0, end)) + (end < text.size() ? "…'" : "'");
}

std::string printableLines(std::string_view text) {
  std::string lines;
  for (std::size_t end = text.find('\n'); end != std::string_view::npos; end = text.find('\n')) {
    lines += printable(text.substr(0, end)) + "\n";
    text.remove_prefix(end + 1);
  }
  return lines + printable(text);
}

}  // namespace fxdb::pipeline
