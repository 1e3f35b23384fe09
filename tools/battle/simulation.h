#pragma once

#include <array>
#include <cstdint>
#include <functional>
#include <span>
#include <string_view>

#include "tools/battle/battle_file.h"

namespace fxdb::cli {

struct SimulationOptions {
  std::uint64_t battles = 1000;
  /// 0 for one on each core.
  std::uint64_t threads = 0;
  std::uint64_t seed = 0;
  std::uint64_t maxTurns = 1000;
  bool switches = false;
  bool log = false;
  /// Each is called by one thread at a time.
  std::function<void(std::uint64_t battle, std::string_view log)> onLog = {};
  std::function<void(std::uint64_t finished)> onProgress = {};
};

struct Totals {
  void add(const Totals& other);

  std::uint64_t battles = 0;
  std::uint64_t turns = 0;
  std::array<std::uint64_t, 2> wins = {};
  std::uint64_t ties = 0;
  std::uint64_t scriptErrors = 0;
  /// A sum over the battles, so their order does not matter.
  std::uint64_t digest = 0;
};

/// Plays the set-ups in turn with random choices. Throws if one cannot be played.
Totals simulate(const Pack& pack, std::vector<BattleRecord> setups,
                const SimulationOptions& options);

}  // namespace fxdb::cli
