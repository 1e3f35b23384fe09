#pragma once

// What a game or a command might do with any pack that opens.

#include <cstdint>

#include "fxdb/battle.h"

namespace fxdb::test::fuzz {

/// Small, so that a runaway script does not slow the search.
inline constexpr Limits kLimits = {.steps = 20'000, .depth = 8, .memory = 1 << 16};

/// As `dump`, `unpack` and `header` do.
void show(const Pack& pack);
/// As `diff` does, in each format.
void compare(const Pack& before, const Pack& after);

/// Some callbacks, as `run` does.
void runOnMockHost(const Pack& pack, std::uint64_t seed, std::size_t howMany);
/// Every callback of every charm, against the host for tests/support/arena.json. Gives all that
/// they did, as text.
std::string runInArena(const Pack& pack, bool usesHandlers = true);
/// Every rule, script and spell.
void runOtherLanguages(const Pack& pack);

/// A battle between random teams of whatever the pack has.
void fight(const Pack& pack, std::uint64_t seed);
/// With random legal choices, reading all that there is to read.
void playOn(battle::Battle& battle, const battle::Setup& setup, std::uint64_t seed, int rounds);

}  // namespace fxdb::test::fuzz
