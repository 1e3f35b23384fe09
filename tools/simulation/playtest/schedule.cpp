#include "tools/simulation/playtest/schedule.h"

#include <utility>

namespace fxdb::simulation::playtest {

Schedule::Schedule(const Probes& probes, std::uint64_t seed)
    : dice_(seed), records_(probes.all().size()) {}

std::vector<Trial> Schedule::plan(std::size_t battles) {
  std::vector<Trial> trials;
  while (trials.size() < battles) {
    if (waiting_.empty()) {
      refill();
    }
    const std::size_t probe = waiting_.back();
    waiting_.pop_back();
    Record& record = records_[probe];
    const bool isRare = record.battles > 0 && 2 * record.battles < record.attempts;
    Trial trial =
        isRare && dice_.chance(40) ? dice_.pick(record.trials) : Trial{probe, dice_.next()};
    trial.seed = dice_.next();
    trials.push_back(trial);
    ++record.attempts;
  }
  return trials;
}

void Schedule::learn(const Trial& trial, std::span<const std::size_t> reached) {
  constexpr std::size_t kKeptTrials = 32;
  for (const std::size_t probe : reached) {
    Record& record = records_[probe];
    ++record.battles;
    if (record.trials.size() < kKeptTrials) {
      record.trials.push_back(trial);
    } else {
      dice_.pick(record.trials) = trial;
    }
  }
}

void Schedule::refill() {
  // Bounded, since some callbacks can never run, and must not starve the rest.
  constexpr std::size_t kTurnsIfNeverRun = 3;
  for (std::size_t probe = 0; probe < records_.size(); ++probe) {
    const bool isBehind = records_[probe].attempts > 0 && !hasRun(probe);
    waiting_.insert(waiting_.end(), isBehind ? kTurnsIfNeverRun : 1, probe);
  }
  for (std::size_t left = waiting_.size(); left > 1; --left) {
    std::swap(waiting_[left - 1], waiting_[dice_.below(left)]);
  }
}

}  // namespace fxdb::simulation::playtest
