#pragma once

#include <cstddef>
#include <cstdint>
#include <span>
#include <vector>

#include "tools/simulation/playtest/probes.h"
#include "tools/simulation/teams/dice.h"

namespace fxdb::simulation::playtest {

/// All that decides one battle.
struct Trial {
  /// The one whose theme it has.
  std::size_t probe = 0;
  std::uint32_t situation = 0;
  /// For the choices and the luck.
  std::uint32_t seed = 0;
};

/// Decides which battles to play next, from which callbacks have run so far. It favours those that
/// have not, and goes back to the situations in which a rare one did.
class Schedule {
 public:
  Schedule(const Probes& probes, std::uint64_t seed);

  std::vector<Trial> plan(std::size_t battles);
  /// `reached` has each probe that ran in the battle, once.
  void learn(const Trial& trial, std::span<const std::size_t> reached);
  bool hasRun(std::size_t probe) const { return records_[probe].battles > 0; }

 private:
  struct Record {
    /// In which it ran.
    std::uint64_t battles = 0;
    /// Some of those.
    std::vector<Trial> trials;
    /// How many battles had its theme.
    std::uint64_t attempts = 0;
  };

  void refill();

  teams::Dice dice_;
  /// By probe.
  std::vector<Record> records_;
  /// The probes whose turn is to come, the next one last.
  std::vector<std::size_t> waiting_;
};

}  // namespace fxdb::simulation::playtest
