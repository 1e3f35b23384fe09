#pragma once

#include <memory>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "fxdb/battle.h"
#include "runtime/battle/state/game.h"

namespace fxdb::battle::core {

/// Why a decision is not allowed.
struct Objection {
  explicit operator bool() const { return reason != nullptr; }
  /// The reason, with `$mon` and `$it` filled in. Another side's Mon keeps its disguise.
  std::string explain(const Game& game, const Player& reader) const;

  const char* reason = nullptr;
  const Mon* mon = nullptr;
  EffectRef it = {};
};

/// For a player who has decided nothing yet in this round.
Progress freshProgress(const Game& game, const Player& player);

/// Checks a player's decisions one at a time. It changes only the Progress, except that checking a
/// bag item or an escape runs scripts.
class Chooser {
 public:
  Chooser(Game& game, const Player& player, Progress& progress)
      : game_(game), player_(player), progress_(progress) {}

  /// Without an objection, `action` is what was decided, and the next slot is up.
  Objection decide(const Choice& choice, Action& action);
  bool isComplete();
  /// The Mon whose slot is up, or last stood there, or is to learn a move. Null past the last.
  Mon* current();

 private:
  Objection check(const Choice& choice, Action& action);
  Objection checkMove(Mon& mon, const Choice& choice, Action& action);
  Objection checkMechanics(const Mon& mon, Mechanics wanted) const;
  Objection checkAim(const Mon& mon, const Offer& offer, int target) const;
  Objection checkSwitch(const Mon& mon, const Choice& choice, Action& action);
  Objection checkItem(Mon& mon, const Choice& choice, Action& action);
  Objection checkEscape(const Mon& mon);
  Objection checkPick(const Choice& choice, Action& action);
  Objection checkSelection(const Choice& choice, Action& action);
  Objection checkPass();
  Mon* member(int index);

  Game& game_;
  const Player& player_;
  Progress& progress_;
};

/// The version of a move that these mechanics would use.
const Offer& offerFor(const Mon& mon, const MenuRow& row, Mechanics with);

/// One answer to a request, which withdraws any that the player gave before. Unless it is accepted,
/// it leaves nothing else behind but the errors of the scripts that checked it.
class Answer {
 public:
  Answer(Game& game, Player& player);

  Refusal add(const Choice& choice);
  /// Reads choices such as `move 0,1;switch 2`, and makes the random ones.
  Refusal addText(std::string_view text);
  /// Accepts the answer if it covers every slot that needs a decision.
  Refusal finish();
  /// For an answer that is refused. Nothing may be added afterwards.
  void undo();

 private:
  void withdraw();
  Refusal addPart(std::string_view part);
  Refusal addMove(std::string_view arguments);
  Refusal addItem(std::string_view arguments);
  Refusal addPicks(std::string_view arguments);
  Refusal addRandom();
  Refusal addRandomMember(Choice::Kind kind);
  Refusal addRandomMove();
  Refusal addWithRandomTarget(Choice choice);

  Game& game_;
  Player& player_;
  Chooser chooser_;
  detail::Random randomBefore_;
  std::uint64_t drawsBefore_;
  /// Copied only once a check is about to run scripts.
  std::unique_ptr<Game> beforeScripts_;
};

/// Withdraws the player's answer, and takes what is left of an earlier one out of the queue.
void forgetAnswer(Game& game, Player& player);
/// Whether every player who was asked has had an answer accepted.
bool areAllReady(const Game& game);
/// Appends what may follow `made` in the player's answer: nothing if that is whole or illegal. It
/// runs no script, and so lists no bag item or escape. Nor does it list a forfeit.
void listLegalChoices(Game& game, const Player& player, std::span<const Choice> made,
                      std::vector<Choice>& next);

}  // namespace fxdb::battle::core
