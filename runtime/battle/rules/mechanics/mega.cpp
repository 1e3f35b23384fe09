#include "runtime/battle/rules/mechanics/mega.h"

#include "runtime/battle/events/events.h"
#include "runtime/battle/rules/changes/formes.h"
#include "runtime/battle/rules/changes/move_slots.h"

namespace fxdb::battle::core {
namespace {

struct Evolution {
  EffectRef into;
  /// The move or item that allows it.
  EffectRef cause;
};

EffectRef firstMegaForme(Game& game, EffectRef species) {
  if (!game.info(species).hasFormes) {
    return {};
  }
  const Field formes = game.info(species).fields["formes"];
  for (std::size_t index = 0; index < formes.size(); ++index) {
    const EffectRef forme = game.dex->find(EffectKind::Species, game.dex->idOf(formes.at(index)));
    const std::string_view name = forme ? game.info(forme).fields["forme"].text().value_or("") : "";
    if (name == "Mega" || name == "Mega-X" || name == "Mega-Y") {
      return forme;
    }
  }
  return {};
}

Evolution byHeldItem(Game& game, const Mon& mon, std::string_view section) {
  if (!mon.item || !game.info(mon.item).hasSpecialData) {
    return {};
  }
  const Field data = game.info(mon.item).fields["special_data"][section];
  const std::string_view species = game.dex->text(game.idOf(mon.baseSpecies));
  if (data["from"].text() != species && !data["from"].contains(species)) {
    return {};
  }
  return {game.dex->find(EffectKind::Species, game.dex->idOf(data["into"])), mon.item};
}

Evolution findMegaEvolution(Game& game, Mon& mon) {
  if (!mon.active || !game.owner(mon).allowed.mega) {
    return {};
  }
  // A forme that requires a move goes by that alone, and no stone can stand in for it.
  const EffectRef forme = firstMegaForme(game, mon.baseSpecies);
  if (!forme || game.info(forme).fields["required_moves"].size() == 0) {
    return byHeldItem(game, mon, "mega_evolution");
  }
  const Field moves = game.info(forme).fields["required_moves"];
  for (std::size_t index = 0; index < moves.size(); ++index) {
    if (const MoveSlot* slot = findSlot(game, mon.baseSlots, game.dex->idOf(moves.at(index)))) {
      return {forme, slot->move};
    }
  }
  return {};
}

Evolution findUltraBurst(Game& game, const Mon& mon) {
  return mon.active && game.owner(mon).allowed.ultraBurst ? byHeldItem(game, mon, "ultra_burst")
                                                          : Evolution{};
}

bool evolve(Game& game, Mon& mon, const Evolution& evolution, FormeChange change) {
  return evolution.into &&
         advances(changeForme(game, {&mon, nullptr, evolution.cause}, evolution.into, change));
}

}  // namespace

bool canMegaEvolve(Game& game, Mon& mon) {
  return static_cast<bool>(findMegaEvolution(game, mon).into);
}

void megaEvolve(Game& game, Mon& mon) {
  if (evolve(game, mon, findMegaEvolution(game, mon), FormeChange::Mega)) {
    // As in battler, the player's one use is spent only after the event.
    fire(game, Event::AfterMegaEvolution, {&mon});
    game.owner(mon).allowed.mega = false;
  }
}

bool canUltraBurst(Game& game, Mon& mon) {
  return static_cast<bool>(findUltraBurst(game, mon).into);
}

void ultraBurst(Game& game, Mon& mon) {
  if (evolve(game, mon, findUltraBurst(game, mon), FormeChange::Ultra)) {
    game.owner(mon).allowed.ultraBurst = false;
  }
}

Verdict revertToPrimal(Game& game, const Scene& scene, Id species) {
  if (!game.format().primalReversion) {
    return Verdict::Fail;
  }
  return changeForme(game, scene, game.dex->require(EffectKind::Species, species),
                     FormeChange::Primal);
}

}  // namespace fxdb::battle::core
