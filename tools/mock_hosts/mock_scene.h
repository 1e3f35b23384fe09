#pragma once

#include "fxdb/spells.h"
#include "tools/mock_hosts/mock_world.h"

namespace fxdb::spells {

/// A well-stocked caster, with a friend, a monster and an NPC beside them.
struct MockScene {
  MockScene();

  /// Moves the other three along.
  void moveCaster(const Location& location);
  /// Attacks the monster once a second while the attack is overridden, and lets time pass until
  /// nothing is left to happen. False if it gave up before that.
  bool playOut(Engine& engine);

  MockWorld world;
  Entity caster{};
  Entity companion{};
  Entity monster{};
  Entity keeper{};
};

}  // namespace fxdb::spells
