#include "fxdb/battle.h"

#include <random>

#include "tests/ports/probe/probe.h"

namespace probe {
namespace {

namespace battle = fxdb::battle;

void require(const battle::Refusal& refusal) {
  if (refusal) {
    fail(refusal->message);
  }
}

battle::Battle startDoubles(const battle::Engine& engine) {
  const battle::MonSetup moth = {.name = "Zo\xC3\xAB",
                                 .species = "Wickmoth",
                                 .ability = "Suncaller",
                                 .moves = {"Cinder Spray", "Squall", "Hunker"},
                                 .level = 50,
                                 .item = "Coal Charm"};
  const battle::MonSetup jester = {.name = "Jo",
                                   .species = "Japester",
                                   .ability = "Jumpy",
                                   .moves = {"Beckon", "Egg On", "Din", "Jeer"},
                                   .level = 50,
                                   .item = "Sunplum"};
  const battle::Team team = {.members = {moth, jester, jester, moth}};
  const battle::Setup setup = {.seed = 0x123456789AB,
                               .type = battle::BattleType::Doubles,
                               .sides = {{{"A", {{"a", "A", team}}}, {"B", {{"b", "B", team}}}}},
                               .options = {.validateTeams = false}};
  battle::Battle started = must(battle::Battle::create(engine, setup));
  require(started.start());
  return started;
}

void answer(battle::Battle& game, std::size_t player, std::mt19937& random) {
  std::vector<battle::Choice> made;
  std::vector<battle::Choice> next;
  for (game.legalChoices(player, made, next); !next.empty();
       game.legalChoices(player, made, next)) {
    made.push_back(next.at(random() % next.size()));
  }
  require(game.choose(player, made));
}

}  // namespace

Bytes playBattle(const fxdb::Pack& pack, const std::optional<Bytes>& save) {
  const battle::Engine engine = must(battle::Engine::create(pack));
  battle::Battle game = save ? must(battle::Battle::load(engine, *save)) : startDoubles(engine);
  std::mt19937 random(game.turn());
  // An odd number, so that the save has one player's answer and waits for the other's.
  for (int answers = 0; answers < 9 && !game.isOver(); ++answers) {
    answer(game, game.awaits(0) ? 0 : 1, random);
  }
  Bytes saved = game.save();
  std::string log;
  game.takeLog(log);
  say(log);
  return saved;
}

}  // namespace probe
