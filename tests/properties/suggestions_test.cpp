#include <random>

#include "pipeline/diagnostics/suggest.h"
#include "tests/support/testing.h"

namespace fxdb::test {
namespace {

std::size_t plainDistance(const std::string& a, const std::string& b) {
  std::vector table(a.size() + 1, std::vector<std::size_t>(b.size() + 1));
  for (std::size_t i = 0; i <= a.size(); ++i) {
    for (std::size_t j = 0; j <= b.size(); ++j) {
      std::size_t& edits = table[i][j] = i + j;
      if (i > 0 && j > 0) {
        edits = std::min({table[i - 1][j] + 1, table[i][j - 1] + 1,
                          table[i - 1][j - 1] + (a[i - 1] == b[j - 1] ? 0 : 1)});
      }
      if (i > 1 && j > 1 && a[i - 1] == b[j - 2] && a[i - 2] == b[j - 1]) {
        edits = std::min(edits, table[i - 2][j - 2] + 1);
      }
    }
  }
  return table[a.size()][b.size()];
}

TEST(Suggestions, AreMadeWithinOneEditForEveryThreeLetters) {
  std::mt19937 random(4);
  const auto word = [&] {
    std::string letters(3 + (random() % 9), 'a');
    std::ranges::generate(letters, [&] { return "abc"[random() % 3]; });
    return letters;
  };
  for (int trial = 0; trial < 5000; ++trial) {
    const std::string written = word();
    const std::string known = word();
    pipeline::Suggester suggester(written);
    suggester.consider(known);
    ASSERT_EQ(suggester.best() == known, plainDistance(written, known) <= written.size() / 3)
        << written << " " << known;
  }
}

}  // namespace
}  // namespace fxdb::test
