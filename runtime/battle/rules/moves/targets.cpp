#include "runtime/battle/rules/moves/targets.h"

#include "runtime/battle/events/events.h"
#include "runtime/battle/state/positions.h"

namespace fxdb::battle::core {
namespace {

MonList joined(MonList first, const MonList& second) {
  first.addAll(second);
  return first;
}

MonList singleTarget(Game& game, Mon& user, ActiveMove& move, Mon* aim) {
  // A foe that has left is replaced by another. An ally that has left is not.
  if (aim != nullptr && !aim->active && aim->side != user.side) {
    aim = nullptr;
  }
  if (aim == nullptr && !move.data.noRandomTarget) {
    aim = randomTarget(game, user, move.data.target);
  }
  if (aim == nullptr) {
    return {};
  }
  if (game.format().width > 1 && !move.data.tracksTarget) {
    const Value answer = fire(game, Event::RedirectTarget, {&user, aim, move.self}, aim);
    if (const std::optional<Mon*> redirected = tryRead<Mon*>(game, answer)) {
      // A redirected smart move has only this target, even if it is the Mon that it was aimed at.
      return {*redirected};
    }
  }
  if (!move.data.smartTarget) {
    return {aim};
  }
  MonList others = adjacentAllies(game, *aim);
  others.eraseIf(
      [&](const Mon* other) { return other == &user || !areAdjacent(game, user, *other); });
  return joined({aim}, others);
}

/// Lists go by position and never by speed. Their order is that of the hits and their draws.
MonList targetsOfKind(Game& game, Mon& user, ActiveMove& move, Mon* aim) {
  switch (move.data.target) {
    case MoveTarget::User:
      return {&user};
    case MoveTarget::AllAdjacentAllies:
      return adjacentAllies(game, user);
    case MoveTarget::AlliesExceptUser: {
      MonList allies = activeMons(game, user.side);
      allies.eraseIf([&](const Mon* ally) { return ally == &user; });
      return allies;
    }
    case MoveTarget::AllAdjacentFoes:
      return adjacentFoes(game, user);
    case MoveTarget::AllAdjacent:
      return joined(adjacentAllies(game, user), adjacentFoes(game, user));
    case MoveTarget::Allies:
    case MoveTarget::AllySide:
      return activeMons(game, user.side);
    case MoveTarget::All:
    case MoveTarget::Field:
      return joined(activeMons(game, user.side), activeMons(game, user.foeSide()));
    case MoveTarget::AllyTeam:
      return teamsOf(game, user.side);
    case MoveTarget::FoeSide:
      return activeMons(game, user.foeSide());
    default:
      return singleTarget(game, user, move, aim);
  }
}

}  // namespace

bool affectsMons(MoveTarget kind) {
  return kind != MoveTarget::AllySide && kind != MoveTarget::AllyTeam &&
         kind != MoveTarget::FoeSide && kind != MoveTarget::Field;
}

bool namesFirstTarget(MoveTarget kind) {
  return affectsMons(kind) && kind != MoveTarget::AllAdjacentFoes &&
         kind != MoveTarget::AllAdjacent && kind != MoveTarget::Allies && kind != MoveTarget::All;
}

bool needsTarget(MoveTarget kind) { return namesFirstTarget(kind) && kind != MoveTarget::Scripted; }

bool isChoosable(MoveTarget kind) {
  return kind == MoveTarget::Normal || kind == MoveTarget::Any ||
         kind == MoveTarget::AdjacentAlly || kind == MoveTarget::AdjacentAllyOrUser ||
         kind == MoveTarget::AdjacentFoe;
}

Mon* pickLiving(Game& game, MonList mons) {
  mons.eraseIf([](const Mon* mon) { return mon->hp == 0; });
  if (mons.empty()) {
    return nullptr;
  }
  return mons[mons.size() == 1 ? 0 : game.drawBelow(mons.size())];
}

Mon* randomTarget(Game& game, Mon& user, MoveTarget kind) {
  switch (kind) {
    case MoveTarget::User:
    case MoveTarget::All:
    case MoveTarget::Allies:
    case MoveTarget::AllySide:
    case MoveTarget::AllyTeam:
    case MoveTarget::AdjacentAllyOrUser:
      return &user;
    case MoveTarget::AdjacentAlly:
    case MoveTarget::AllAdjacentAllies:
    case MoveTarget::AlliesExceptUser:
      return pickLiving(game, adjacentAllies(game, user));
    case MoveTarget::Any:
    case MoveTarget::Field:
    case MoveTarget::FoeSide:
    case MoveTarget::Scripted:
      return pickLiving(game, activeMons(game, user.foeSide()));
    default:
      return pickLiving(game, adjacentFoes(game, user));
  }
}

Mon* findAim(Game& game, Mon& user, EffectRef move, int location, Mon* originalTarget) {
  // The listed data, because the location was chosen for it.
  const MoveData& listed = *game.moveData(game.listed(move));
  if (listed.tracksTarget && originalTarget != nullptr && originalTarget->active) {
    return originalTarget;
  }
  if (listed.target != MoveTarget::RandomNormal &&
      isValidLocation(game, user, listed.target, location)) {
    if (Mon* occupant = monAtLocation(game, user, location)) {
      return occupant;
    }
  }
  // As in battler, a move aimed at an ally's empty slot can end up at a foe.
  return needsTarget(listed.target) ? randomTarget(game, user, listed.target) : nullptr;
}

MonList listTargets(Game& game, Mon& user, ActiveMove& move, Mon* aim) {
  MonList targets = targetsOfKind(game, user, move, aim);
  targets.eraseIf([](const Mon* mon) { return mon->hp == 0; });
  return targets;
}

}  // namespace fxdb::battle::core
