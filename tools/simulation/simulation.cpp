#include "tools/simulation/simulation.h"

#include <algorithm>
#include <memory>
#include <mutex>
#include <utility>

#include "runtime/vm/error_site.h"
#include "tools/simulation/computers.h"
#include "tools/simulation/parallel.h"

namespace fxdb::simulation::core {
namespace {

using battle::Battle;

constexpr std::uint64_t kBattlesPerBatch = 16;

/// What the threads share.
struct Run {
  const Pack& pack;
  const std::vector<ParsedBattle>& setups;
  const SimulationOptions& options;
  std::mutex mutex = {};
  Totals totals = {};
};

battle::Engine createEngine(const Pack& pack) {
  const Result<battle::Engine> engine = battle::Engine::create(pack);
  if (!engine) {
    throw BadInput(engine.error());
  }
  return *engine;
}

class Worker {
 public:
  explicit Worker(Run& run)
      : run_(run),
        engine_(createEngine(run.pack)),
        prepared_(run.setups.size()),
        computers_(run.options.players, run.options.switches ? RandomPlayer::Style::WithSwitches
                                                             : RandomPlayer::Style::MovesOnly) {}

  void playBatch(std::uint64_t first, std::uint64_t end) {
    Totals batch;
    for (std::uint64_t number = first; number < end; ++number) {
      addTo(batch, play(number));
    }
    const std::lock_guard lock(run_.mutex);
    addTo(run_.totals, batch);
    if (run_.options.onProgress) {
      run_.options.onProgress(run_.totals.battles);
    }
  }

 private:
  Totals play(std::uint64_t number) {
    const std::size_t index = number % prepared_.size();
    if (!prepared_[index]) {
      prepared_[index] = prepareBattle(run_.pack, engine_, run_.setups[index]);
    }
    Battle& battle = *(battle_ = prepared_[index]);
    const std::uint64_t seed = mix(mix(run_.options.seed) + number);
    battle.reseed(seed);
    computers_.seed(seed);
    if (battle.start()) {
      // Asks again, to be refused with the place in the file.
      startBattle(battle, run_.setups[index]);
    }
    log_.clear();
    while (!battle.isOver() && std::cmp_less_equal(battle.turn(), run_.options.maxTurns)) {
      if (const battle::Refusal refusal = step(battle, run_.setups[index].setup)) {
        throw BadInput("battle " + std::to_string(number) +
                       " is stuck: " + explain(*refusal, battle));
      }
    }
    if (run_.options.onLog) {
      battle.takeLog(log_);
      const std::lock_guard lock(run_.mutex);
      run_.options.onLog(number, log_);
    }
    return outcomeOf(battle, number);
  }

  battle::Refusal step(Battle& battle, const battle::Setup& setup) {
    for (std::size_t player = 0; player < battle.playerCount(); ++player) {
      if (battle.awaits(player)) {
        return battle.choose(player, computers_.answer(battle, setup, player));
      }
    }
    return battle.proceed();
  }

  Totals outcomeOf(const Battle& battle, std::uint64_t number) const {
    Totals one;
    one.battles = 1;
    one.turns = std::min(static_cast<std::uint64_t>(battle.turn()), run_.options.maxTurns);
    ++(battle.winner() ? one.wins[*battle.winner() == 0 ? 0 : 1] : one.ties);
    one.scriptErrors = battle.scriptErrors();
    one.errors = battle.errors();
    for (const std::uint64_t part : {number, one.turns, one.wins[0], one.wins[1], battle.draws()}) {
      one.digest = mix(one.digest ^ part);
    }
    return one;
  }

  Run& run_;
  battle::Engine engine_;
  std::vector<std::optional<Battle>> prepared_;
  std::optional<Battle> battle_;
  Computers computers_;
  std::string log_;
};

}  // namespace

void addTo(Totals& totals, const Totals& more) {
  totals.battles += more.battles;
  totals.turns += more.turns;
  totals.wins = {totals.wins[0] + more.wins[0], totals.wins[1] + more.wins[1]};
  totals.ties += more.ties;
  totals.scriptErrors += more.scriptErrors;
  mergeErrors(totals.errors, more.errors);
  // A sum, so that the order in which battles finish does not matter.
  totals.digest += more.digest;
}

void mergeErrors(std::vector<ScriptError>& errors, const std::vector<ScriptError>& more) {
  for (const ScriptError& error : more) {
    const auto place = std::ranges::lower_bound(errors, detail::siteOf(error), {}, detail::siteOf);
    if (place == errors.end() || detail::siteOf(*place) != detail::siteOf(error)) {
      errors.insert(place, error);
    } else if (error.describe() < place->describe()) {
      *place = error;
    }
  }
}

Totals playMany(const Pack& pack, std::vector<ParsedBattle> setups,
                const SimulationOptions& options) {
  for (ParsedBattle& record : setups) {
    battle::Options& engine = record.setup.options;
    record.setup.seed = 0;
    engine.forcedDraws.clear();
    engine.log.enabled = options.onLog != nullptr;
    engine.log.time = false;
  }
  Run run{pack, setups, options};
  std::vector<std::unique_ptr<Worker>> workers(threadCount(options.threads));
  // Made first, so that a pack that cannot play is refused even for a run of no battles.
  workers[0] = std::make_unique<Worker>(run);
  const bool isSlow =
      std::ranges::any_of(options.players, [](const battle::ComputerOptions& player) {
        return player.strategy == battle::Strategy::Search;
      });
  const BattleRange range = options.range.value_or(BattleRange{0, options.battles});
  const auto shouldStop = [&run] {
    const std::lock_guard lock(run.mutex);
    return run.options.shouldStop && run.options.shouldStop();
  };
  runInParallel(
      range.end - range.first, isSlow ? 1 : kBattlesPerBatch, workers.size(),
      [&](std::size_t worker, std::uint64_t first, std::uint64_t end) {
        if (!workers[worker]) {
          workers[worker] = std::make_unique<Worker>(run);
        }
        workers[worker]->playBatch(range.first + first, range.first + end);
      },
      shouldStop);
  return run.totals;
}

}  // namespace fxdb::simulation::core
