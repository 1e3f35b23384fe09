#pragma once

#include <cstddef>
#include <cstdint>
#include <optional>
#include <span>
#include <unordered_map>
#include <vector>

#include "fxdb/battle.h"
#include "runtime/battle/players/greedy_player.h"

namespace fxdb::battle::core {

/// Plays each promising answer a few turns ahead on copies, many times over, and drops the worse
/// half of them until one is left (sequential halving). The others' answers are drawn without
/// regard to its own, and from then on everybody plays greedily.
class SearchPlayer {
 public:
  /// 0 for the default.
  explicit SearchPlayer(std::uint32_t turns);

  /// The player must be awaited. Valid until the next call.
  std::span<const Choice> answer(const Battle& battle, std::size_t player, std::uint64_t seed);

 private:
  using Choices = std::vector<Choice>;

  struct Candidate {
    Choices choices;
    /// Over all its playouts. Those that are still in the running have had the same ones.
    std::int64_t total = 0;
  };

  /// The greedy answer, and then those that depart from it at one choice, best first.
  std::vector<Choices> promisingAnswers(std::size_t player, std::size_t limit);
  void narrowDown();
  int playOut(std::uint64_t round, const Choices& own);
  bool stepGreedily(Battle& battle);

  std::uint32_t playouts_;
  std::size_t player_ = 0;
  std::uint64_t seed_ = 0;
  GreedyPlayer greedy_;
  std::optional<Battle> root_;
  std::optional<Battle> copy_;
  std::vector<Candidate> candidates_;
  /// By player: what each of the others who are awaited may answer.
  std::vector<std::vector<Choices>> replies_;
  /// By situation. Working one out costs several turns, and playouts meet the same ones often.
  std::unordered_map<std::uint64_t, Choices> greedyAnswers_;
};

}  // namespace fxdb::battle::core
