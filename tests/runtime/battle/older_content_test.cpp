#include "tests/runtime/battle/bout.h"

namespace fxdb::test {
namespace {

/// The move Snag puts a volatile with these callbacks on its target.
battle::Engine engineWithSnag(const std::string& callbacks) {
  return *battle::Engine::create(battlePackWith({{"moves/snag.json", R"({"snag": {"name": "Snag",
    "category": "Status", "primary_type": "Normal", "accuracy": "exempt", "pp": 5, "target": "Normal",
    "flags": [], "hit_effect": {"volatile_status": "snag"}, "condition": {)" +
                                                                         callbacks + "}}}"}}));
}

TEST(OlderContent, ReadsItsStateAfterRemovingItsOwnVolatile) {
  const battle::Engine engine = engineWithSnag(R"("on_start": "$effect_state.toll = 7",
    "on_residual": ["remove_volatile: $target $this.id", "damage: $target $effect_state.toll"])");
  Bout bout(setupOf({mon("Ann", {"Snag", "Dawdle"})}, {mon("Bob")}), engine);
  bout.turn("move 0");
  EXPECT_EQ(bout.view(1).hp, 193);
  bout.turn("move 1");
  EXPECT_EQ(bout.view(1).hp, 193);
}

TEST(OlderContent, GoesOnAfterTrapping) {
  const battle::Engine engine = engineWithSnag(R"("on_trap_mon": ["trap: $mon", "log: snagged"])");
  Bout bout(setupOf({mon("Ann", {"Snag"})}, {mon("Bob"), mon("Cy")}), engine);
  EXPECT_FALSE(bout.menu(1).trapped);
  EXPECT_THAT(bout.turn("move 0"), Contains("snagged"));
  EXPECT_TRUE(bout.menu(1).trapped);
}

}  // namespace
}  // namespace fxdb::test
