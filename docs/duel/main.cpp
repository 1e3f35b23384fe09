// A card duel. Each line of input is a command:
//   start    begins a duel on the pack as it is now
//   turn     plays one turn of every duel that is not over
//   save     writes the newest duel to duel.fxsave
//   load     goes on from that file, as a new duel
//   reload   moves every duel to the pack as it is now

#include <fxdb/host.h>
#include <fxdb/save.h>

#include <array>
#include <cstdio>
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

  fxdb::Result<std::vector<std::byte>> save() {
    fxdb::SaveOptions options;
    options.idOf = [&](fxdb::Value player) {
      return machine_.as<Player*>(player) == &ada_ ? 0 : 1;
    };
    options.values["turn"] = machine_.value(turn_);
    for (const Player* player : {&ada_, &bo_}) {
      std::vector<std::vector<fxdb::Value>> cards;
      for (const fxdb::Listener& each : player->table) {
        cards.push_back({machine_.value(each.effect), each.state});
      }
      options.values[player->name + ".table"] = machine_.value(cards);
      options.values[player->name + ".life"] = machine_.value(player->life);
    }
    return fxdb::saveMachine(machine_, options);
  }

  /// Goes on from a save, with the machine of a later pack if there is one. False if it cannot.
  bool load(std::span<const std::byte> bytes, std::optional<fxdb::Machine> later = {}) {
    fxdb::Machine& machine = later ? *later : machine_;
    fxdb::LoadOptions options;
    options.handleOf = [&](std::string_view /*type*/, std::uint64_t id) {
      return id > 1 ? fxdb::Value() : machine.value(id == 0 ? &ada_ : &bo_);
    };
    fxdb::Result<fxdb::Loaded> loaded = fxdb::loadMachine(machine, bytes, options);
    if (!loaded) {
      std::cerr << loaded.error() << '\n';
      return false;
    }
    for (const std::string& misfit : loaded->misfits) {
      std::cerr << misfit << '\n';
    }
    if (later) {
      machine_ = std::move(*later);
    }
    turn_ = machine_.as<std::size_t>(loaded->values["turn"]).value_or(0);
    for (Player* player : {&ada_, &bo_}) {
      player->life = machine_.as<int>(loaded->values[player->name + ".life"]).value_or(0);
      layTable(*player, loaded->values[player->name + ".table"]);
    }
    return true;
  }

 private:
  void layTable(Player& player, fxdb::Value saved) {
    using Cards = std::vector<std::vector<fxdb::Value>>;
    player.table.clear();
    for (std::vector<fxdb::Value> pair : machine_.as<Cards>(saved).value_or(Cards())) {
      pair.resize(2);
      // A card that the pack has lost is undefined, and is among the misfits.
      if (const std::optional<fxdb::Effect> effect = machine_.as<fxdb::Effect>(pair[0])) {
        player.table.push_back({*effect, pair[1], machine_.value(&player)});
      } else {
        machine_.releaseState(pair[1]);
      }
    }
  }

  int number_;
  fxdb::Machine machine_;
  Player ada_{"Ada", {card::kBolt, card::kEmber, card::kBolt}, &bo_};
  Player bo_{"Bo", {card::kWard, card::kSalve, card::kBolt}, &ada_};
  std::size_t turn_ = 0;
};

constexpr const char* kSaveFile = "duel.fxsave";

/// By way of another file, so that a full disk leaves the last save whole.
bool writeSave(std::span<const std::byte> bytes) {
  const std::string draft = std::string(kSaveFile) + ".new";
  std::FILE* file = std::fopen(draft.c_str(), "wb");
  if (file == nullptr) {
    return false;
  }
  const bool isWhole = std::fwrite(bytes.data(), 1, bytes.size(), file) == bytes.size();
  return std::fclose(file) == 0 && isWhole && std::rename(draft.c_str(), kSaveFile) == 0;
}

/// With C's files, since the C++ library for WebAssembly has no file streams.
std::optional<std::vector<std::byte>> readSave() {
  std::FILE* file = std::fopen(kSaveFile, "rb");
  if (file == nullptr) {
    return std::nullopt;
  }
  std::vector<std::byte> bytes;
  for (int next = std::fgetc(file); next != EOF; next = std::fgetc(file)) {
    bytes.push_back(static_cast<std::byte>(next));
  }
  std::fclose(file);
  return bytes;
}

class Game {
 public:
  explicit Game(std::string path) : path_(std::move(path)) {}

  void start() {
    if (std::optional<fxdb::Machine> machine = open()) {
      duels_.emplace_back(++started_, std::move(*machine));
      std::cout << "duel " << started_ << " starts\n";
    }
  }

  void turn() {
    duels_.remove_if([](Duel& duel) { return duel.playTurn(); });
  }

  void save() {
    if (duels_.empty()) {
      std::cerr << "there is no duel to save\n";
    } else if (const auto bytes = duels_.back().save(); !bytes) {
      std::cerr << bytes.error() << '\n';
    } else if (!writeSave(*bytes)) {
      std::cerr << "cannot write " << kSaveFile << '\n';
    }
  }

  void load() {
    const std::optional<std::vector<std::byte>> bytes = readSave();
    if (!bytes) {
      std::cerr << "cannot read " << kSaveFile << '\n';
      return;
    }
    std::optional<fxdb::Machine> machine = open();
    if (!machine) {
      return;
    }
    Duel& duel = duels_.emplace_back(started_ + 1, std::move(*machine));
    if (duel.load(*bytes)) {
      std::cout << "duel " << ++started_ << " goes on\n";
    } else {
      duels_.pop_back();
    }
  }

  /// A duel that cannot move stays on its old pack.
  void reload() {
    for (Duel& duel : duels_) {
      const fxdb::Result<std::vector<std::byte>> bytes = duel.save();
      if (!bytes) {
        std::cerr << bytes.error() << '\n';
      } else if (std::optional<fxdb::Machine> machine = open()) {
        duel.load(*bytes, std::move(machine));
      }
    }
  }

 private:
  std::optional<fxdb::Machine> open() const {
    const fxdb::Result<fxdb::Pack> pack = fxdb::Pack::open(path_);
    fxdb::Result<fxdb::Machine> machine =
        pack ? fxdb::Machine::create(*pack, makeHost()) : fxdb::Error{pack.error()};
    if (!machine) {
      std::cerr << machine.error() << '\n';
      return std::nullopt;
    }
    return std::move(*machine);
  }

  std::string path_;
  std::list<Duel> duels_;
  int started_ = 0;
};

int main(int count, char** arguments) {
  Game game(count > 1 ? arguments[1] : "duel.fxdb");
  for (std::string command; std::cin >> command;) {
    if (command == "start") {
      game.start();
    } else if (command == "turn") {
      game.turn();
    } else if (command == "save") {
      game.save();
    } else if (command == "load") {
      game.load();
    } else if (command == "reload") {
      game.reload();
    } else {
      std::cerr << "the commands are start, turn, save, load and reload\n";
    }
  }
}
