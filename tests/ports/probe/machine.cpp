#include <cmath>
#include <cstdint>

#include "fxdb/host.h"
#include "fxdb/save.h"
#include "tests/ports/probe/probe.h"

namespace probe {
namespace {

/// Wider than a pointer of 32 bits.
enum class Fighter : std::uint64_t {};

fxdb::Machine makeMachine(const fxdb::Pack& pack) {
  fxdb::Host host;
  host.type<Fighter>("fighter");
  host.onError([](const fxdb::ScriptError& error) { say(error.describe()); });
  return must(fxdb::Machine::create(pack, host, {.seed = 0x123456789AB, .lenient = true}));
}

fxdb::Value newHero(fxdb::Machine& machine) {
  const fxdb::Value hero = machine.createState();
  machine.set(hero, "rival", machine.value(Fighter{0x500000007}));
  machine.set(hero, "name", machine.value("Zo\xC3\xAB"));
  // x86 and ARM give this NaN different signs.
  const volatile double negative = -1;
  machine.set(hero, "floats",
              machine.value(std::vector{fxdb::Value::floating(std::sqrt(negative)),
                                        fxdb::Value::floating(0.1), fxdb::Value::floating(1e300)}));
  return hero;
}

fxdb::Value loadHero(fxdb::Machine& machine, const Bytes& save) {
  fxdb::LoadOptions options;
  options.strict = true;
  options.handleOf = [&](std::string_view /*type*/, std::uint64_t id) {
    return machine.value(Fighter{id});
  };
  return must(fxdb::loadMachine(machine, save, options)).values["hero"];
}

}  // namespace

Bytes playMachine(const fxdb::Pack& pack, const std::optional<Bytes>& save) {
  fxdb::Machine machine = makeMachine(pack);
  const fxdb::Value hero = save ? loadHero(machine, *save) : newHero(machine);
  std::vector<fxdb::Listener> charms;
  for (const fxdb::Entry charm : pack.entries("charm")) {
    charms.push_back({charm["effect"].effect().value(), hero});
  }
  for (int round = 0; round < 8; ++round) {
    for (const fxdb::Listener& charm : charms) {
      say(machine.describe(machine.run(pack.event("Pick").value(), charm).value));
    }
    const auto arguments = machine.values(Fighter{1}, round);
    say(machine.describe(machine.dispatch(pack.event("Strike").value(), charms, arguments).value));
  }
  for (const std::string& key : machine.keys(hero)) {
    say(key + " = " + machine.describe(machine.get(hero, key)));
  }

  fxdb::SaveOptions options;
  options.values["hero"] = hero;
  options.idOf = [&](fxdb::Value handle) {
    return static_cast<std::uint64_t>(machine.as<Fighter>(handle).value());
  };
  return must(fxdb::saveMachine(machine, options));
}

}  // namespace probe
