// Copies battles in mid-game and plays a turn of each copy, as a search does.

#include <benchmark/benchmark.h>
#include <malloc.h>

#include <algorithm>
#include <stdexcept>
#include <string>
#include <vector>

#include "pipeline/base/files.h"
#include "tools/benchmarks/stopwatch.h"
#include "tools/simulation/battle_file.h"
#include "tools/simulation/random_player.h"

namespace fxdb::bench {
namespace {

using battle::Battle;
using simulation::core::RandomPlayer;

constexpr int kMaxTurns = 200;
/// A search tries several futures of one position before it moves on.
constexpr int kCopiesOfEach = 16;

void playTurn(Battle& battle, RandomPlayer& chooser) {
  const int turn = battle.turn();
  while (!battle.isOver() && battle.turn() == turn) {
    std::size_t player = 0;
    while (player < battle.playerCount() && !battle.awaits(player)) {
      ++player;
    }
    const battle::Refusal refusal = player < battle.playerCount()
                                        ? battle.choose(player, chooser.answer(battle, player))
                                        : battle.proceed();
    if (refusal) {
      throw std::runtime_error("a battle is stuck: " + refusal->message);
    }
  }
}

void playUntil(Battle& battle, int turn) {
  RandomPlayer chooser(RandomPlayer::Style::MovesOnly);
  chooser.seed(0);
  while (!battle.isOver() && battle.turn() < turn) {
    playTurn(battle, chooser);
  }
}

Battle playHalf(const Pack& pack, const battle::Engine& engine,
                simulation::core::ParsedBattle& record) {
  record.setup.options.log.enabled = false;
  record.setup.options.forcedDraws.clear();
  Battle half = simulation::core::prepareBattle(pack, engine, record);
  simulation::core::startBattle(half, record);
  Battle whole = half;
  playUntil(whole, kMaxTurns);
  playUntil(half, whole.turn() / 2);
  return half;
}

/// Counts several copies, since the allocator takes the few blocks that it caches to be in use.
std::size_t bytesHeld(const Battle& battle) {
  constexpr std::size_t kCopies = 64;
  const auto inUse = [] { return mallinfo2().uordblks + mallinfo2().hblkhd; };
  const std::size_t before = inUse();
  const std::vector<Battle> copies(kCopies, battle);
  return (inUse() - before) / kCopies;
}

void requireFaithfulCopies(std::vector<Battle> originals) {
  Battle copy = originals.back();
  for (Battle& original : originals) {
    copy = original;
    playUntil(copy, kMaxTurns);
    playUntil(original, kMaxTurns);
    if (copy.draws() != original.draws() || copy.winner() != original.winner()) {
      throw std::runtime_error("a copy did not play on as its original did");
    }
  }
}

void measureCopies(benchmark::State& state, const std::vector<Battle>* positions, bool play) {
  RandomPlayer chooser(RandomPlayer::Style::MovesOnly);
  chooser.seed(0);
  Battle copy = positions->front();
  while (state.KeepRunningBatch(std::ssize(*positions) * kCopiesOfEach)) {
    for (const Battle& position : *positions) {
      for (int future = 0; future < kCopiesOfEach; ++future) {
        copy = position;
        if (play) {
          copy.reseed(future);
          playTurn(copy, chooser);
        }
        benchmark::DoNotOptimize(copy);
      }
    }
  }
}

int run(const std::string& packPath, const std::string& battlesPath) {
  const Result<Pack> pack = Pack::open(packPath);
  if (!pack) {
    return fail(pack.error());
  }
  const Result<battle::Engine> engine = battle::Engine::create(*pack);
  const Result<std::string> battles = pipeline::readFile(battlesPath);
  if (!engine || !battles) {
    return fail(engine ? battles.error() : engine.error());
  }
  std::vector<Battle> positions;
  std::size_t mostBytes = 0;
  for (simulation::core::ParsedBattle& record :
       simulation::core::parseFile(battlesPath, *battles)) {
    positions.push_back(playHalf(*pack, *engine, record));
    mostBytes = std::max(mostBytes, bytesHeld(positions.back()));
  }
  requireFaithfulCopies(positions);

  benchmark::AddCustomContext("battle_bytes", std::to_string(mostBytes));
  benchmark::RegisterBenchmark("copy", measureCopies, &positions, false);
  benchmark::RegisterBenchmark("copy_and_turn", measureCopies, &positions, true);
  benchmark::RunSpecifiedBenchmarks();
  return 0;
}

}  // namespace
}  // namespace fxdb::bench

int main(int count, char** arguments) {
  benchmark::Initialize(&count, arguments);
  if (count != 3) {
    return fxdb::bench::fail("usage: bench_copy PACK BATTLES");
  }
  return fxdb::bench::run(arguments[1], arguments[2]);
}
