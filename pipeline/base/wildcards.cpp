#include "pipeline/base/wildcards.h"

#include <optional>
#include <string>
#include <utility>
#include <vector>

#include "pipeline/base/utf8.h"

namespace fxdb::pipeline {
namespace {

struct CharacterSet {
  /// The first and the last character of each range.
  std::u32string ranges;
  bool isNegated = false;

  bool contains(char32_t character) const {
    for (std::size_t i = 0; i < ranges.size(); i += 2) {
      if (ranges[i] <= character && character <= ranges[i + 1]) {
        return !isNegated;
      }
    }
    return isNegated;
  }
};

bool takeCharacterClass(std::u32string_view& pattern, CharacterSet& set) {
  static constexpr std::pair<std::u32string_view, std::u32string_view> kClasses[] = {
      {U"[:alnum:]", U"09AZaz"},   {U"[:alpha:]", U"AZaz"},
      {U"[:blank:]", U"\t\t  "},   {U"[:cntrl:]", U"\x01\x1f\x7f\x7f"},
      {U"[:digit:]", U"09"},       {U"[:graph:]", U"!~"},
      {U"[:lower:]", U"az"},       {U"[:print:]", U" ~"},
      {U"[:punct:]", U"!/:@[`{~"}, {U"[:space:]", U"\t\r  "},
      {U"[:upper:]", U"AZ"},       {U"[:xdigit:]", U"09AFaf"}};
  for (const auto& [name, ranges] : kClasses) {
    if (pattern.starts_with(name)) {
      pattern.remove_prefix(name.size());
      set.ranges += ranges;
      return true;
    }
  }
  return false;
}

char32_t takeLiteralCharacter(std::u32string_view& pattern) {
  if (pattern.size() > 1 && pattern.front() == '\\') {
    pattern.remove_prefix(1);
  }
  const char32_t character = pattern.front();
  pattern.remove_prefix(1);
  return character;
}

/// Takes nothing if the bracket is never closed.
std::optional<CharacterSet> takeBracketedSet(std::u32string_view& pattern) {
  CharacterSet set;
  set.isNegated = pattern.starts_with(U"[!") || pattern.starts_with(U"[^");
  std::u32string_view rest = pattern.substr(set.isNegated ? 2 : 1);
  while (!rest.empty()) {
    if (rest.front() == ']' && !set.ranges.empty()) {
      pattern = rest.substr(1);
      return set;
    }
    if (takeCharacterClass(rest, set)) {
      continue;
    }
    set.ranges += takeLiteralCharacter(rest);
    if (rest.size() > 1 && rest[0] == '-' && rest[1] != ']') {
      rest.remove_prefix(1);
      set.ranges += takeLiteralCharacter(rest);
    } else {
      set.ranges += set.ranges.back();
    }
  }
  return std::nullopt;
}

/// The characters that the pattern's first part stands for.
CharacterSet takeCharacterSet(std::u32string_view& pattern) {
  if (pattern.front() == '?' || pattern.front() == '*') {
    pattern.remove_prefix(1);
    return {.ranges = {}, .isNegated = true};
  }
  if (pattern.front() == '[') {
    if (std::optional<CharacterSet> set = takeBracketedSet(pattern)) {
      return *std::move(set);
    }
  }
  return {.ranges = std::u32string(2, takeLiteralCharacter(pattern))};
}

}  // namespace

bool matchesWildcards(std::string_view pattern, std::string_view text) {
  const std::u32string characters = toCharacters(text);
  // For each length, whether the pattern so far matches that much of the text.
  std::vector<bool> matches = {true};
  matches.resize(characters.size() + 1);
  const std::u32string parts = toCharacters(pattern);
  for (std::u32string_view rest = parts; !rest.empty();) {
    const bool isStar = rest.front() == '*';
    const CharacterSet set = takeCharacterSet(rest);
    std::vector<bool> next = {isStar && matches[0]};
    for (std::size_t i = 0; i < characters.size(); ++i) {
      next.push_back(isStar ? matches[i + 1] || next[i]
                            : matches[i] && set.contains(characters[i]));
    }
    matches = std::move(next);
  }
  return matches.back();
}

}  // namespace fxdb::pipeline
