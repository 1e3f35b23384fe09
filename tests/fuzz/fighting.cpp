#include <random>

#include "tests/fuzz/building.h"
#include "tests/fuzz/exercise.h"
#include "tools/simulation/battle_file.h"
#include "tools/simulation/narrator.h"
#include "tools/simulation/random_player.h"
#include "tools/simulation/recording.h"
#include "tools/simulation/views_json.h"

namespace fxdb::test::fuzz {
namespace {

namespace sim = simulation::core;

using battle::Battle;

class TeamMaker {
 public:
  TeamMaker(const Pack& pack, std::uint64_t seed) : pack_(pack), random_(seed) {}

  battle::Setup makeSetup() {
    battle::Setup setup{.seed = random_(), .type = static_cast<battle::BattleType>(random_() % 3)};
    setup.rules = {"Mega Evolution", "Z-Moves", "Terastallization", "Dynamax", "Bag Items"};
    if (const std::optional<std::string> clause = perhaps("clause")) {
      setup.rules.push_back(*clause);
    }
    setup.weather = perhaps("condition");
    setup.terrain = perhaps("condition");
    setup.options = {.validateTeams = false, .log = {.callbacks = random_() % 8 == 0}};
    for (const std::size_t side : {0, 1}) {
      const std::string name = side == 0 ? "a" : "b";
      setup.sides[side] = {name, {{.id = name, .name = name, .team = makeTeam()}}};
    }
    if (random_() % 4 == 0) {
      setup.sides[0].players[0].role.kind = battle::Role::Kind::Protagonist;
      setup.sides[1].players[0].role = {battle::Role::Kind::Wild, true, true, true};
    }
    return setup;
  }

  std::string any(std::string_view kind) {
    const std::vector<Entry> entries = pack_.entries(kind);
    return entries.empty() ? "" : std::string(entries[random_() % entries.size()].id());
  }

 private:
  std::optional<std::string> perhaps(std::string_view kind, unsigned oneIn = 4) {
    const std::string id = any(kind);
    return !id.empty() && random_() % oneIn == 0 ? std::optional(id) : std::nullopt;
  }

  battle::Team makeTeam() {
    battle::Team team;
    for (const char* name : {"One", "Two", "Three", "Four"}) {
      battle::MonSetup& mon = team.members.emplace_back(battle::MonSetup{
          name, any("species"), any("ability"), {any("move"), any("move"), any("move")}, 30});
      mon.item = perhaps("item", 2);
      mon.status = perhaps("condition");
    }
    return team;
  }

  const Pack& pack_;
  std::mt19937_64 random_;
};

void readEverything(Battle& battle, const battle::Setup& setup) {
  pipeline::JsonWriter requests(pipeline::JsonWriter::Style::Compact);
  sim::writeRequests(battle, setup, requests);
  pipeline::JsonWriter player(pipeline::JsonWriter::Style::Compact);
  sim::writePlayer(battle.player(0), player);
  battle.field();
  sim::Narrator(setup, {}).tell(sim::takeLines(battle));
}

}  // namespace

void playOn(Battle& battle, const battle::Setup& setup, std::uint64_t seed, int rounds) {
  sim::RandomPlayer chooser(sim::RandomPlayer::Style::WithMechanics);
  sim::RandomPlayer switcher(sim::RandomPlayer::Style::WithSwitches);
  chooser.seed(seed);
  switcher.seed(seed);
  for (int round = 0; round < rounds && !battle.isOver(); ++round) {
    std::size_t player = 0;
    while (player < battle.playerCount() && !battle.awaits(player)) {
      ++player;
    }
    const battle::Refusal refusal =
        player == battle.playerCount()
            ? battle.proceed()
            : battle.choose(player, (round % 5 == 4 ? switcher : chooser).answer(battle, player));
    require(!refusal, "a battle can always go on: " + refusal.value_or(Error{}).message);
    if (round == rounds / 2) {
      battle = Battle(battle);
      readEverything(battle, setup);
    }
  }
  static_cast<void>(battle.endNow());
  readEverything(battle, setup);
}

void fight(const Pack& pack, std::uint64_t seed) {
  const Result<battle::Engine> engine = battle::Engine::create(pack, kLimits);
  if (!engine) {
    return;
  }
  TeamMaker maker(pack, seed);
  const battle::Setup setup = maker.makeSetup();
  Result<Battle> battle = Battle::create(*engine, setup);
  if (battle && !battle->start()) {
    static_cast<void>(battle->choose(0, "item " + maker.any("item") + ",-1"));
    playOn(*battle, setup, seed, 24);
  }
}

}  // namespace fxdb::test::fuzz
