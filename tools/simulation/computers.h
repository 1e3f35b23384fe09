#pragma once

#include <array>
#include <cstddef>
#include <cstdint>
#include <optional>
#include <span>

#include "fxdb/battle_players.h"
#include "tools/simulation/random_player.h"

namespace fxdb::simulation::core {

/// The computer players of a battle's two sides.
class Computers {
 public:
  Computers(const std::array<battle::ComputerOptions, 2>& options, RandomPlayer::Style style)
      : random_(style) {
    for (std::size_t side = 0; side < options.size(); ++side) {
      if (options[side].strategy != battle::Strategy::Random) {
        others_[side].emplace(options[side]);
      }
    }
  }

  void seed(std::uint64_t seed) {
    random_.seed(seed);
    for (std::size_t side = 0; side < others_.size(); ++side) {
      if (auto& other = others_[side]) {
        other->seed(seed + side + 1);
      }
    }
  }

  /// That of the player's side. Valid until the next call.
  std::span<const battle::Choice> answer(const battle::Battle& battle, const battle::Setup& setup,
                                         std::size_t player) {
    auto& other = others_[player < setup.sides[0].players.size() ? 0 : 1];
    return other ? other->answer(battle, player) : random_.answer(battle, player);
  }

  RandomPlayer& random() { return random_; }

 private:
  /// Plays for each side that has no other, from one stream of draws.
  RandomPlayer random_;
  std::array<std::optional<battle::ComputerPlayer>, 2> others_;
};

}  // namespace fxdb::simulation::core
