#include "fxdb/teams.h"
#include "tests/fuzz/building.h"
#include "tests/fuzz/exercise.h"
#include "tests/fuzz/targets.h"
#include "tools/simulation/battle_file.h"
#include "tools/simulation/content_tests/test_sources.h"
#include "tools/simulation/recording.h"

namespace fxdb::test::fuzz {
namespace {

namespace sim = simulation::core;

constexpr std::string_view kChoicesHeader = "\n==> choices\n";

void chooseEach(battle::Battle& battle, std::string_view lines) {
  while (!lines.empty() && !battle.isOver()) {
    const std::string_view line = lines.substr(0, lines.find('\n'));
    lines.remove_prefix(std::min(line.size() + 1, lines.size()));
    std::size_t player = 0;
    while (player + 1 < battle.playerCount() && !battle.awaits(player)) {
      ++player;
    }
    static_cast<void>(line.empty() ? battle.proceed() : battle.choose(player, line));
  }
}

void checkReplays(const battle::Engine& engine, const sim::ParsedBattle& record) {
  const sim::Recording recording = sim::play(engine, record);
  const sim::ParsedBattle saved = sim::parseBattle("saved", sim::toJsonLine(record, recording));
  const auto difference = sim::firstMismatch(saved, sim::play(engine, saved));
  require(!difference, "a recording replays: " + difference.value_or(simulation::Mismatch{}).what);
  sim::firstMismatch(record, recording);
}

void readAsTestFile(const Pack& pack, std::string_view input) {
  const content_tests::TestFile file =
      content_tests::readTestFile("tests", std::string(input), sim::NamedFiles::Refused);
  require(file.tests.empty() != file.mistakes.empty(), "a test file has tests, or says why not");
  if (!file.tests.empty()) {
    std::vector<pipeline::EntriesText> root;
    content_tests::addScripts(file, 0, root);
    content_tests::addEntries(file, pack, root);
  }
}

void readAsPaste(const Pack& pack, std::string_view input) {
  const auto checked = simulation::parseTeams(input, "teams", {.pack = pack});
  require(checked || !checked.error().empty(), "a refusal of teams says why");
  const auto teams = simulation::parseTeams(input, "teams");
  const simulation::Paste written = teams ? simulation::writePaste(*teams) : simulation::Paste{};
  if (teams && written.losses.empty()) {
    const auto again = simulation::parseTeams(written.text, "written");
    require(again && simulation::writePaste(*again).text == written.text,
            "a paste that loses nothing reads back the same");
  }
}

}  // namespace

void runBattle(std::string_view input) {
  static const Pack pack = *Pack::open(projectFile("tests/compatibility/format-1/starter.fxdb"));
  const std::size_t split = std::min(input.find(kChoicesHeader), input.size());
  readAsPaste(pack, input);
  try {
    readAsTestFile(pack, input);
    const sim::ParsedBattle record =
        sim::parseBattle("battle", std::string(input.substr(0, split)));
    const battle::Engine engine = *battle::Engine::create(pack, kLimits);
    if (!record.steps.empty()) {
      checkReplays(engine, record);
    }
    battle::Battle battle = sim::prepareBattle(pack, engine, record);
    sim::startBattle(battle, record);
    chooseEach(battle, input.substr(std::min(split + kChoicesHeader.size(), input.size())));
    playOn(battle, record.setup, seedOf(input), 8);
  } catch (const sim::BadInput& refusal) {
    require(*refusal.what() != '\0', "a refusal says why");
  }
}

}  // namespace fxdb::test::fuzz
