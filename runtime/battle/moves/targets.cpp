#include "runtime/battle/moves/targets.h"

#include "runtime/battle/events/events.h"
#include "runtime/battle/state/positions.h"

namespace fxdb::battle::core {
namespace {

using enum MoveTarget;

MonList joined(MonList first, const MonList& second) {
  first.addAll(second);
  return first;
}

MonList singleTarget(Game& game, Mon& user, ActiveMove& move, Mon* aim) {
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

MonList targetsOfKind(Game& game, Mon& user, ActiveMove& move, Mon* aim) {
  switch (move.data.target) {
    case User:
      return {&user};
    case AllAdjacentAllies:
      return adjacentAllies(game, user);
    case AlliesExceptUser: {
      MonList allies = activeMons(game, user.side);
      allies.eraseIf([&](const Mon* ally) { return ally == &user; });
      return allies;
    }
    case AllAdjacentFoes:
      return adjacentFoes(game, user);
    case AllAdjacent:
      return joined(adjacentAllies(game, user), adjacentFoes(game, user));
    case Allies:
    case AllySide:
      return activeMons(game, user.side);
    case All:
    case MoveTarget::Field:
      return joined(activeMons(game, user.side), activeMons(game, user.foeSide()));
    case AllyTeam:
      return teamsOf(game, user.side);
    case FoeSide:
      return activeMons(game, user.foeSide());
    default:
      return singleTarget(game, user, move, aim);
  }
}

}  // namespace

bool affectsMons(MoveTarget kind) {
  return kind != AllySide && kind != AllyTeam && kind != FoeSide && kind != MoveTarget::Field;
}

bool namesFirstTarget(MoveTarget kind) {
  return affectsMons(kind) && kind != AllAdjacentFoes && kind != AllAdjacent && kind != Allies &&
         kind != All;
}

bool needsTarget(MoveTarget kind) { return namesFirstTarget(kind) && kind != Scripted; }

bool isChoosable(MoveTarget kind) {
  return kind == Normal || kind == Any || kind == AdjacentAlly || kind == AdjacentAllyOrUser ||
         kind == AdjacentFoe;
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
    case User:
    case All:
    case Allies:
    case AllySide:
    case AllyTeam:
    case AdjacentAllyOrUser:
      return &user;
    case AdjacentAlly:
    case AllAdjacentAllies:
    case AlliesExceptUser:
      return pickLiving(game, adjacentAllies(game, user));
    case Any:
    case MoveTarget::Field:
    case FoeSide:
    case Scripted:
      return pickLiving(game, activeMons(game, user.foeSide()));
    default:
      return pickLiving(game, adjacentFoes(game, user));
  }
}

Mon* findAim(Game& game, Mon& user, EffectRef move, int location, Mon* originalTarget) {
  const MoveData& listed = *game.moveData(game.listed(move));
  if (listed.tracksTarget && originalTarget != nullptr && originalTarget->active) {
    return originalTarget;
  }
  if (listed.target != RandomNormal && isValidLocation(game, user, listed.target, location)) {
    if (Mon* occupant = monAtLocation(game, user, location)) {
      return occupant;
    }
  }
  return needsTarget(listed.target) ? randomTarget(game, user, listed.target) : nullptr;
}

MonList listTargets(Game& game, Mon& user, ActiveMove& move, Mon* aim) {
  MonList targets = targetsOfKind(game, user, move, aim);
  targets.eraseIf([](const Mon* mon) { return mon->hp == 0; });
  return targets;
}

}  // namespace fxdb::battle::core
