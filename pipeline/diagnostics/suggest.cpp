#include "pipeline/diagnostics/suggest.h"

#include <algorithm>
#include <array>
#include <bit>
#include <cstdint>
#include <numeric>
#include <vector>

#include "pipeline/common.h"
#include "pipeline/source/utf8.h"

namespace fxdb::pipeline {
namespace {

constexpr std::size_t kLongestName = 63;

/// Insertions, deletions, replacements and swaps of neighbours, ignoring case. Any distance from
/// `enough` upward may be given as that.
std::size_t editDistance(std::string_view lower, std::string_view other, std::size_t enough) {
  using Row = std::array<std::uint8_t, kLongestName + 1>;
  std::array<Row, 3> rows{};
  std::iota(rows[0].begin(), rows[0].end(), 0);
  const auto same = [&](std::size_t i, std::size_t j) {
    return lower[i - 1] == detail::lowerAscii(other[j - 1]);
  };
  for (std::size_t i = 1; i <= lower.size(); ++i) {
    Row& row = rows[i % 3];
    const Row& above = rows[(i - 1) % 3];
    std::uint8_t least = row[0] = static_cast<std::uint8_t>(i);
    for (std::size_t j = 1; j <= other.size(); ++j) {
      int edits = std::min({above[j] + 1, row[j - 1] + 1, above[j - 1] + (same(i, j) ? 0 : 1)});
      if (i > 1 && j > 1 && same(i, j - 1) && same(i - 1, j)) {
        edits = std::min(edits, rows[(i - 2) % 3][j - 2] + 1);
      }
      row[j] = static_cast<std::uint8_t>(edits);
      least = std::min(least, row[j]);
    }
    if (least >= enough) {
      return enough;
    }
  }
  return rows[lower.size() % 3][other.size()];
}

/// Each character that only one of the names has takes an edit. This is far cheaper to find than
/// the distance, and rules out most candidates.
std::size_t fewestEdits(std::uint64_t a, std::uint64_t b) {
  return static_cast<std::size_t>(std::max(std::popcount(a & ~b), std::popcount(b & ~a)));
}

/// Equal for `status_cure` and `cure_status`.
std::string sortWords(std::string_view name) {
  std::vector<std::string_view> words;
  for (std::size_t end = 0; end != std::string_view::npos; name.remove_prefix(end + 1)) {
    end = name.find('_');
    words.push_back(name.substr(0, end));
  }
  std::ranges::sort(words);
  std::string sorted;
  for (const std::string_view word : words) {
    sorted += concat(word, "_");
  }
  return sorted;
}

}  // namespace

Suggester::Suggester(std::string_view written)
    : written_(toLower(written.substr(0, kLongestName))),
      sortedWords_(sortWords(written_)),
      characters_(charactersIn(written_)),
      bestDistance_(std::max<std::size_t>(written_.size() / 3, 1) + 1) {}

std::uint64_t Suggester::charactersIn(std::string_view name) {
  std::uint64_t bits = 0;
  for (const char letter : name) {
    bits |= std::uint64_t{1} << (static_cast<unsigned char>(detail::lowerAscii(letter)) % 64U);
  }
  return bits;
}

void Suggester::consider(std::string_view candidate, std::uint64_t characters) {
  const auto [shorter, longer] = std::minmax({candidate.size(), written_.size()});
  if (candidate.size() > kLongestName || longer - shorter >= bestDistance_ ||
      fewestEdits(characters_, characters) >= bestDistance_) {
    return;
  }
  std::size_t distance = editDistance(written_, candidate, std::max<std::size_t>(bestDistance_, 2));
  if (distance > 1 && shorter == longer && written_.find('_') != std::string::npos &&
      sortWords(candidate) == sortedWords_) {
    distance = 1;
  }
  if (distance < bestDistance_ && distance < longer) {
    best_ = candidate;
    bestDistance_ = distance;
  }
}

std::string Suggester::help(std::string_view sigil) const {
  return best_.empty() ? "" : concat("did you mean ", quote(concat(sigil, best_)), "?");
}

std::string listWords(std::span<const std::string> words, std::string_view conjunction) {
  std::string text;
  for (std::size_t index = 0; index < words.size(); ++index) {
    if (index > 0) {
      text += index + 1 == words.size() ? concat(" ", conjunction, " ") : ", ";
    }
    text += words[index];
  }
  return text;
}

std::string withArticle(std::string_view noun) {
  return concat(noun.find_first_of("aeiou") == 0 ? "an " : "a ", noun);
}

}  // namespace fxdb::pipeline
