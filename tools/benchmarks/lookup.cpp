// Looks up the moves of one pack in another, so that packs of any size get the same questions.

#include <benchmark/benchmark.h>

#include <string>
#include <vector>

#include "fxdb/pack.h"
#include "tools/benchmarks/stopwatch.h"

namespace fxdb::bench {
namespace {

std::int64_t lookUpAll(const Pack& pack, const std::vector<std::string>& moves) {
  std::int64_t sum = 0;
  for (const std::string& move : moves) {
    sum += pack.find("move", move).value()[kFirstField].integer().value_or(0);
  }
  return sum;
}

void measureLookups(benchmark::State& state, const Pack& pack, const Pack& questions) {
  std::vector<std::string> moves;
  for (const Entry& move : questions.entries("move")) {
    moves.emplace_back(move.id());
  }
  while (state.KeepRunningBatch(std::ssize(moves))) {
    benchmark::DoNotOptimize(lookUpAll(pack, moves));
  }
  state.SetLabel(std::to_string(lookUpAll(pack, moves)));
}

}  // namespace
}  // namespace fxdb::bench

int main(int count, char** arguments) {
  benchmark::Initialize(&count, arguments);
  if (count != 3) {
    return fxdb::bench::fail("usage: bench_lookup PACK PACK_OF_QUESTIONS");
  }
  const auto pack = fxdb::Pack::open(arguments[1]);
  const auto questions = fxdb::Pack::open(arguments[2]);
  if (!pack || !questions) {
    return fxdb::bench::fail(pack ? questions.error() : pack.error());
  }
  benchmark::RegisterBenchmark("lookup", fxdb::bench::measureLookups, *pack, *questions);
  benchmark::RunSpecifiedBenchmarks();
}
