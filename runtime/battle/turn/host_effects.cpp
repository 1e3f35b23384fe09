#include "runtime/battle/turn/host_effects.h"

#include "runtime/battle/events/events.h"
#include "runtime/battle/rules/queue.h"

namespace fxdb::battle::core {
namespace {

struct Activation {
  Event event;
  const char* key;
};

/// By Action::Scope.
constexpr auto kActivations = std::to_array<Activation>({
    {Event::ActivateField, "on_activate_field"},
    {Event::ActivateSide, "on_activate_side"},
    {Event::ActivatePlayer, "on_activate_player"},
    {Event::Activate, "on_activate"},
});

/// As a script means a bare id. A name that the pack lacks is not added to the Dex.
EffectRef requireEffect(Dex& dex, std::string_view name) {
  for (std::size_t kind = 0; kind < kKindNames.size(); ++kind) {
    if (dex.find(static_cast<EffectKind>(kind), name)) {
      return dex.condition(dex.idOf(name));
    }
  }
  abandon(detail::concat("there is no effect '", name, "'"));
}

Action aimAt(const Game& game, const EffectTarget& target) {
  Action action{.kind = Action::Kind::Effect};
  if ((target.side && target.player) || (target.slot && !target.player)) {
    abandon("an effect's target is a side, a player, or a player and a slot");
  }
  if (target.side) {
    const Player* first =
        findIf(game.players, [&](const Player& player) { return player.side == *target.side; });
    if (first == nullptr) {
      abandon("there is no such side");
    }
    action.scope = Action::Scope::Side;
    action.player = first->index;
  } else if (target.player) {
    const int slot = target.slot.value_or(0);
    if (*target.player >= game.players.size()) {
      abandon("there is no such player");
    }
    if (slot < 0 || slot >= game.format().slotsPerPlayer) {
      abandon("there is no such slot");
    }
    action.scope = target.slot ? Action::Scope::Mon : Action::Scope::Player;
    action.player = static_cast<std::uint8_t>(*target.player);
    action.slot = static_cast<std::uint8_t>(slot);
  }
  return action;
}

}  // namespace

void queueHostEffect(Game& game, std::string_view effect, const EffectTarget& target,
                     std::string_view cause) {
  Action action = aimAt(game, target);
  action.chosen = requireEffect(*game.dex, effect);
  action.detail = cause.empty() ? EffectRef{} : requireEffect(*game.dex, cause);
  const Activation& activation = kActivations[indexOf(action.scope)];
  if (!game.info(action.chosen).hearing.own.has(activation.event)) {
    abandon(detail::concat("'", effect, "' has no ", activation.key));
  }
  // They run in the order given, and so never tie.
  action.subOrder = ++game.effectOrder;
  appendAction(game, action);
}

void runHostEffect(Game& game, const Action& action) {
  Player& player = game.players[action.player];
  Scene scene{.effect = action.detail};
  if (action.scope == Action::Scope::Side) {
    scene.side = player.side;
  } else if (action.scope == Action::Scope::Player) {
    scene.player = &player;
  } else if (action.scope == Action::Scope::Mon) {
    scene.target = game.findMon(player.active[action.slot]);
    if (scene.target == nullptr) {
      abandon(detail::concat("'", game.nameOf(action.chosen), "' cannot run: slot ",
                             std::to_string(action.slot), " of '",
                             game.settings->players[player.index].id, "' is empty"));
    }
  }
  callStateless(game, kActivations[indexOf(action.scope)].event, action.chosen, scene);
}

}  // namespace fxdb::battle::core
