#include "runtime/battle/choices/choices.h"
#include "runtime/battle/choices/requests.h"
#include "runtime/battle/rules/moves/targets.h"
#include "runtime/battle/state/positions.h"

namespace fxdb::battle::core {
namespace {

/// Puts candidates to the Chooser, so that what is listed and what is accepted cannot differ.
class Lister {
 public:
  Lister(Game& game, const Player& player, const Progress& progress, std::vector<Choice>& next)
      : game_(game), player_(player), progress_(progress), next_(next) {}

  void offer(const Choice& choice) {
    Progress trial = progress_;
    Action ignored;
    if (!Chooser(game_, player_, trial).decide(choice, ignored)) {
      next_.push_back(choice);
    }
  }

  void offerEach(Choice::Kind kind, std::size_t count) {
    for (int index = 0; std::cmp_less(index, count); ++index) {
      offer({kind, index});
    }
  }

  void offerBench() {
    for (int index = 0; std::cmp_less(index, player_.team.size()); ++index) {
      const Mon& member = game_.mon(player_.team[static_cast<std::size_t>(index)]);
      if (member.isOnBench()) {
        offer({Choice::Kind::Switch, index});
      }
    }
  }

  void offerMoves(const Mon& mon) {
    offerMovesWith(mon, {});
    for (const auto flag : {&Mechanics::mega, &Mechanics::zMove, &Mechanics::ultraBurst,
                            &Mechanics::dynamax, &Mechanics::tera}) {
      if (mon.permissions.can.*flag && !menuOf(game_, mon).front().isForced) {
        Mechanics with;
        with.*flag = true;
        offerMovesWith(mon, with);
      }
    }
  }

 private:
  void offerMovesWith(const Mon& mon, Mechanics with) {
    int index = 0;
    for (const MenuRow& row : menuOf(game_, mon)) {
      if (game_.format().width > 1 && isChoosable(offerFor(mon, row, with).target)) {
        offerTargets(mon, {Choice::Kind::Move, index, 0, with});
      } else {
        offer({Choice::Kind::Move, index, 0, with});
      }
      ++index;
    }
  }

  /// Empty places are listed only when the move can reach nobody.
  void offerTargets(const Mon& mon, Choice choice) {
    const std::size_t before = next_.size();
    for (const Mon* other : activeMons(game_)) {
      choice.target = locationOf(game_, mon, *other);
      offer(choice);
    }
    for (choice.target = game_.format().width;
         choice.target >= -game_.format().width && next_.size() == before; --choice.target) {
      offer(choice);
    }
  }

  Game& game_;
  const Player& player_;
  const Progress& progress_;
  std::vector<Choice>& next_;
};

}  // namespace

void listLegalChoices(Game& game, const Player& player, std::span<const Choice> made,
                      std::vector<Choice>& next) {
  Progress progress = freshProgress(game, player);
  Chooser chooser(game, player, progress);
  for (const Choice& choice : made) {
    // Checking these two would run scripts. All that matters here is that they take a slot.
    const bool isUnlisted =
        choice.kind == Choice::Kind::Item || choice.kind == Choice::Kind::Escape;
    if (Action ignored; isUnlisted && chooser.current() != nullptr) {
      ++progress.actions;
    } else if (isUnlisted || chooser.decide(choice, ignored)) {
      return;
    }
  }
  if (chooser.isComplete()) {
    return;
  }
  const Mon* mon = chooser.current();
  Lister lister(game, player, progress, next);
  switch (game.round.value_or(Request::Kind::Turn)) {
    case Request::Kind::Team:
      return lister.offerEach(Choice::Kind::Pick, player.team.size());
    case Request::Kind::Select:
      return lister.offerEach(Choice::Kind::Select, player.team.size());
    case Request::Kind::LearnMove:
      return lister.offerEach(Choice::Kind::LearnMove, mon->baseSlots.size() + 1);
    case Request::Kind::Turn:
      lister.offerMoves(*mon);
      if (game.format().width > 1) {
        lister.offer({Choice::Kind::Shift});
      }
      break;
    case Request::Kind::Switch:
      break;
  }
  lister.offerBench();
  lister.offer({Choice::Kind::Pass});
}

}  // namespace fxdb::battle::core
