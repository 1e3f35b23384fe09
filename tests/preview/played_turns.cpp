// Usage: fxdb_played_turns PACK BATTLES SEED TURNS PLAYS
// Plays each set-up at random. In each turn it previews one move, plays that move PLAYS times while
// all others pass, and compares the preview with what the log says. Prints counts as JSON.

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <cstdio>
#include <map>
#include <random>
#include <sstream>
#include <stdexcept>

#include "fxdb/battle_damage.h"
#include "fxdb/simulation.h"
#include "runtime/battle/api/access.h"
#include "runtime/battle/players/estimate.h"

namespace {

using namespace fxdb::battle;

template <typename T>
T must(fxdb::Result<T> result) {
  if (!result) {
    throw std::runtime_error(result.error());
  }
  return *std::move(result);
}

void accept(const Refusal& refusal) {
  if (refusal) {
    throw std::runtime_error(refusal->message);
  }
}

struct Harm {
  int damage = 0;
  bool knockedOut = false;
};

/// What moves did to one Mon, by the exact lines of a turn's log.
Harm readHarm(const std::string& log, const std::string& mon, int hp) {
  Harm harm;
  std::istringstream lines(log);
  for (std::string line; std::getline(lines, line) && line != "residual";) {
    if (!line.starts_with("split|") || !std::getline(lines, line) ||
        line.find("|mon:" + mon) == std::string::npos) {
      continue;
    }
    const int now = std::stoi(line.substr(line.find("|health:") + 8));
    if (line.starts_with("damage|") && line.find("|from:") == std::string::npos) {
      harm = {harm.damage + hp - now, now == 0};
    }
    hp = now;
  }
  return harm;
}

class Comparison {
 public:
  Comparison(std::uint64_t seed, int plays) : random_(seed), plays_(plays) {}

  void playOut(Battle battle, int turns) {
    accept(battle.start());
    while (!battle.isOver() && battle.turn() <= turns) {
      const std::size_t user = random_() % battle.playerCount();
      if (battle.awaits(user) && battle.request(user)->kind == Request::Kind::Turn) {
        std::string earlier;
        battle.takeLog(earlier);
        compareOneMove(battle, user);
      }
      for (std::size_t player = 0; player < battle.playerCount(); ++player) {
        if (battle.awaits(player)) {
          accept(battle.choose(player, randomAnswer(battle, player)));
        }
      }
      if (!battle.isOver()) {
        accept(battle.proceed());
      }
    }
  }

  std::map<std::string, int> counts = {{"failures", 0}};

 private:
  /// It leaves mechanics unspent, for the previews.
  std::vector<Choice> randomAnswer(const Battle& battle, std::size_t player) {
    std::vector<Choice> made;
    std::vector<Choice> next;
    for (battle.legalChoices(player, made, next); !next.empty();
         battle.legalChoices(player, made, next)) {
      std::erase_if(next, [](const Choice& each) { return each.with != Mechanics{}; });
      made.push_back(next.at(random_() % next.size()));
    }
    return made;
  }

  void compareOneMove(const Battle& battle, std::size_t player) {
    const Request request = *battle.request(player);
    const std::size_t place = random_() % request.active.size();
    std::vector<Choice> moves;
    battle.legalChoices(player, std::vector<Choice>(place), moves);
    std::erase_if(moves, [](const Choice& each) { return each.kind != Choice::Kind::Move; });
    if (moves.empty()) {
      return;
    }
    const Choice move = moves[random_() % moves.size()];
    const MonRequest& offers = request.active[place];
    const MonView user =
        battle.player(player).mons.at(static_cast<std::size_t>(offers.teamPosition));
    subject_ = offers.moves.at(static_cast<std::size_t>(move.index)).name;

    const std::vector<std::byte> before = battle.save();
    const std::vector<DamagePreview> previews =
        must(previewDamage(battle, player, user.slot.value_or(0), move));
    estimateEveryPair(battle, player);
    expect(battle.save() == before, "the battle changed");

    std::vector<Choice> answer(request.active.size());
    answer[place] = move;
    const std::vector<std::string> logs = playAlone(battle, player, answer);
    for (const DamagePreview& preview : previews) {
      compare(battle.player(preview.player), preview, logs);
      compareEstimate(battle, player, offers, move, preview);
      counts["mega"] += move.with.mega ? 1 : 0;
      counts["z_move"] += move.with.zMove ? 1 : 0;
      counts["dynamax"] += move.with.dynamax ? 1 : 0;
      counts["tera"] += move.with.tera ? 1 : 0;
    }
    counts["spread"] += previews.size() > 1 ? 1 : 0;
  }

