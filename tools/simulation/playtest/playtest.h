#pragma once

#include <cstdint>
#include <functional>
#include <span>
#include <string>
#include <vector>

#include "fxdb/machine.h"
#include "tools/simulation/playtest/probes.h"

// Finds the script errors that only play shows; see docs/playtest.md.

namespace fxdb::simulation::playtest {

struct Options {
  /// 0 for a number that suits the number of callbacks.
  std::uint64_t battles = 0;
  /// 0 for one on each core.
  std::uint64_t threads = 0;
  std::uint64_t seed = 0;
  /// What ScriptError calls the root of the entries under test. An error in that root's text counts
  /// whichever entry runs it. Empty if it is the only root, and so every error counts.
  std::string root = {};
  /// Called on the caller's thread.
  std::function<void(std::uint64_t finished, std::uint64_t all)> onProgress = {};
};

struct Finding {
  ScriptError error;
  /// In how many battles it arose.
  std::uint64_t count = 0;
  /// A short battle that shows it: its name, its length, and its line of a battle file.
  std::string name = {};
  int turns = 0;
  std::string recording = {};
};

struct Report {
  std::uint64_t battles = 0;
  std::uint64_t turns = 0;
  std::size_t callbacks = 0;
  /// One for each place, sorted by place.
  std::vector<Finding> findings = {};
  std::vector<Probe> neverRan = {};
};

/// Plays battles around the entries' callbacks. The report does not depend on the number of
/// threads, and is valid while the pack lives. Fails if no battle can be played with the pack.
Result<Report> run(const Pack& pack, std::span<const Entry> entries, const Options& options);

}  // namespace fxdb::simulation::playtest
