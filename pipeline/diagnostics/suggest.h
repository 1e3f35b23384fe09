#pragma once

#include <array>
#include <cstdint>
#include <functional>
#include <span>
#include <string>
#include <string_view>

namespace fxdb::pipeline {

/// Finds the known name that a misspelt one most likely means.
class Suggester {
 public:
  explicit Suggester(std::string_view written);

  /// A summary of a name, for a caller that offers the same candidates to many Suggesters to keep.
  static std::uint64_t charactersIn(std::string_view name);

  void consider(std::string_view candidate) { consider(candidate, charactersIn(candidate)); }
  void consider(std::string_view candidate, std::uint64_t characters);

  template <typename Range, typename Projection = std::identity>
  Suggester& considerAll(const Range& candidates, Projection name = {}) {
    for (const auto& candidate : candidates) {
      consider(std::invoke(name, candidate));
    }
    return *this;
  }

  /// Empty if nothing is close.
  const std::string& best() const { return best_; }
  /// "did you mean 'x'?", or empty. It never repeats what was written.
  std::string help(std::string_view sigil = {}) const;

 private:
  /// Insertions, deletions, replacements and swaps of neighbours, ignoring case.
  std::size_t distanceTo(std::string_view candidate) const;

  std::string verbatim_;
  std::string written_;
  /// For each byte, a bit for each place that it has in `written_`.
  std::array<std::uint64_t, 256> places_ = {};
  std::string sortedWords_;
  std::uint64_t characters_;
  std::string best_;
  std::size_t bestDistance_;
};

/// "a, b or c".
std::string listWords(std::span<const std::string> words, std::string_view conjunction);

/// "a mon", "an effect".
std::string withArticle(std::string_view noun);

}  // namespace fxdb::pipeline