  std::vector<std::string> playAlone(const Battle& battle, std::size_t user,
                                     const std::vector<Choice>& answer) {
    Battle ready = battle;
    for (std::size_t player = 0; player < battle.playerCount(); ++player) {
      if (battle.awaits(player)) {
        const std::vector<Choice> passes(battle.request(player)->active.size());
        accept(ready.choose(player, player == user ? answer : passes));
      }
    }
    std::vector<std::string> logs(static_cast<std::size_t>(plays_));
    Battle copy = ready;
    for (std::string& log : logs) {
      copy = ready;
      copy.reseed(random_());
      accept(copy.proceed());
      copy.takeLog(log);
    }
    return logs;
  }

  void compare(const PlayerView& owner, const DamagePreview& preview,
               const std::vector<std::string>& logs) {
    const MonView& mon = owner.mons.at(static_cast<std::size_t>(preview.member));
    const std::string name = mon.summary.name + "," + owner.id + ",";
    int hits = 0;
    int knockOuts = 0;
    bool isInRange = true;
    for (const std::string& log : logs) {
      const Harm harm = readHarm(log, name, mon.hp);
      const bool isCritical = log.find("crit|mon:" + name) != std::string::npos;
      isInRange = isInRange && harm.damage <= (isCritical ? preview.criticalMax : preview.max) &&
                  (harm.damage == 0 || harm.knockedOut || harm.damage >= preview.min);
      hits += harm.damage > 0 ? 1 : 0;
      knockOuts += harm.knockedOut ? 1 : 0;
    }
    expect(isInRange, "damage out of range");
    expect(preview.min == 0 || fits(hits, preview.hitChance, preview.isExact), "chance to hit");
    expect(fits(knockOuts, preview.knockOutChance, preview.isExact), "chance to knock out");
    ++counts["previews"];
    counts["damaging"] += hits > 0 ? 1 : 0;
    counts["may_miss"] += hits > 0 && hits < plays_ ? 1 : 0;
    counts["may_knock_out"] += knockOuts > 0 && knockOuts < hits ? 1 : 0;
  }

  /// A certainty must hold every time. Any other chance gets four standard errors.
  bool fits(int count, double chance, bool isExact) const {
    const double error = std::sqrt(plays_ * chance * (1 - chance));
    return std::abs(count - (plays_ * chance)) <= (error == 0 && isExact ? 0 : (4 * error) + 2);
  }

  void compareEstimate(const Battle& battle, std::size_t player, const MonRequest& offers,
                       const Choice& move, const DamagePreview& preview) {
    const core::Game& game = core::Access::game(battle);
    const auto idOf = [&](std::size_t owner, int member) {
      return game.players[owner].team[static_cast<std::size_t>(member)];
    };
    if (game.format().width > 1 || offers.lockedIntoMove || subject_ == "Struggle") {
      return;
    }
    const core::Estimate estimate =
        estimator_.estimate(idOf(player, offers.teamPosition), static_cast<std::size_t>(move.index),
                            idOf(preview.player, preview.member), move.with);
    expect(estimate.hitChance == 0 ||
               (estimate.damage >= preview.min && estimate.damage <= preview.criticalMax),
           "estimate out of range");
    counts["estimates"] += estimate.damage > 0 ? 1 : 0;
  }

  /// With the bench, and Mons that have fainted.
  void estimateEveryPair(const Battle& battle, std::size_t player) {
    const core::Game& game = core::Access::game(battle);
    estimator_.look(game);
    for (const core::MonId user : game.players[player].team) {
      for (const core::MonId target : game.players[game.players.size() - 1 - player].team) {
        const bool hurts = estimator_.estimate(user, 0, target).expectedDamage() > 0;
        expect(!hurts || (game.mon(user).hp > 0 && game.mon(target).hp > 0), "a fainted Mon");
        counts["bench_estimates"] += hurts && !game.mon(user).active ? 1 : 0;
      }
    }
  }

  void expect(bool holds, const char* problem) {
    if (!holds) {
      ++counts["failures"];
      fmt::print(stderr, "{}: {}\n", subject_, problem);
    }
  }

  std::mt19937_64 random_;
  int plays_;
  std::string subject_;
  core::Estimator estimator_;
};

}  // namespace

int main(int count, char** words) {
  if (count != 6) {
    std::fputs("usage: fxdb_played_turns PACK BATTLES SEED TURNS PLAYS\n", stderr);
    return 2;
  }
  const Engine engine = must(Engine::create(must(fxdb::Pack::open(words[1]))));
  Comparison comparison(std::stoull(words[3]), std::stoi(words[5]));
  for (const auto& record : must(fxdb::simulation::readBattles(words[2]))) {
    Setup setup = record.setup();
    setup.options = {.autoContinue = false, .allowPass = true};
    comparison.playOut(must(Battle::create(engine, setup)), std::stoi(words[4]));
  }
  const char* separator = "{";
  for (const auto& [name, number] : comparison.counts) {
    fmt::print("{}\"{}\": {}", separator, name, number);
    separator = ", ";
  }
  std::puts("}");
  return comparison.counts["failures"] == 0 ? 0 : 1;
}
