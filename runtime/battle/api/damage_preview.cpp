#include <string>

#include "fxdb/battle_damage.h"
#include "runtime/battle/api/access.h"
#include "runtime/battle/choices/choices.h"
#include "runtime/battle/players/preview.h"

namespace fxdb::battle {

Result<std::vector<DamagePreview>> previewDamage(const Battle& battle, std::size_t player, int slot,
                                                 const Choice& move) {
  const auto refuse = [](const std::string& why) { return Error{why, ErrorCode::InvalidArgument}; };
  core::Game& game = core::Access::game(battle);
  if (player >= game.players.size()) {
    return refuse("there is no such player");
  }
  if (game.isOver || game.round != Request::Kind::Turn) {
    return refuse(game.isOver ? "the battle is over" : "the battle is not asking for moves now");
  }
  const core::Player& owner = game.players[player];
  if (slot < 0 || slot >= game.format().slotsPerPlayer ||
      owner.active[static_cast<std::size_t>(slot)] == core::MonId::None) {
    return refuse("the player has no Mon in slot " + std::to_string(slot));
  }
  if (move.kind != Choice::Kind::Move) {
    return refuse("the choice is not a move");
  }
  // Checking a move changes only this.
  core::Progress progress;
  progress.actions = static_cast<std::uint8_t>(slot);
  core::Action action;
  if (const core::Objection objection = core::Chooser(game, owner, progress).decide(move, action)) {
    return refuse(objection.explain(game, owner));
  }
  return core::previewMove(game, action);
}

}  // namespace fxdb::battle
