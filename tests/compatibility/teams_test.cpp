#include "fxdb/teams.h"

#include <gtest/gtest.h>

#include "tests/compatibility/fixtures.h"

namespace game {
namespace {

TEST(TeamsLibrary, ReadsAndWritesAPaste) {
  namespace simulation = fxdb::simulation;
  const std::string text =
      "=== [ou] Rain ===\n\nEel (Voltlamprey)\nAbility: Dynamo\n"
      "Bold Nature\n- Arc Bolt\n";
  int warnings = 0;
  const simulation::ReadTeamsOptions options{.pack = std::nullopt,
                                             .onWarning = [&](std::string_view) { ++warnings; }};
  std::vector<simulation::NamedTeam> teams =
      must(simulation::parseTeams(text + "=== Empty ===", "rain.txt", options));
  ASSERT_EQ(teams.size(), 1U);
  EXPECT_EQ(warnings, 1);
  EXPECT_EQ(teams[0].name + teams[0].format + teams[0].team.members.at(0).name, "RainouEel");

  teams[0].team.bag["Tonic"] = 1;
  const simulation::Paste paste = simulation::writePaste(teams);
  EXPECT_EQ(paste.text, text);
  EXPECT_EQ(paste.losses.size(), 1U);

  EXPECT_FALSE(simulation::readTeams("no such paste.txt"));
  const auto named = simulation::parseTeams(R"({"teams": [{"team": {"file": "a.txt"}}]})", "list");
  ASSERT_FALSE(named);
  EXPECT_TRUE(named.error().starts_with("list:1:30: text that is not read from a file"));
}

}  // namespace
}  // namespace game
