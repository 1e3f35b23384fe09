#include "fxdb/battle_players.h"
#include "runtime/battle/api/access.h"
#include "runtime/battle/api/players/search_player.h"
#include "runtime/battle/players/greedy_player.h"
#include "runtime/battle/players/random_player.h"

namespace fxdb::battle {
namespace core {

class Decider {
 public:
  explicit Decider(const ComputerOptions& options)
      : strategy_(options.strategy), search_(options.searchTurns) {}

  void seed(std::uint64_t seed) {
    random_.seed(seed);
    seed_ = mix(seed);
  }

  std::span<const Choice> answer(const Battle& battle, std::size_t player) {
    seed_ = mix(seed_);
    switch (strategy_) {
      case Strategy::Greedy:
        return greedy_.answer(Access::game(battle), player, seed_);
      case Strategy::Search:
        return search_.answer(battle, player, seed_);
      default:
        return random_.answer(battle, player);
    }
  }

 private:
  Strategy strategy_;
  std::uint64_t seed_ = 0;
  RandomPlayer random_ = RandomPlayer(RandomPlayer::Style::WithMechanics);
  GreedyPlayer greedy_;
  SearchPlayer search_;
};

}  // namespace core

ComputerPlayer::ComputerPlayer(const ComputerOptions& options)
    : decider_(std::make_unique<core::Decider>(options)) {
  seed(0);
}

ComputerPlayer::ComputerPlayer(ComputerPlayer&& other) noexcept = default;
ComputerPlayer& ComputerPlayer::operator=(ComputerPlayer&& other) noexcept = default;
ComputerPlayer::~ComputerPlayer() = default;

void ComputerPlayer::seed(std::uint64_t seed) { decider_->seed(seed); }

std::span<const Choice> ComputerPlayer::answer(const Battle& battle, std::size_t player) {
  return battle.awaits(player) ? decider_->answer(battle, player) : std::span<const Choice>();
}

}  // namespace fxdb::battle
