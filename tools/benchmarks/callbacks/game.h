#pragma once

#include <benchmark/benchmark.h>

#include <algorithm>
#include <array>
#include <cstdint>
#include <functional>
#include <string>
#include <string_view>

// The host and the measurement, which every language shares.

namespace fxdb::bench {

/// ffi_host.lua repeats this layout.
struct Fighter {
  const char* name;
  int level;
  int health;
  int maxHealth;
  int attack;
  int defence;
  bool grounded;
};

inline constexpr std::size_t kFighters = 8;

struct Game {
  std::array<Fighter, kFighters> fighters = {{
      {"Ada", 50, 160, 160, 95, 80, true},
      {"Bartholomew", 47, 61, 190, 120, 65, true},
      {"Cy", 55, 140, 150, 70, 110, false},
      {"Dagny", 38, 30, 120, 88, 72, true},
      {"Emeric", 62, 205, 230, 134, 95, true},
      {"Fen", 44, 48, 135, 60, 130, false},
      {"Greta", 51, 99, 170, 105, 90, true},
      {"Hob", 29, 20, 85, 45, 50, true},
  }};
  /// The last line said.
  std::string line;
};

/// A global, so that no language pays for finding it.
inline Game game;

/// One who falls gets up unhurt, so the fight can last for any number of calls.
inline int damage(Fighter* target, int amount) {
  const int dealt = std::min(amount, target->health);
  target->health = dealt == target->health ? target->maxHealth : target->health - dealt;
  return dealt;
}

inline void heal(Fighter* target, int amount) {
  target->health = std::min(target->health + amount, target->maxHealth);
}

inline void say(std::string_view text) { game.line = text; }

struct Hit {
  int amount;
  std::size_t user;
  std::size_t target;
};

inline Hit hitNumber(std::size_t number) {
  return {.amount = 20 + static_cast<int>(number % 64),
          .user = number % kFighters,
          .target = number / kFighters % kFighters};
}

/// Covers each result, and all that the calls did to the game.
template <typename Callback>
std::uint64_t checksumOf(Callback& callback) {
  constexpr std::size_t kCalls = 4096;
  constexpr std::uint64_t kPrime = 0x100000001B3;
  std::uint64_t checksum = 0;
  const auto add = [&](std::uint64_t part) { checksum = (checksum * kPrime) + part; };
  for (std::size_t number = 0; number < kCalls; ++number) {
    add(callback(hitNumber(number)));
    add(std::hash<std::string>{}(game.line));
    for (const Fighter& fighter : game.fighters) {
      add(fighter.health);
    }
  }
  return checksum;
}

/// `callback` takes a Hit and gives an integer. The checksum becomes the benchmark's label.
template <typename Callback>
void measureCallback(benchmark::State& state, Callback callback) {
  game = {};
  state.SetLabel(std::to_string(checksumOf(callback)));
  std::size_t number = 0;
  for ([[maybe_unused]] const auto iteration : state) {
    benchmark::DoNotOptimize(callback(hitNumber(number++)));
  }
}

}  // namespace fxdb::bench
