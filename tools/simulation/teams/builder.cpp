#include "tools/simulation/teams/builder.h"

#include <algorithm>

namespace fxdb::simulation::teams {
namespace {

using battle::MonSetup;

void giveMove(MonSetup& mon, Entry move) {
  std::erase(mon.moves, move.id());
  mon.moves.emplace(mon.moves.begin(), move.id());
  mon.moves.resize(std::min(mon.moves.size(), Builder::kMoveCount));
}

}  // namespace

MonSetup Builder::naturalMon(Entry species) {
  MonSetup mon{.level = kLevel};
  const Field learnset = species["learnset"];
  for (std::size_t tries = 0; tries < 2 * kMoveCount && mon.moves.size() < kMoveCount; ++tries) {
    const std::optional<Entry> move =
        learnset.size() == 0 ? dice_.pick(catalogue_.moves)
                             : oneNamedIn(learnset.keyAt(dice_.below(learnset.size())), "move");
    if (move && canBeGiven(*move)) {
      giveMove(mon, *move);
    }
  }
  if (mon.moves.empty()) {
    giveMove(mon, dice_.pick(catalogue_.attacks));
  }
  giveSpecies(mon, species);
  return mon;
}

void Builder::give(MonSetup& mon, Entry entry) {
  if (entry.kind() == "species") {
    giveSpecies(mon, entry);
  } else if (entry.kind() == "ability") {
    mon.ability = entry.id();
  } else if (entry.kind() == "item") {
    giveItem(mon, entry);
  } else {
    giveMove(mon, entry);
  }
}

std::optional<Entry> Builder::carrierOf(Entry entry) {
  constexpr int kMaxSteps = 5;
  for (int step = 0; step < kMaxSteps && !canBeGiven(entry); ++step) {
    const std::span<const Entry> users = catalogue_.usersOf(entry.id());
    if (!users.empty()) {
      entry = dice_.pick(users);
    }
  }
  return canBeGiven(entry) ? std::optional(entry) : std::nullopt;
}

void Builder::giveSpecies(MonSetup& mon, Entry species) {
  // A forme that arises in battle is reached from the one that changes into it.
  Entry first = species;
  if (species["battle_only_forme"].boolean() == true) {
    const Field origin = species[species["changes_from"] ? "changes_from" : "base_species"];
    first = oneNamedIn(origin, "species").value_or(species);
  }
  mon.species = first.id();
  mon.name = first["name"].text().value_or(first.id());
  mon.gigantamaxFactor = static_cast<bool>(species["gigantamax_move"]);
  const bool isHidden = first["hidden_ability"] && dice_.chance(25);
  const auto ability = oneNamedIn(first[isHidden ? "hidden_ability" : "abilities"], "ability");
  mon.ability = ability ? ability->id() : dice_.pick(catalogue_.abilities).id();
  if (const std::optional<Entry> item = oneNamedIn(species["required_items"], "item")) {
    mon.item = item->id();
  }
  if (const std::optional<Entry> move = oneNamedIn(species["required_moves"], "move")) {
    giveMove(mon, *move);
  }
}

void Builder::giveItem(MonSetup& mon, Entry item) {
  const Field special = item["special_data"];
  const Field crystal = special["z_crystal"];
  for (const Field holders :
       {special["mega_evolution"]["from"], special["ultra_burst"]["from"], crystal["users"]}) {
    if (const std::optional<Entry> species = oneNamedIn(holders, "species")) {
      giveSpecies(mon, *species);
    }
  }
  if (const std::optional<Entry> move = oneNamedIn(crystal["from"], "move")) {
    giveMove(mon, *move);
  }
  constexpr int kTriesForType = 100;
  for (int tries = 0; crystal["type"] && tries < kTriesForType; ++tries) {
    const Entry move = dice_.pick(catalogue_.moves);
    if (move["primary_type"].text() == crystal["type"].text()) {
      giveMove(mon, move);
      break;
    }
  }
  mon.item = item.id();
}

std::optional<Entry> Builder::oneNamedIn(Field names, std::string_view kind) {
  const Field name = names.size() == 0 ? names : names.at(dice_.below(names.size()));
  return name.text() ? catalogue_.pack.find(kind, *name.text()) : std::nullopt;
}

}  // namespace fxdb::simulation::teams
