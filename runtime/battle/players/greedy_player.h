#pragma once

#include <cstddef>
#include <cstdint>
#include <optional>
#include <span>
#include <vector>

#include "fxdb/battle.h"
#include "runtime/battle/players/estimate.h"
#include "runtime/battle/players/trial.h"

namespace fxdb::battle::core {

/// Tries each choice on a copy, slot by slot, and takes the one that gains most at once.
class GreedyPlayer {
 public:
  /// A choice that it passed over.
  struct Alternative {
    /// In the answer.
    std::size_t place = 0;
    Choice choice;
    /// How much worse it seemed than the one that was taken.
    int loss = 0;
  };

  /// A whole answer that starts with `made`, which must be legal. It is valid until the next call.
  /// The game is left as it was.
  std::span<const Choice> answer(Game& game, std::size_t player, std::uint64_t seed,
                                 std::span<const Choice> made = {});
  /// For the latest answer.
  const std::vector<Alternative>& alternatives() const { return alternatives_; }

 private:
  struct Rated {
    Choice choice;
    int value = 0;
  };

  void addToPlan(std::size_t place);
  void chooseNext();
  void rateTurn();
  void rate(const Choice& choice);
  const Rated& best() const;
  int valueOf(const Choice& choice);
  int moveValue(const Action& action);
  /// What the choice would do at that place in the answer.
  Action actionOf(const Choice& choice, std::size_t place);

  std::size_t player_ = 0;
  detail::Random random_;
  /// Only while it answers.
  Game* game_ = nullptr;
  std::optional<Trials> trials_;
  Estimator estimator_;
  /// As the earlier slots' moves would leave the game, so that two Mons do not do one job twice.
  Game plan_;
  Game scratch_;
  std::vector<Choice> made_;
  std::vector<Choice> legal_;
  std::vector<Rated> rated_;
  std::vector<Alternative> alternatives_;
};

}  // namespace fxdb::battle::core
