#include "runtime/battle/choices/choices.h"
#include "runtime/battle/choices/requests.h"
#include "runtime/battle/log/line.h"
#include "runtime/battle/rules/moves/targets.h"
#include "runtime/battle/state/positions.h"

namespace fxdb::battle::core {
namespace {

/// Whether it is part of what a player chooses for a turn.
bool revealsChoice(const Action& action) {
  switch (action.kind) {
    case Action::Kind::Item:
    case Action::Kind::BeforeTurn:
    case Action::Kind::Switch:
    case Action::Kind::Escape:
    case Action::Kind::PriorityCharge:
    case Action::Kind::Shift:
    case Action::Kind::Move:
      return true;
    default:
      return action.isMechanic();
  }
}

}  // namespace

Answer::Answer(Game& game, Player& player)
    : game_(game),
      player_(player),
      chooser_(game, player, player.progress),
      randomBefore_(game.random),
      drawsBefore_(game.draws) {
  withdraw();
}

void Answer::withdraw() {
  player_.progress = freshProgress(game_, player_);
  std::erase_if(game_.chosen, [&](const Action& action) { return action.player == player_.index; });
}

void Answer::undo() {
  if (beforeScripts_) {
    std::vector<ScriptError> errors = std::move(game_.firstErrors);
    const std::uint64_t count = game_.scriptErrors;
    const std::size_t known = beforeScripts_->firstErrors.size();
    // Assigned from a copy, which keeps the players where they are in memory.
    game_ = *beforeScripts_;
    for (std::size_t index = known; index < errors.size(); ++index) {
      logError(game_, errors[index], {});
    }
    game_.scriptErrors = count;
  }
  game_.random = randomBefore_;
  game_.draws = drawsBefore_;
  withdraw();
}

Refusal Answer::add(const Choice& choice) {
  const bool runsScripts = choice.kind == Choice::Kind::Item || choice.kind == Choice::Kind::Escape;
  if (runsScripts && !beforeScripts_) {
    beforeScripts_ = std::make_unique<Game>(game_);
  }
  Action action;
  if (const Objection objection = chooser_.decide(choice, action)) {
    return Error{objection.explain(game_, player_)};
  }
  if (action.kind == Action::Kind::Forfeit) {
    // Forfeits run in the order they were sent, so the first player to give up loses.
    action.subOrder = ++game_.effectOrder;
  }
  if (action.kind != Action::Kind::None) {
    game_.chosen.push_back(action);
  }
  return std::nullopt;
}

Refusal Answer::finish() {
  if (!chooser_.isComplete()) {
    return Error{"the answer leaves out a Mon that needs a choice"};
  }
  player_.progress.accepted = true;
  return std::nullopt;
}

Refusal Answer::addRandom() {
  switch (game_.round.value_or(Request::Kind::Turn)) {
    case Request::Kind::Team:
      return addPicks("");
    case Request::Kind::Switch:
      return addRandomMember(Choice::Kind::Switch);
    case Request::Kind::Select:
      return addRandomMember(Choice::Kind::Select);
    case Request::Kind::LearnMove:
      // A slot that no Mon has, which declines the move without a draw.
      return add({Choice::Kind::LearnMove, INT32_MAX});
    default:
      return addRandomMove();
  }
}

Refusal Answer::addRandomMember(Choice::Kind kind) {
  MonList members = kind == Choice::Kind::Switch ? benchOf(game_, player_) : teamOf(game_, player_);
  members.eraseIf([&](const Mon* mon) { return player_.progress.taken.contains(mon->id); });
  if (chooser_.current() == nullptr || members.empty()) {
    return Error{"there is no Mon to choose at random"};
  }
  // As in battler, this draws even for one candidate, and a selection is among the whole team.
  return add({kind, members[game_.drawBelow(members.size())]->teamPosition});
}

Refusal Answer::addRandomMove() {
  const Mon* mon = chooser_.current();
  const std::span<const MenuRow> menu =
      mon == nullptr ? std::span<const MenuRow>() : menuOf(game_, *mon);
  InlineVector<int, kMaxMoveSlots> usable;
  for (std::size_t index = 0; index < menu.size(); ++index) {
    if (!menu[index].plain.disabled) {
      usable.add(static_cast<int>(index));
    }
  }
  // Each try draws for the move, even if it is the only one, and then perhaps for its target.
  while (!usable.empty()) {
    const int index = usable[game_.drawBelow(usable.size())];
    if (!addWithRandomTarget({Choice::Kind::Move, index})) {
      return std::nullopt;
    }
    usable.eraseIf([&](int each) { return each == index; });
  }
  return Error{"there is no move to choose at random"};
}

Refusal Answer::addWithRandomTarget(Choice choice) {
  Mon* mon = chooser_.current();
  const std::span<const MenuRow> menu =
      mon == nullptr ? std::span<const MenuRow>() : menuOf(game_, *mon);
  if (choice.index < std::ssize(menu)) {
    const Offer& offer = offerFor(*mon, menu[static_cast<std::size_t>(choice.index)], choice.with);
    const bool picks = offer.move && !offer.disabled && isChoosable(offer.target);
    if (const Mon* target = picks ? randomTarget(game_, *mon, offer.target) : nullptr) {
      choice.target = locationOf(game_, *mon, *target);
    }
  }
  return add(choice);
}

void forgetAnswer(Game& game, Player& player) {
  if (player.isAsked) {
    Answer(game, player).undo();
  }
  std::erase_if(game.queue, [&](const Action& action) {
    return revealsChoice(action) && game.mon(action.mon).player == player.index;
  });
}

bool areAllReady(const Game& game) {
  return std::ranges::all_of(game.players, [](const Player& player) {
    return !player.isAsked || player.progress.accepted;
  });
}

}  // namespace fxdb::battle::core
