// Takes and restores a snapshot of 1,000 effect states, against a memcpy of as many bytes.

#include <benchmark/benchmark.h>

#include <cstring>
#include <string>
#include <vector>

#include "fxdb/host.h"
#include "fxdb/save.h"
#include "tools/benchmarks/stopwatch.h"

namespace fxdb::bench {
namespace {

constexpr int kStates = 1000;

bool fillStates(Machine& machine) {
  bool isFilled = true;
  for (int number = 0; number < kStates; ++number) {
    const Value state = machine.createState();
    const std::string label = "state number " + std::to_string(number);
    isFilled = isFilled && machine.set(state, "turns", machine.value(number % 8)) &&
               machine.set(state, "share", Value::number({number, 7})) &&
               machine.set(state, "label", machine.value(label));
    if (number % 4 == 0) {
      isFilled = isFilled && machine.set(state, "hits", machine.value(std::vector{number, 2, 3}));
    }
  }
  return isFilled;
}

bool restoresAll(Machine& machine, const Snapshot& snapshot) {
  const auto before = saveMachine(machine);
  machine.set(machine.createState(), "turns", machine.value(machine.draw()));
  return before && !snapshot.restore(machine) && *saveMachine(machine) == *before;
}

void measureTaking(benchmark::State& state, Machine* machine) {
  Snapshot snapshot;
  while (state.KeepRunning()) {
    snapshot.take(*machine);
    benchmark::ClobberMemory();
  }
}

void measureRestoring(benchmark::State& state, Machine* machine, const Snapshot* snapshot) {
  while (state.KeepRunning()) {
    benchmark::DoNotOptimize(snapshot->restore(*machine).has_value());
  }
}

void measureMemcpy(benchmark::State& state, std::size_t size) {
  const std::vector<char> from(size, 1);
  std::vector<char> to(size);
  benchmark::DoNotOptimize(from.data());
  benchmark::DoNotOptimize(to.data());
  while (state.KeepRunning()) {
    std::memcpy(to.data(), from.data(), size);
    benchmark::ClobberMemory();
  }
}

}  // namespace
}  // namespace fxdb::bench

int main(int count, char** arguments) {
  namespace bench = fxdb::bench;
  benchmark::Initialize(&count, arguments);
  if (count != 2) {
    return bench::fail("usage: bench_snapshot PACK");
  }
  const auto pack = fxdb::Pack::open(arguments[1]);
  if (!pack) {
    return bench::fail(pack.error());
  }
  auto machine = fxdb::Machine::create(*pack, fxdb::Host(), {.lenient = true});
  if (!machine || !bench::fillStates(*machine)) {
    return bench::fail(machine ? "cannot fill the states" : machine.error());
  }
  fxdb::Snapshot snapshot;
  snapshot.take(*machine);
  if (!bench::restoresAll(*machine, snapshot)) {
    return bench::fail("the restored Machine differs from the original");
  }
  benchmark::AddCustomContext("snapshot_bytes", std::to_string(snapshot.size()));
  benchmark::RegisterBenchmark("take", bench::measureTaking, &*machine);
  benchmark::RegisterBenchmark("restore", bench::measureRestoring, &*machine, &snapshot);
  benchmark::RegisterBenchmark("memcpy", bench::measureMemcpy, snapshot.size());
  benchmark::RunSpecifiedBenchmarks();
}
