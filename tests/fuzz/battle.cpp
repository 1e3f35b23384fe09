#include "tests/fuzz/building.h"
#include "tests/fuzz/exercise.h"
#include "tests/fuzz/targets.h"
#include "tools/battle/battle_file.h"
#include "tools/battle/recording.h"

namespace fxdb::test::fuzz {
namespace {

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

void checkReplays(const battle::Engine& engine, const cli::BattleRecord& record) {
  const cli::Recording recording = cli::play(engine, record);
  const cli::BattleRecord saved = cli::parseBattle("saved", cli::toJsonLine(record, recording));
  const auto difference = cli::firstMismatch(saved, cli::play(engine, saved));
  require(!difference, "a recording replays: " + difference.value_or(cli::Mismatch{}).what);
  cli::firstMismatch(record, recording);
}

}  // namespace

void runBattle(std::string_view input) {
  static const Pack pack = *Pack::open(projectFile("tests/compatibility/format-1/starter.fxdb"));
  const std::size_t split = std::min(input.find(kChoicesHeader), input.size());
  try {
    const cli::BattleRecord record =
        cli::parseBattle("battle", std::string(input.substr(0, split)));
    const battle::Engine engine = *battle::Engine::create(pack, kLimits);
    if (!record.steps.empty()) {
      checkReplays(engine, record);
    }
    battle::Battle battle = cli::prepareBattle(pack, engine, record);
    cli::startBattle(battle, record);
    chooseEach(battle, input.substr(std::min(split + kChoicesHeader.size(), input.size())));
    playOn(battle, record.setup, seedOf(input), 8);
  } catch (const cli::BadInput& refusal) {
    require(*refusal.what() != '\0', "a refusal says why");
  }
}

}  // namespace fxdb::test::fuzz
