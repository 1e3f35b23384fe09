#include "tests/support/arena.h"

#include <stdexcept>

namespace fxdb::test {

Arena::Arena(const std::string& charms, const MachineOptions& options)
    : Arena(buildPack({{"charms/all.json", charms}}, arenaOptions()), options) {}

Arena::Arena(Pack built, const MachineOptions& options) : pack(std::move(built)) {
  Result<Machine> machine = Machine::create(pack, makeHost(), options);
  if (!machine) {
    throw std::runtime_error(machine.error());
  }
  machine_.emplace(*std::move(machine));
}

void Arena::bindFighters(Host& host) {
  host.type<Fighter*>("fighter");
  host.member(
      "fighter", "health", [](const Fighter* fighter) { return fighter->health; },
      [](Fighter* fighter, int health) { fighter->health = health; });
  host.member("fighter", "name", [](const Fighter* fighter) { return fighter->name; });
  host.member("fighter", "element", [](const Fighter* fighter) { return fighter->element; });
  host.member("fighter", "rival", [](const Fighter* fighter) { return fighter->rival; });
  host.member(
      "fighter", "stance",
      [this](const Fighter* fighter) {
        return machine().record("stance", machine().values(fighter->guard, fighter->reach));
      },
      [this](Fighter* fighter, Value stance) {
        fighter->guard = machine().as<int>(machine().get(stance, "guard")).value();
        fighter->reach = machine().as<int>(machine().get(stance, "reach")).value();
      });
}

Host Arena::makeHost() {
  Host host;
  bindFighters(host);
  host.enumeration<Element>("element", {"Flame", "Frost", "Stone"});
  host.function("say", [this](Call& call) {
    for (const Value word : call.rest()) {
      said.push_back(call.machine().describe(word) + (call.has("loud") ? "!" : ""));
    }
  });
  host.function("hurt", [this](std::optional<Fighter*> who, int amount) {
    return who.value_or(&ada)->health -= amount;
  });
  host.function("forge", [](const std::string& charm, std::optional<Element> element) {
    if (element == Element::Stone) {
      throw std::runtime_error("stone cannot be forged");
    }
    return charm + (element == Element::Frost ? "+frost" : "");
  });
  host.function("provoke", [this](Call& call) {
    return call.machine().run(event("Pick"), call.listener()).value;
  });
  host.onError([this](const ScriptError& error) { errors.push_back(error); });
  return host;
}

Listener Arena::listener(const std::string& charm, std::int64_t speed) const {
  return {.effect = pack.find("charm", charm).value()["effect"].effect().value(), .speed = speed};
}

Outcome Arena::strike(const std::vector<Listener>& listeners, int damage,
                      const DispatchOptions& options) {
  return machine().dispatch(event("Strike"), listeners, machine().values(&bo, damage), options);
}

std::string Arena::pick(Value state) {
  Listener charm = listener("a");
  charm.state = state;
  charm.holder = machine().value(&bo);
  const Outcome outcome = machine().run(event("Pick"), charm);
  return outcome.errors > 0 ? "error: " + errors.back().message : machine().describe(outcome.value);
}

std::string pickCharm(const std::string& program) {
  return R"({"a": {"effect": {"callbacks": {"on_pick": )" + program + "}}}}";
}

std::string evaluate(const std::string& program, const MachineOptions& options) {
  Arena arena(pickCharm(program), options);
  return arena.pick(arena.machine().createState());
}

}  // namespace fxdb::test
