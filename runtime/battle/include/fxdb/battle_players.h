#pragma once

#include <cstddef>
#include <cstdint>
#include <memory>
#include <span>

#include "fxdb/battle.h"

namespace fxdb::battle {

namespace core {
class Decider;
}  // namespace core

enum class Strategy : std::uint8_t { Random, Greedy, Search };

struct ComputerOptions {
  Strategy strategy = Strategy::Random;
  /// For Search: how many turns it may play on copies for one answer. 0 for the default.
  std::uint32_t searchTurns = 0;
};

/// Answers any request of any battle. It learns what content does by asking the engine.
class ComputerPlayer {
 public:
  explicit ComputerPlayer(const ComputerOptions& options = {});
  ComputerPlayer(ComputerPlayer&& other) noexcept;
  ComputerPlayer& operator=(ComputerPlayer&& other) noexcept;
  ~ComputerPlayer();

  /// Its answers follow from this seed and the battles that it is shown afterwards.
  void seed(std::uint64_t seed);
  /// For Battle::choose. It is valid until the next call, and empty if the player is not awaited.
  std::span<const Choice> answer(const Battle& battle, std::size_t player);

 private:
  std::unique_ptr<core::Decider> decider_;
};

}  // namespace fxdb::battle
