#pragma once

#include "runtime/battle/bindings/create_engine.h"
#include "runtime/battle/setup/setup.h"
#include "tests/runtime/battle/bout.h"

namespace fxdb::test {

/// For tests of the engine's insides: Ann against Bob, set up but not started.
class GameFixture : public testing::Test {
 protected:
  explicit GameFixture(const Pack& pack = battlePack()) : game(emptyGame(pack)), playing_(game) {
    const battle::MonSetup ann{"Ann", "Kilnhorn", "Glower", {"Din"}, 50};
    const battle::MonSetup bob{"Bob", "Kilnhorn", "Glower", {"Din"}, 50};
    battle::core::setUp(game, setupOf({ann}, {bob}));
  }

  battle::core::Game game;

 private:
  static battle::core::Game emptyGame(const Pack& pack) {
    battle::core::Game made;
    made.engine = *battle::core::createEngine(pack, {});
    made.dex = &made.engine->dex;
    return made;
  }

  battle::core::Playing playing_;
};

}  // namespace fxdb::test
