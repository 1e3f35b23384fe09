// Times each rule of a pack built from this folder's content.

#include <cstdlib>
#include <span>
#include <string>

#include "fxdb/host.h"
#include "tools/benchmarks/callbacks/game.h"
#include "tools/benchmarks/stopwatch.h"

namespace fxdb::bench {
namespace {

using Handles = std::array<Value, kFighters>;

Host makeHost(const Handles& fighters) {
  Host host("skirmish");
  host.type<Fighter*>("fighter");
  host.member("fighter", "name",
              [](const Fighter* fighter) { return std::string_view(fighter->name); });
  host.member("fighter", "level", &Fighter::level);
  host.member("fighter", "health", &Fighter::health);
  host.member("fighter", "max_health", &Fighter::maxHealth);
  host.member("fighter", "attack", &Fighter::attack);
  host.member("fighter", "defence", &Fighter::defence);
  host.member("fighter", "grounded", &Fighter::grounded);
  host.function("damage", damage);
  host.function("heal", heal);
  host.function("say", say);
  host.function("everyone", [&fighters] { return std::span<const Value>(fighters); });
  host.onError([](const ScriptError& error) { std::exit(fail(error.describe())); });
  return host;
}

void measureRule(benchmark::State& state, const Pack& pack, Entry rule) {
  Handles fighters;
  Result<Machine> created = Machine::create(pack, makeHost(fighters));
  if (!created) {
    std::exit(fail(created.error()));
  }
  Machine& machine = *created;
  for (std::size_t index = 0; index < kFighters; ++index) {
    fighters[index] = machine.value(&game.fighters[index]);
  }
  const Event event = pack.event("Hit").value();
  const Listener listener{rule["effect"].effect().value(), machine.createState()};
  measureCallback(state, [&](const Hit& hit) {
    const auto arguments = machine.values(hit.amount, fighters[hit.user], fighters[hit.target]);
    return machine.run(event, listener, arguments).value.asInteger();
  });
}

}  // namespace
}  // namespace fxdb::bench

int main(int count, char** arguments) {
  benchmark::Initialize(&count, arguments);
  if (count != 2) {
    return fxdb::bench::fail("usage: bench_fxlang PACK");
  }
  const auto pack = fxdb::Pack::open(arguments[1]);
  if (!pack) {
    return fxdb::bench::fail(pack.error());
  }
  for (const fxdb::Entry& rule : pack->entries("rule")) {
    const std::string name(rule.id());
    benchmark::RegisterBenchmark(name.c_str(), fxdb::bench::measureRule, *pack, rule);
  }
  benchmark::RunSpecifiedBenchmarks();
}
