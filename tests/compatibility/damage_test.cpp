#include <gtest/gtest.h>

#include "fxdb/battle_damage.h"
#include "tests/compatibility/fixtures.h"

namespace game {
namespace {

fxdb::battle::Battle createSparringMatch() {
  fxdb::battle::PlayerSetup player;
  player.team.members.push_back({.name = "Ram",
                                 .species = "Kilnhorn",
                                 .ability = "Thick Skull",
                                 .moves = {"Shoulder Barge"},
                                 .level = 50,
                                 .hp = 1});
  fxdb::battle::Setup setup;
  for (const std::size_t side : {0U, 1U}) {
    player.id = player.name = side == 0 ? "one" : "two";
    setup.sides[side] = {player.id, {player}};
  }
  return must(
      fxdb::battle::Battle::create(must(fxdb::battle::Engine::create(starterPack())), setup));
}

TEST(PreviewOfDamage, GivesFiguresOrSaysWhyNot) {
  using fxdb::battle::Choice;
  fxdb::battle::Battle battle = createSparringMatch();
  const Choice move{Choice::Kind::Move, 0};
  const auto whyNot = [&](std::size_t player, int slot, const Choice& choice) {
    const auto result = fxdb::battle::previewDamage(battle, player, slot, choice);
    return !result && result.code() == fxdb::ErrorCode::InvalidArgument ? result.error() : "";
  };
  EXPECT_EQ(whyNot(0, 0, move), "the battle is not asking for moves now");
  ASSERT_FALSE(battle.start());
  EXPECT_EQ(whyNot(2, 0, move), "there is no such player");
  EXPECT_EQ(whyNot(0, -1, move), "the player has no Mon in slot -1");
  EXPECT_EQ(whyNot(0, 1, move), "the player has no Mon in slot 1");
  EXPECT_EQ(whyNot(0, 0, {Choice::Kind::Switch, 0}), "the choice is not a move");
  EXPECT_EQ(whyNot(0, 0, {Choice::Kind::Move, 1}), "Ram has no move in that slot");
  EXPECT_EQ(whyNot(0, 0, {Choice::Kind::Move, 0, 0, {.mega = true}}), "Ram cannot Mega Evolve");

  const fxdb::battle::DamagePreview preview =
      must(fxdb::battle::previewDamage(battle, 0, 0, move)).at(0);
  EXPECT_TRUE(preview.player == 1 && preview.member == 0 && preview.isExact);
  EXPECT_TRUE(1 < preview.min && preview.min < preview.max && preview.max < preview.criticalMax);
  EXPECT_TRUE(preview.hitChance > 0 && preview.knockOutChance == preview.hitChance);
}

}  // namespace
}  // namespace game
