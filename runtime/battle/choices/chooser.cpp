#include "runtime/battle/choices/choices.h"
#include "runtime/battle/choices/requests.h"
#include "runtime/battle/data/fields.h"
#include "runtime/battle/log/line.h"
#include "runtime/battle/rules/changes/move_slots.h"
#include "runtime/battle/rules/mechanics/bag.h"
#include "runtime/battle/rules/mechanics/escape.h"
#include "runtime/battle/rules/mechanics/levelling.h"
#include "runtime/battle/rules/moves/targets.h"
#include "runtime/battle/state/positions.h"

namespace fxdb::battle::core {
namespace {

using Round = Request::Kind;

constexpr const char* kNoSlotLeft = "there are more choices than Mons to choose for";

bool suitsRound(Choice::Kind kind, Round round) {
  switch (kind) {
    case Choice::Kind::Switch:
      return round == Round::Turn || round == Round::Switch;
    case Choice::Kind::Pick:
      return round == Round::Team;
    case Choice::Kind::Select:
      return round == Round::Select;
    case Choice::Kind::LearnMove:
      return round == Round::LearnMove;
    case Choice::Kind::Forfeit:
      return true;
    case Choice::Kind::Pass:
      return round != Round::Team;
    default:
      return round == Round::Turn;
  }
}

}  // namespace

std::string Objection::explain(const Game& game, const Player& reader) const {
  std::string text;
  for (std::string_view rest = reason; !rest.empty();) {
    if (rest.starts_with("$mon")) {
      text += game.nameOf(mon->side == reader.side ? *mon : game.mon(appearanceOf(*mon).namesake));
      rest.remove_prefix(4);
    } else if (rest.starts_with("$it")) {
      text += game.nameOf(it);
      rest.remove_prefix(3);
    } else {
      text += rest.front();
      rest.remove_prefix(1);
    }
  }
  return text;
}

Progress freshProgress(const Game& game, const Player& player) {
  Progress progress;
  if (game.round != Round::Switch && game.round != Round::Select) {
    return progress;
  }
  int marked = 0;
  for (std::size_t slot = 0; slot < decisionCount(game, player); ++slot) {
    marked += needsDecision(game, player, slot) ? 1 : 0;
  }
  const auto isOnBench = [&](MonId id) { return game.mon(id).isOnBench(); };
  const auto bench = static_cast<int>(std::ranges::count_if(player.team, isOnBench));
  // With more slots to fill than Mons on the bench, the player picks which stay empty by passing.
  progress.owed =
      static_cast<std::uint8_t>(game.round == Round::Switch ? std::min(marked, bench) : marked);
  progress.passesAllowed = static_cast<std::uint8_t>(marked - progress.owed);
  return progress;
}

const Offer& offerFor(const Mon& mon, const MenuRow& row, Mechanics with) {
  if (with.zMove) {
    return row.zMove;
  }
  return (with.dynamax || mon.dynamaxed) && row.maxMove.move ? row.maxMove : row.plain;
}

Mon* Chooser::current() {
  const std::size_t count = decisionCount(game_, player_);
  // Slots with nothing to decide are skipped, so an answer does not mention them.
  while (progress_.actions < count && !needsDecision(game_, player_, progress_.actions)) {
    ++progress_.actions;
  }
  if (progress_.actions >= count || game_.round == Round::Team) {
    return nullptr;
  }
  return game_.round == Round::LearnMove ? &game_.mon(player_.team[progress_.actions])
                                         : game_.findMon(player_.lastOccupant[progress_.actions]);
}

bool Chooser::isComplete() {
  if (progress_.forfeits || !player_.isAsked) {
    return true;
  }
  current();
  return progress_.owed == 0 && progress_.actions >= decisionCount(game_, player_);
}

Mon* Chooser::member(int index) {
  const bool exists = index >= 0 && index < std::ssize(player_.team);
  return exists ? &game_.mon(player_.team[static_cast<std::size_t>(index)]) : nullptr;
}

Objection Chooser::decide(const Choice& choice, Action& action) {
  Objection objection = check(choice, action);
  if (!objection && progress_.actions < UINT8_MAX) {
    ++progress_.actions;
  }
  return objection;
}

Objection Chooser::check(const Choice& choice, Action& action) {
  if (!suitsRound(choice.kind, game_.round.value_or(Round::Turn))) {
    return {"that is not what the request asks for"};
  }
  if (player_.hasLeft) {
    return {"the player has left the battle"};
  }
  Mon* mon = current();
  action = {};
  action.mon = idOf(mon);
  action.player = player_.index;
  if (choice.kind == Choice::Kind::Pick) {
    return checkPick(choice, action);
  }
  if (choice.kind == Choice::Kind::Pass) {
    return checkPass();
  }
  if (choice.kind == Choice::Kind::Forfeit) {
    if (progress_.actions >= game_.format().slotsPerPlayer) {
      return {kNoSlotLeft};
    }
    action = {.kind = Action::Kind::Forfeit, .player = player_.index};
    progress_.forfeits = true;
    return {};
  }
  if (mon == nullptr) {
    return {kNoSlotLeft};
  }
  switch (choice.kind) {
    case Choice::Kind::Move:
      return checkMove(*mon, choice, action);
    case Choice::Kind::Switch:
      return checkSwitch(*mon, choice, action);
    case Choice::Kind::Item:
      return checkItem(*mon, choice, action);
    case Choice::Kind::Select:
      return checkSelection(choice, action);
    case Choice::Kind::Escape:
      action.kind = Action::Kind::Escape;
      return checkEscape(*mon);
    case Choice::Kind::LearnMove:
      action.kind = Action::Kind::LearnMove;
      action.chosen = nextWaitingMove(game_, *mon);
      action.moveSlot = clampTo<std::uint8_t>(choice.index);
      return {choice.index < 0 ? "there is no such move slot" : nullptr};
    case Choice::Kind::Shift:
      action.kind = Action::Kind::Shift;
      return {game_.format().type == BattleType::Triples && progress_.actions != 1
                  ? nullptr
                  : "only a Mon at an edge in Triples can shift to the center"};
    default:
      return {"there is no such kind of choice"};
  }
}

Objection Chooser::checkMechanics(const Mon& mon, Mechanics wanted) const {
  struct Mechanic {
    bool Mechanics::* flag;
    const char* notPermitted;
  };
  static constexpr auto kMechanics = std::to_array<Mechanic>({
      {&Mechanics::mega, "$mon cannot Mega Evolve"},
      {&Mechanics::zMove, "$mon cannot use a Z-Move"},
      {&Mechanics::ultraBurst, "$mon cannot Ultra Burst"},
      {&Mechanics::dynamax, "$mon cannot Dynamax"},
      {&Mechanics::tera, "$mon cannot Terastallize"},
  });
  for (const auto& [flag, notPermitted] : kMechanics) {
    if (wanted.*flag && !(mon.permissions.can.*flag)) {
      return {notPermitted, &mon};
    }
    if (wanted.*flag && progress_.claimed.*flag) {
      return {"only one Mon can do that in a battle"};
    }
  }
  return {};
}

Objection Chooser::checkAim(const Mon& mon, const Offer& offer, int target) const {
  if (!isChoosable(offer.target)) {
    return {target == 0 ? nullptr : "$it takes no target", &mon, offer.move};
  }
  if (target == 0) {
    return {game_.format().slotsPerPlayer == 1 ? nullptr : "$it needs a target", &mon, offer.move};
  }
  return {isValidLocation(game_, mon, offer.target, target) ? nullptr : "$it cannot be aimed there",
          &mon, offer.move};
}

Objection Chooser::checkMove(Mon& mon, const Choice& choice, Action& action) {
  const std::span<const MenuRow> menu = menuOf(game_, mon);
  if (choice.index < 0 || choice.index >= std::ssize(menu)) {
    return {"$mon has no move in that slot", &mon};
  }
  if (const Objection objection = checkMechanics(mon, choice.with)) {
    return objection;
  }
  const MenuRow& row = menu[static_cast<std::size_t>(choice.index)];
  const Offer& offer = offerFor(mon, row, choice.with);
  if (!offer.move) {
    return {"$it cannot become a Z-Move", &mon, row.plain.move};
  }
  action.kind = Action::Kind::Move;
  action.chosen = row.plain.move;
  // A locked move keeps its earlier target, and whatever was written is ignored.
  if (mon.permissions.lockedMove) {
    action.target = mon.stay.lastTarget.value_or(0);
    return {};
  }
  if (row.plain.disabled) {
    return {"$mon's $it is disabled", &mon, row.plain.move};
  }
  if (const Objection objection = checkAim(mon, offer, choice.target)) {
    return objection;
  }
  action.target = choice.target;
  action.with = choice.with;
  // The action keeps the plain move, which content upgrades when it runs. This is for its priority.
  action.detail = &offer == &row.plain ? EffectRef{} : offer.move;
  Mechanics& claimed = progress_.claimed;
  // As in battler, it is Dynamax that claims Terastallization.
  claimed = {claimed.mega || choice.with.mega, claimed.zMove || choice.with.zMove,
             claimed.ultraBurst || choice.with.ultraBurst, claimed.dynamax || choice.with.dynamax,
             claimed.tera || choice.with.dynamax};
  return {};
}

Objection Chooser::checkSwitch(const Mon& mon, const Choice& choice, Action& action) {
  const Mon* incoming = member(choice.index);
  if (incoming == nullptr) {
    return {"the team has no such member"};
  }
  if (incoming->active || progress_.taken.contains(incoming->id)) {
    return {incoming->active ? "$mon is on the field already" : "$mon can switch in only once",
            incoming};
  }
  if (incoming->hasExited()) {
    return {incoming->exit == Exit::Fainted ? "$mon has fainted" : "$mon has been caught",
            incoming};
  }
  const bool isInstant = game_.round == Round::Switch;
  if (isInstant ? progress_.owed == 0 : mon.permissions.trapped) {
    return {isInstant ? "no more Mons need to switch" : "$mon is trapped", &mon};
  }
  progress_.owed = static_cast<std::uint8_t>(progress_.owed - (isInstant ? 1 : 0));
  progress_.taken.add(incoming->id);
  action.kind = isInstant ? Action::Kind::InstantSwitch : Action::Kind::Switch;
  action.mon = incoming->id;
  action.other = mon.id;
  // Not where the Mon last stood: after a shift it may be the last occupant of two slots.
  action.slot = progress_.actions;
  return {};
}

Objection Chooser::checkItem(Mon& mon, const Choice& choice, Action& action) {
  if (!game_.format().bagItems || mon.permissions.lockedMove) {
    return {game_.format().bagItems ? "$mon must use its move" : "the rules do not allow bag items",
            &mon};
  }
  const EffectRef item = game_.dex->find(EffectKind::Item, choice.item);
  if (!item) {
    return {"there is no such item"};
  }
  if (game_.settings->players[player_.index].options.hasStrictBag &&
      bagCount(game_, player_, game_.idOf(item)) == 0) {
    return {"the bag has no $it", &mon, item};
  }
  Mon* target = itemTarget(game_, mon, item, choice.target);
  if (target == nullptr) {
    return {"$it cannot be used on that target", &mon, item};
  }
  if (game_.info(item).fields["input"]) {
    action.detail = game_.dex->find(EffectKind::Move, choice.itemMove);
    if (findSlot(game_, target->stay.slots, game_.idOf(action.detail)) == nullptr) {
      return {"$it needs one of $mon's moves", target, item};
    }
  }
  action.kind = Action::Kind::Item;
  action.chosen = item;
  action.target = choice.target;
  return {acceptsItem(game_, *target, item, action.detail) ? nullptr : "$it cannot be used on $mon",
          target, item};
}

Objection Chooser::checkEscape(const Mon& mon) {
  if (mon.permissions.lockedMove) {
    return {"$mon must use its move", &mon};
  }
  const bool isPossible = mayEverEscape(game_, player_) &&
                          std::ranges::all_of(activeMons(game_, player_),
                                              [&](Mon* each) { return canEscape(game_, *each); });
  return {isPossible ? nullptr : "there is no escape"};
}

Objection Chooser::checkPick(const Choice& choice, Action& action) {
  const Mon* picked = member(choice.index);
  if (progress_.taken.size() >= pickCount(game_, player_)) {
    return {"the team is picked already"};
  }
  if (picked == nullptr || progress_.taken.contains(picked->id)) {
    return {picked == nullptr ? "the team has no such member" : "$mon can be picked only once",
            picked};
  }
  action.kind = Action::Kind::Pick;
  action.mon = picked->id;
  action.teamPosition = static_cast<std::uint8_t>(progress_.taken.size());
  // Picks must run in the order given, whatever the Mons' speeds.
  action.priority = static_cast<std::int16_t>(-action.teamPosition);
  progress_.taken.add(picked->id);
  return {};
}

Objection Chooser::checkSelection(const Choice& choice, Action& action) {
  const Mon* selected = member(choice.index);
  if (selected == nullptr || selected->exit != Exit::Fainted) {
    return {selected == nullptr ? "the team has no such member" : "$mon has not fainted", selected};
  }
  --progress_.owed;
  action.kind = Action::Kind::Select;
  action.other = selected->id;
  return {};
}

Objection Chooser::checkPass() {
  const Mon* mon = current();
  if (mon != nullptr && game_.round == Round::Turn && !game_.options().allowPass) {
    return {"$mon must move or switch", mon};
  }
  if (mon != nullptr && game_.round == Round::Select) {
    return {"$mon must select a team member", mon};
  }
  if (mon != nullptr && game_.round == Round::Switch) {
    if (progress_.passesAllowed == 0) {
      return {"$mon must be replaced", mon};
    }
    --progress_.passesAllowed;
  }
  return {};
}

}  // namespace fxdb::battle::core
