#pragma once

#include <algorithm>
#include <charconv>
#include <string_view>
#include <utility>
#include <vector>

namespace fxdb::battle::core {

/// The number that the text starts with, or 0.
inline int leadingNumber(std::string_view text) {
  int number = 0;
  std::from_chars(text.data(), text.data() + text.size(), number);
  return number;
}

/// Removes and gives what comes before the first separator.
inline std::string_view takeUntil(char separator, std::string_view& text) {
  const std::string_view first = text.substr(0, text.find(separator));
  text.remove_prefix(std::min(first.size() + 1, text.size()));
  return first;
}

/// The text of a log line, in parts that refer to it.
struct ParsedLine {
  using Field = std::pair<std::string_view, std::string_view>;

  explicit ParsedLine(std::string_view line = {}) { parse(line); }

  /// Reuses its memory.
  void parse(std::string_view line) {
    text = line;
    header = takeUntil('|', line);
    fields.clear();
    while (!line.empty()) {
      std::string_view value = takeUntil('|', line);
      const std::string_view key = takeUntil(':', value);
      fields.emplace_back(key, value);
    }
  }

  bool has(std::string_view key) const {
    return std::ranges::find(fields, key, &Field::first) != fields.end();
  }
  /// Empty for a flag, and for a key that it lacks.
  std::string_view operator[](std::string_view key) const {
    const auto found = std::ranges::find(fields, key, &Field::first);
    return found == fields.end() ? "" : found->second;
  }

  std::string_view text;
  std::string_view header;
  std::vector<Field> fields;
};

}  // namespace fxdb::battle::core
