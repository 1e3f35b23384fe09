#include "runtime/battle/players/random_player.h"

#include <algorithm>

namespace fxdb::battle::core {

bool RandomPlayer::likes(const Choice& choice) const {
  if (choice.kind == Choice::Kind::Move) {
    return style_ != Style::MovesOnly || choice.with == Mechanics{};
  }
  return style_ == Style::WithSwitches && choice.kind != Choice::Kind::Pass;
}

std::span<const Choice> RandomPlayer::answer(const Battle& battle, std::size_t player) {
  made_.clear();
  for (battle.legalChoices(player, made_, legal_); !legal_.empty();
       battle.legalChoices(player, made_, legal_)) {
    if (std::ranges::any_of(legal_, [this](const Choice& choice) { return likes(choice); })) {
      std::erase_if(legal_, [this](const Choice& choice) { return !likes(choice); });
    }
    made_.push_back(legal_[random_.next() % legal_.size()]);
  }
  return made_;
}

}  // namespace fxdb::battle::core
