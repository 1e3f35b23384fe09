// A card duel. Each line of input is a command: `start` begins a duel on the pack as it is now, and
// `turn` plays one turn of every duel that is not over.

#include <fxdb/host.h>

#include <array>
#include <iostream>
#include <list>
#include <optional>
#include <string>
#include <vector>

#include "ids.h"

namespace card = content::card_ids;

struct Player {
  std::string name;
  std::array<std::string_view, 3> deck;
  Player* foe = nullptr;
  int life = 10;
  std::vector<fxdb::Listener> table = {};
};

void strike(fxdb::Call& call, Player* target, int amount) {
  fxdb::Machine& machine = call.machine();
  const fxdb::Event struck = machine.pack().event("Struck").value();
  const auto damage =
      machine.dispatch(struck, target->table, machine.values(amount)).value.asInteger();
  target->life -= static_cast<int>(damage);
  std::cout << "  " << target->name << " takes " << damage << '\n';
}

fxdb::Host makeHost() {
  fxdb::Host host("duel");
  host.type<Player*>("player");
  host.member("player", "name", &Player::name);
  host.member("player", "life", &Player::life);
  host.member("player", "foe", &Player::foe);
  host.function("strike", strike);
  host.function("say", [](std::string_view text) { std::cout << "  " << text << '\n'; });
  host.fires("Play").fires("Upkeep").fires<int>("Struck");
  host.reads<std::string>("card", "name").reads<fxdb::Effect>("card", "effect");
  host.onError([](const fxdb::ScriptError& error) { std::cerr << error.describe() << '\n'; });
  return host;
}

/// Its machine keeps its pack mapped, so a rebuild cannot change a duel that is under way.
class Duel {
 public:
  Duel(int number, fxdb::Machine machine) : number_(number), machine_(std::move(machine)) {}

  /// True if that ended the duel.
  bool playTurn() {
    const fxdb::Pack& pack = machine_.pack();
    Player& player = turn_ % 2 == 0 ? ada_ : bo_;
    const std::optional<fxdb::Entry> played =
        pack.find("card", player.deck[turn_++ / 2 % player.deck.size()]);
    std::cout << "duel " << number_ << ": " << player.name << " plays "
              << (played ? (*played)["name"].text().value() : "nothing") << '\n';

    machine_.dispatch(pack.event("Upkeep").value(), player.table);
    if (played) {
      player.table.push_back(
          {(*played)["effect"].effect().value(), machine_.createState(), machine_.value(&player)});
      machine_.run(pack.event("Play").value(), player.table.back());
    }
    if (player.foe->life <= 0) {
      std::cout << "  " << player.name << " wins\n";
    }
    return player.foe->life <= 0;
  }

 private:
  int number_;
  fxdb::Machine machine_;
  Player ada_{"Ada", {card::kBolt, card::kEmber, card::kBolt}, &bo_};
  Player bo_{"Bo", {card::kWard, card::kSalve, card::kBolt}, &ada_};
  std::size_t turn_ = 0;
};

fxdb::Result<fxdb::Machine> load(const std::string& path) {
  const fxdb::Result<fxdb::Pack> pack = fxdb::Pack::open(path);
  return pack ? fxdb::Machine::create(*pack, makeHost()) : fxdb::Error{pack.error()};
}

int main(int count, char** arguments) {
  const std::string path = count > 1 ? arguments[1] : "duel.fxdb";
  std::list<Duel> duels;
  int started = 0;
  for (std::string command; std::cin >> command;) {
    if (command == "turn") {
      duels.remove_if([](Duel& duel) { return duel.playTurn(); });
    } else if (command != "start") {
      std::cerr << "the commands are start and turn\n";
    } else if (fxdb::Result<fxdb::Machine> machine = load(path)) {
      duels.emplace_back(++started, std::move(*machine));
      std::cout << "duel " << started << " starts\n";
    } else {
      std::cerr << machine.error() << '\n';
    }
  }
}
