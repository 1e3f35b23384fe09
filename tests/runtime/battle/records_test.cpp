// The engine fills a record's cells by position, and the API names them by position. Each test
// gives every cell a value of its own, and looks at the record as a script sees it.

#include "tests/runtime/battle/game_fixture.h"

namespace fxdb::test {
namespace {

namespace core = battle::core;

constexpr const char* kOddment = R"({"oddment": {"name": "Oddment", "flags": [], "special_data": {
  "fling": {"power": 10, "use_item": true, "hit_effect": {}},
  "natural_gift": {"power": 20, "type": "Fire"},
  "judgment": {"type": "Water"}, "techno_blast": {"type": "Ice"}, "multi_attack": {"type": "Bug"}}}})";

const std::string kEmptyHit =
    "{boosts: undefined, heal_percent: undefined, status: undefined, "
    "volatile_status: undefined, side_condition: undefined}";

class BattleRecords : public GameFixture {
 protected:
  BattleRecords() : GameFixture(pack()) {}

  static const Pack& pack() {
    static const Pack built =
        buildPack({{"items/tests.json", kOddment}}, {{projectFile("content")}});
    return built;
  }

  /// Without the hidden cells.
  template <typename Native>
  std::string shown(const Native& native) {
    std::string text = core::describe(game, core::toValue(game, native));
    for (auto at = text.find(", _: "); at != std::string::npos; at = text.find(", _: ")) {
      text.erase(at, text.find('}', at) - at);
    }
    return text;
  }

  /// Also checks that the engine reads each cell from where it wrote it.
  template <typename Native>
  std::string shownAndReadBack(const Native& native) {
    EXPECT_EQ(shown(core::fromValue<Native>(game, core::toValue(game, native))), shown(native));
    return shown(native);
  }

  core::Id id(std::string_view text) const { return game.dex->intern(text); }
  core::EffectRef move(std::string_view name) const {
    return game.dex->find(core::EffectKind::Move, name);
  }
};

TEST_F(BattleRecords, Tables) {
  EXPECT_EQ(shownAndReadBack(battle::Boosts{{1, 2, 3, 4, 5, 6, 7}}),
            "{atk: 1, def: 2, spa: 3, spd: 4, spe: 5, acc: 6, eva: 7}");
  EXPECT_EQ(shownAndReadBack(battle::Stats{{1, 2, 3, 4, 5, 6}}),
            "{hp: 1, atk: 2, def: 3, spa: 4, spd: 5, spe: 6}");
}

TEST_F(BattleRecords, HitEffect) {
  core::HitEffect effect;
  effect.heal = core::Ratio{1, 2};
  effect.status = id("a");
  effect.volatileStatus = id("b");
  effect.sideCondition = id("c");
  EXPECT_EQ(shownAndReadBack(effect),
            "{boosts: undefined, heal_percent: 1/2, status: 'a', volatile_status: 'b', "
            "side_condition: 'c'}");
}

TEST_F(BattleRecords, SecondaryEffect) {
  core::Secondary secondary;
  secondary.chance = core::Ratio{1, 2};
  secondary.target.emplace();
  secondary.sourceEffect = id("a");
  EXPECT_EQ(shownAndReadBack(secondary),
            "{chance: 1/2, target: " + kEmptyHit + ", user: undefined, source_effect: 'a'}");
}

TEST_F(BattleRecords, MoveSlot) {
  EXPECT_EQ(
      shownAndReadBack(core::MoveSlot{.move = move("Din"), .pp = 1, .maxPp = 2, .used = true}),
      "{id: 'din', name: 'Din', pp: 1, max_pp: 2, used: true}");
}

TEST_F(BattleRecords, MoveAction) {
  core::Action action;
  action.chosen = move("Din");
  action.detail = move("Struggle");
  action.id = 1;
  action.mon = game.mons[0].id;
  action.priority = 2;
  action.subPriority = 3;
  EXPECT_EQ(shown(action),
            "{id: 'din', effective_id: 'struggle', action_id: 1, mon: <mon>, priority: 2, "
            "sub_priority: 3}");
}

TEST_F(BattleRecords, Attack) {
  const core::Attack attack{
      .target = game.mons[0].id, .source = game.mons[1].id, .position = 1, .turn = 2, .damage = 3};
  EXPECT_EQ(shown(attack), "{damage: 3, source: <mon>, side: <side>, slot: 1}");
}

TEST_F(BattleRecords, SpecialItemData) {
  const core::EffectRef item = game.dex->find(core::EffectKind::Item, "Oddment");
  EXPECT_EQ(shown(core::specialDataOf(game, item)),
            "{fling: {power: 10, use_item: true, hit_effect: " + kEmptyHit +
                "}, natural_gift: {power: 20, type: Fire}, judgment: {type: Water}, techno_blast: "
                "{type: Ice}, multi_attack: {type: Bug}}");
}

}  // namespace
}  // namespace fxdb::test
