#include "runtime/base/invariant.h"
#include "runtime/battle/events/events.h"
#include "runtime/battle/turn/turn.h"
#include "tests/runtime/battle/game_fixture.h"

namespace fxdb::test {
namespace {

namespace core = battle::core;

class BattleInvariants : public GameFixture {
 protected:
  BattleInvariants() {
    core::openBattle(game);
    core::resume(game);
    core::refreshHearing(game);
  }

  /// It has a callback for UpgradeMove, which nothing else in this battle has.
  core::EffectRef newcomer() const { return game.known().dynamax; }

  void askUntilChecked() {
    for (int count = 0; count < core::kEventsPerHearingCheck; ++count) {
      core::isHeard(game, core::Event::Update);
    }
  }
};

TEST_F(BattleInvariants, TheHeardSetsMustCoverANewEffectOfAMon) {
  EXPECT_TRUE(core::hearingCoversEffects(game));
  game.mons[0].stay.subAbilities.add(newcomer());
  EXPECT_FALSE(core::hearingCoversEffects(game));
  EXPECT_FALSE(game.heard.has(core::Event::UpgradeMove)) << "the check must not mend the sets";

  game.effectsChanged();
  EXPECT_TRUE(core::isHeard(game, core::Event::UpgradeMove));
  EXPECT_TRUE(core::hearingCoversEffects(game));
}

TEST_F(BattleInvariants, EachMonAndTheFieldNeedTheEventInTheirOwnSet) {
  game.mons[0].stay.subAbilities.add(newcomer());
  core::refreshHearing(game);
  game.mons[1].stay.subAbilities.add(newcomer());
  EXPECT_FALSE(core::hearingCoversEffects(game));

  core::refreshHearing(game);
  game.weather = {game.idOf(newcomer()), newcomer(), {}};
  EXPECT_FALSE(core::hearingCoversEffects(game));
}

TEST_F(BattleInvariants, TheHeardSetsMayKeepAnEffectThatHasGone) {
  game.mons[0].stay.subAbilities.add(newcomer());
  core::refreshHearing(game);
  game.mons[0].stay.subAbilities.clear();
  EXPECT_TRUE(core::hearingCoversEffects(game));
}

TEST_F(BattleInvariants, ACheckedBuildStopsWhenAnEffectComesUnannounced) {
  if (!detail::kChecksInvariants) {
    GTEST_SKIP() << "this build does not check invariants";
  }
  game.mons[0].stay.subAbilities.add(newcomer());
  EXPECT_DEATH(askUntilChecked(), "events.h:.*invariant does not hold.*hearingCoversEffects");
}

TEST(Invariants, OnlyACheckedBuildEvaluatesTheCondition) {
  int evaluations = 0;
  FXDB_ASSERT(++evaluations > 0);
  EXPECT_EQ(evaluations, detail::kChecksInvariants ? 1 : 0);
}

}  // namespace
}  // namespace fxdb::test
