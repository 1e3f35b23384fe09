#include "fxdb/balance_report.h"

#include <gtest/gtest.h>

#include <initializer_list>
#include <string>
#include <string_view>

#include "fxdb/diff.h"

namespace game {
namespace {

using fxdb::simulation::BalanceFormat;
using fxdb::simulation::renderBalance;

fxdb::simulation::BalanceReport reportWithEveryVerdict() {
  fxdb::simulation::BalanceReport report;
  report.entries = {{"move", "dull", "Dull", 0.5, 0.49, -0.05, 0.03, false, 400, 0.01, true},
                    {"move", "ember", "<b>|Ember", 0.5, 0.7, 0.1, 0.3, true, 200, 0.9},
                    {.kind = "item", .id = "lost", .obstacle = "<b>nobody\nholds it"},
                    {"move", "tap", "Tap", 0.5, 0.4, -0.15, -0.05, true, 800, 0.5}};
  report.players[0].strategy = fxdb::battle::Strategy::Greedy;
  report.confidence = 0.95;
  report.isComplete = false;
  return report;
}

/// The first of the pieces that does not follow the one before it.
std::string_view firstOutOfOrder(std::string_view text,
                                 std::initializer_list<std::string_view> pieces) {
  std::size_t position = 0;
  for (const std::string_view piece : pieces) {
    position = text.find(piece, position);
    if (position == std::string_view::npos) {
      return piece;
    }
  }
  return "";
}

TEST(BalanceFormats, GiveTheFiguresAndTheirLimits) {
  const auto report = reportWithEveryVerdict();
  EXPECT_EQ(firstOutOfOrder(renderBalance(report, {.colour = false, .subject = "a → b"}),
                            {"Balance of a → b: 1 stronger, 1 weaker, 1 unclear, 1 not measured.",
                             "interrupted", "move:ember  50.0%  70.0%   +20.0  +10.0 to +30.0",
                             "unclear, hardly used", "weaker", "not measured: <b>nobody", "95%",
                             "greedy against random"}),
            "");
  EXPECT_EQ(firstOutOfOrder(renderBalance(report, {.format = BalanceFormat::Markdown}),
                            {"interrupted", "\\|Ember", "| +20.0 |", "**stronger**", "hardly used",
                             "not measured", "greedy against random"}),
            "");
  EXPECT_EQ(firstOutOfOrder(renderBalance(report, {.format = BalanceFormat::Json}),
                            {R"("complete": false)", "greedy against random",
                             R"("hardly_used": true)", R"("new": 0.7)", R"("interval": [0.1, 0.3])",
                             R"("interval": [-1, 1])", R"("obstacle": "<b>nobody\nholds it")"}),
            "");
}

TEST(BalanceFormats, LinkThePlotsToTheDiffAndKeepNamesAsText) {
  auto report = reportWithEveryVerdict();
  const fxdb::Difference difference{
      "<b>old", "new", {{.kind = "move", .id = "tap", .details = {{.path = "<b>power"}}}}};
  const std::string page =
      renderBalance(report, {.format = BalanceFormat::Html, .difference = &difference});
  EXPECT_EQ(firstOutOfOrder(page, {"greedy against random", "interrupted", "&#60;b&#62;|Ember",
                                   "hardly used", R"(<a href="#diff-2">Tap</a>)", "<svg",
                                   "not measured", R"(id="diff-2")", "&#60;b&#62;power"}),
            "");

  report.isRanking = true;
  const fxdb::simulation::EntryBalance ember = report.entries[1];
  report.entries.insert(report.entries.end(), 300, ember);
  const std::string ranking = renderBalance(report, {BalanceFormat::Html, false, "<b>pack"});
  EXPECT_EQ(firstOutOfOrder(ranking, {"<h2>item</h2>", "<h2>move</h2>", R"(href="#entry-303")",
                                      R"(id="entry-303")"}),
            "");
  EXPECT_EQ((page + ranking).find("<b>"), std::string::npos);
}

}  // namespace
}  // namespace game
