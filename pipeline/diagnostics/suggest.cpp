#include "pipeline/diagnostics/suggest.h"

#include <algorithm>
#include <bit>
#include <cstdint>
#include <utility>
#include <vector>

#include "pipeline/base/common.h"
#include "pipeline/base/utf8.h"

namespace fxdb::pipeline {
namespace {

constexpr std::size_t kLongestName = 63;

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
    : verbatim_(written.substr(0, kLongestName + 1)),
      written_(toLower(written.substr(0, kLongestName))),
      sortedWords_(sortWords(written_)),
      characters_(charactersIn(written_)),
      bestDistance_(std::max<std::size_t>(written_.size() / 3, 1) + 1) {
  for (std::size_t position = 0; position < written_.size(); ++position) {
    places_[static_cast<unsigned char>(written_[position])] |= std::uint64_t{1} << position;
  }
}

// Hyyrö's method: a column of the usual table is held as bits that say where it rises and falls.
std::size_t Suggester::distanceTo(std::string_view candidate) const {
  if (written_.empty()) {
    return candidate.size();
  }
  const std::size_t lastRow = written_.size() - 1;
  std::size_t distance = written_.size();
  std::uint64_t rises = ~std::uint64_t{0};
  std::uint64_t falls = 0;
  std::uint64_t sameAsDiagonal = 0;
  std::uint64_t matches = 0;
  for (const char letter : candidate) {
    const std::uint64_t matchesBefore =
        std::exchange(matches, places_[static_cast<unsigned char>(detail::lowerAscii(letter))]);
    const std::uint64_t swaps = ((~sameAsDiagonal & matches) << 1U) & matchesBefore;
    sameAsDiagonal = (((matches & rises) + rises) ^ rises) | matches | falls | swaps;
    const std::uint64_t grown = falls | ~(sameAsDiagonal | rises);
    const std::uint64_t shrunk = sameAsDiagonal & rises;
    distance += ((grown >> lastRow) & 1U) - ((shrunk >> lastRow) & 1U);
    const std::uint64_t grownAbove = (grown << 1U) | 1U;
    rises = (shrunk << 1U) | ~(sameAsDiagonal | grownAbove);
    falls = grownAbove & sameAsDiagonal;
  }
  return distance;
}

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
  std::size_t distance = distanceTo(candidate);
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
  const std::string meant = concat(sigil, best_);
  return best_.empty() || meant == verbatim_ ? "" : concat("did you mean ", quote(meant), "?");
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
