#pragma once

#include "fxdb/spells.h"
#include "runtime/spells/memory_world.h"

namespace fxdb::spells {

/// A well-stocked caster, with a friend, a monster and an NPC beside them.
struct Stage {
  Stage();

  /// Moves the other three along.
  void moveCaster(const Location& location);
  /// Attacks the monster once a second while the attack is overridden, and lets time pass until
  /// nothing is left to happen. False if it gave up before that.
  bool playOut(Engine& engine);

  MemoryWorld world;
  Entity caster{};
  Entity companion{};
  Entity monster{};
  Entity keeper{};
};

}  // namespace fxdb::spells
