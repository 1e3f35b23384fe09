#include <functional>
#include <random>
#include <sstream>

#include "fxdb/battle_observer.h"
#include "tests/runtime/battle/bout.h"

namespace fxdb::test::views {
namespace {

using battle::Battle;
using battle::Choice;
using battle::MonSetup;
using battle::SeenMon;
using testing::ElementsAre;
using testing::HasSubstr;
using testing::Not;

constexpr std::optional<std::size_t> kSpectator;

constexpr const char* kSecretAbilities = R"json({
  "mask": {"name": "Mask", "flags": [], "effect": {"callbacks": {
    "on_switching_in": "set_illusion: $mon func_call(index: $mon.player.team 1)"}}},
  "thinmask": {"name": "Thin Mask", "flags": [], "effect": {"callbacks": {
    "on_switching_in": "set_illusion: $mon func_call(index: $mon.player.team 1)",
    "on_damaging_hit": "end_illusion: $target"}}},
  "mutter": {"name": "Mutter", "flags": [], "effect": {"callbacks": {
    "on_start": ["debug_log: $target.hp", "log_start: silent", "add_volatile: $target hush"],
    "on_residual": "$never = 1 / ($target.hp - $target.hp)"}}}})json";

constexpr const char* kSecretMoves = R"json({
  "hush": {"name": "Hush", "category": "Status", "primary_type": "Normal", "pp": 5,
    "accuracy": "exempt", "target": "User", "flags": ["NoMetronome"], "condition": {"duration": 9}},
  "nip": {"name": "Nip", "category": "Physical", "primary_type": "Normal", "pp": 20,
    "accuracy": "exempt", "target": "AdjacentFoe", "flags": ["NoMetronome"], "damage": 40},
  "bog": {"name": "Bog", "category": "Status", "primary_type": "Normal", "pp": 5,
    "accuracy": "exempt", "target": "Field", "flags": ["NoMetronome"],
    "hit_effect": {"terrain": "bog"}, "condition": {"duration": 2, "callbacks": {
      "on_field_start": "log_field_start", "on_field_end": "log_field_end"}}},
  "dune": {"name": "Dune", "category": "Status", "primary_type": "Normal", "pp": 5,
    "accuracy": "exempt", "target": "Field", "flags": ["NoMetronome"],
    "hit_effect": {"terrain": "dune"},
    "condition": {"callbacks": {"on_field_start": "log_field_start"}}},
  "moult": {"name": "Moult", "category": "Status", "primary_type": "Normal", "pp": 5,
    "accuracy": "exempt", "target": "User", "flags": ["NoMetronome"],
    "effect": {"callbacks": {"on_hit": "forme_change: $target kilnhorn"}}},
  "tend": {"name": "Tend", "category": "Status", "primary_type": "Normal", "pp": 5,
    "accuracy": "exempt", "target": "User", "flags": ["NoMetronome"],
    "effect": {"callbacks": {"on_hit": [
      "foreach $other in $target.player.team:", ["cure_status: $other"]]}}},
  "haunt": {"name": "Haunt", "category": "Status", "primary_type": "Normal", "pp": 5,
    "accuracy": "exempt", "target": "Normal", "flags": ["NoMetronome"],
    "hit_effect": {"volatile_status": "haunt"},
    "condition": {"callbacks": {"on_residual": "damage: use_effect_state_source_as_source $target 1"}}}})json";

const battle::Engine& secretEngine() {
  static const battle::Engine engine = valueOf(battle::Engine::create(battlePackWith(
      {{"abilities/secrets.json", kSecretAbilities}, {"moves/secrets.json", kSecretMoves}})));
  return engine;
}

/// A battle with a log and a view for one viewer.
struct Watched {
  explicit Watched(const battle::Setup& setup, std::optional<std::size_t> player = 0)
      : battle(valueOf(Battle::create(secretEngine(), setup))), viewer(player) {
    EXPECT_EQ(reason(battle.start()), "accepted");
    catchUp();
  }

  void catchUp() {
    std::string lines;
    battle.peekLog(viewer, lines);
    observer.read(lines);
    log += lines;
    battle.takeLog(wholeLog);
  }
  void answer(std::size_t player, const std::string& text) {
    EXPECT_EQ(reason(battle.choose(player, text)), "accepted") << text;
    catchUp();
  }
  void turn(const std::string& a, const std::string& b) {
    answer(0, a);
    answer(1, b);
  }
  const std::vector<SeenMon>& foes() const { return observer.view().players.at(1).mons; }

  Battle battle;
  std::optional<std::size_t> viewer;
  battle::Observer observer;
  std::string log;
  std::string wholeLog;
};

std::vector<Choice> randomAnswer(const Battle& battle, std::size_t player, std::mt19937_64& random,
                                 bool (*isAllowed)(const Choice&)) {
  std::vector<Choice> made;
  std::vector<Choice> legal;
  for (battle.legalChoices(player, made, legal); !legal.empty();
       battle.legalChoices(player, made, legal)) {
    if (std::ranges::any_of(legal, isAllowed)) {
      std::erase_if(legal, std::not_fn(isAllowed));
    }
    made.push_back(legal[random() % legal.size()]);
  }
  return made;
}

/// Player b leads with a disguised Mon, uses only first moves, and keeps its last Mon back.
battle::Setup secretSetup(std::uint64_t seed) {
  const Mons a = {mon("Ann", {"Nip", "Limber Up"}), mon("Cy", {"Effigy", "Nip"}),
                  mon("Ed", {"Dawdle", "Limber Up"}), mon("Gil")};
  const Mons b = {mon("Spy", {"Prism Ray", "Fester"}, {.ability = "Mask", .hp = 120}),
                  mon("Face", {"Arc Bolt", "Fester"}), mon("Third", {"Tend", "Fester"}),
                  mon("Fourth", {"Haunt", "Fester"}), mon("Last")};
  battle::Setup setup = setupOf(a, b);
  setup.seed = seed;
  setup.type = static_cast<battle::BattleType>(seed % 3);
  setup.rules = {"Terastallization"};
  setup.options = {.validateTeams = false, .log = {.volatiles = true, .callbacks = seed % 2 == 0}};
  return setup;
}

bool keepsSecrets(const Choice& choice) {
  return choice.kind == Choice::Kind::Move
             ? choice.index == 0 && !choice.with.tera && choice.target >= 0
             : choice.index != 4;
}

/// All that a viewer is given in a battle, and beside it the whole truth about player b.
struct Transcript {
  std::string given;
  std::vector<battle::SeenBattle> views;
  std::string wholeLog;
  std::string truth;
};

std::string describe(const battle::PlayerView& player) {
  std::string text;
  for (const battle::MonView& each : player.mons) {
    text += testing::PrintToString(
        std::tuple(each.summary.name, each.species, each.ability, each.summary.item,
                   each.summary.moves, each.summary.pp, each.summary.status, each.summary.teraType,
                   each.summary.gender, each.hp, each.volatileIds));
  }
  return text;
}

Transcript transcribe(const battle::Setup& setup, std::optional<std::size_t> viewer) {
  Watched watched(setup, viewer);
  Battle& battle = watched.battle;
  Transcript transcript;
  std::mt19937_64 random(setup.seed);
  while (!battle.isOver() && battle.turn() <= 6) {
    const std::size_t player = battle.awaits(0) ? 0 : 1;
    if (viewer == player) {
      std::vector<Choice> legal;
      battle.legalChoices(0, {}, legal);
      transcript.given += battle::toText(legal) + describe(battle.player(0));
      transcript.given += reason(battle.choose(0, "move 0,9"));
    }
    const auto isHarmless = [](const Choice& choice) { return !choice.with.tera; };
    watched.answer(player, battle::toText(randomAnswer(battle, player, random,
                                                       player == 0 ? +isHarmless : keepsSecrets)));
    transcript.views.push_back(watched.observer.view());
  }
  transcript.given += watched.log;
  transcript.wholeLog = watched.wholeLog;
  transcript.truth = watched.wholeLog + describe(battle.player(1));
  return transcript;
}

struct Change {
  const char* name;
  void (*apply)(Mons& team);
};

constexpr auto kSecrets = std::to_array<Change>({
    {"the name under a disguise", [](Mons& team) { team[0].name = "Mole"; }},
    {"the gender under a disguise", [](Mons& team) { team[0].gender = battle::Gender::Male; }},
    {"exact health", [](Mons& team) { team[0].hp = 119; }},
    {"an unused move", [](Mons& team) { team[1].moves[1] = "Stampede"; }},
    {"PP", [](Mons& team) { team[0].ppBoosts = {3, 3}; }},
    {"an idle item", [](Mons& team) { team[1].item = "Kiln Core"; }},
    {"a Tera type", [](Mons& team) { team[0].teraType = battle::Type::Fire; }},
    {"an ability that only fails and mutters", [](Mons& team) { team[2].ability = "Mutter"; }},
    {"the bench", [](Mons& team) { team[4] = mon("Other", {"Fester"}, {.species = "Kilnhorn"}); }},
    {"a status on the bench", [](Mons& team) { team[4].status = "scorch"; }},
});

constexpr auto kPlainFacts = std::to_array<Change>({
    {"the name that a disguise shows", [](Mons& team) { team[1].name = "Front"; }},
    {"a move in use",
     [](Mons& team) {
       std::ranges::for_each(team, [](MonSetup& each) { each.moves[0] = "Jeer"; });
     }},
    {"the lead's health", [](Mons& team) { team[0].hp = 118; }},
});

class Secrets : public testing::TestWithParam<std::uint64_t> {
 protected:
  static Transcript play(const Change* change, std::optional<std::size_t> viewer) {
    battle::Setup setup = secretSetup(GetParam());
    // A tie with a secret callback would draw a number, and so change all later luck.
    setup.options.speedTies = Ties::Keep;
    if (change != nullptr) {
      change->apply(setup.sides[1].players[0].team.members);
    }
    return transcribe(setup, viewer);
  }
  const std::optional<std::size_t> viewer =
      GetParam() % 4 == 3 ? kSpectator : std::optional<std::size_t>(0);
};

INSTANTIATE_TEST_SUITE_P(Seeds, Secrets, testing::Range(std::uint64_t{0}, std::uint64_t{12}));

TEST_P(Secrets, ChangingOneChangesNothingThatOthersAreGiven) {
  const Transcript plain = play(nullptr, viewer);
  int leaksOfWholeLog = 0;
  for (const Change& secret : kSecrets) {
    const Transcript changed = play(&secret, viewer);
    leaksOfWholeLog += changed.wholeLog == plain.wholeLog ? 0 : 1;
    EXPECT_NE(changed.truth, plain.truth) << secret.name;
    EXPECT_EQ(changed.given, plain.given) << secret.name;
    EXPECT_TRUE(changed.views == plain.views) << secret.name;
  }
  EXPECT_GT(leaksOfWholeLog, 0);
}

TEST_P(Secrets, ChangingWhatPlayShowsIsNoticed) {
  const Transcript plain = play(nullptr, viewer);
  for (const Change& fact : kPlainFacts) {
    const Transcript changed = play(&fact, viewer);
    EXPECT_NE(changed.given, plain.given) << fact.name;
    EXPECT_FALSE(changed.views == plain.views) << fact.name;
  }
}

void expectTrue(const SeenMon& seen, const battle::MonView& real) {
  SCOPED_TRACE(seen.name);
  EXPECT_EQ(seen.sidePosition, real.sidePosition);
  EXPECT_EQ(seen.hp, real.hp);
  EXPECT_EQ(seen.species, real.species);
  EXPECT_EQ(seen.boosts, real.boosts);
  EXPECT_EQ(seen.status.empty(), !real.summary.status || real.hp == 0);
  EXPECT_EQ(seen.ability.value_or(real.ability), real.ability);
  const std::string item = real.summary.item.value_or("");
  EXPECT_EQ(seen.item.value_or(item), item);
  EXPECT_THAT(seen.moves, testing::IsSubsetOf(real.summary.moves));
}

TEST_P(Secrets, WhatAViewSaysIsTrue) {
  const Mons team = {mon("Ann", {"Stampede", "Wild Card", "Hit and Run", "Limber Up"},
                         {.species = "Kilnhorn", .ability = "Glower", .item = "Kiln Core"}),
                     mon("Cy, Jr", {"Effigy", "Prism Ray", "Mirror"}, {.item = "Sunplum"}),
                     mon("Ed", {"Slow Boil", "Fault Line", "Caltrops"}, {.ability = "Cloudcaller"}),
                     mon("Gil", {"Arc Bolt", "Heave Ho", "Fester"})};
  battle::Setup setup = secretSetup(GetParam());
  setup.sides = setupOf(team, team).sides;
  setup.rules = {"Mega Evolution", "Terastallization"};
  Watched watched(setup, 1);
  std::mt19937_64 random(GetParam());
  while (!watched.battle.isOver() && watched.battle.turn() < 25 && !HasFailure()) {
    const std::size_t player = watched.battle.awaits(0) ? 0 : 1;
    const auto any = [](const Choice&) { return true; };
    watched.answer(player, battle::toText(randomAnswer(watched.battle, player, random, any)));
    const battle::PlayerView truth = watched.battle.player(1);
    for (const battle::MonView& real : truth.mons) {
      const auto seen = std::ranges::find(watched.foes(), real.summary.name, &SeenMon::name);
      ASSERT_TRUE(seen != watched.foes().end() || !real.slot);
      if (seen != watched.foes().end()) {
        expectTrue(*seen, real);
      }
    }
    const battle::FieldView field = watched.battle.field();
    EXPECT_EQ(watched.observer.view().weather.empty(), !field.weatherId);
    EXPECT_EQ(watched.observer.view().sideConditions[0].size(), field.sideConditionIds[0].size());
  }
  EXPECT_FALSE(HasFailure()) << watched.log;
}

TEST(Views, OnlyItsOwnSideSeesExactHealth) {
  const battle::Setup setup = setupOf({mon("Ann")}, {mon("Bo", {"Dawdle"}, {.hp = 101})});
  EXPECT_THAT(Watched(setup, 1).log, HasSubstr("name:Bo|health:101/200|"));
  EXPECT_THAT(Watched(setup, 0).log, HasSubstr("name:Bo|health:51/100|"));
  EXPECT_THAT(Watched(setup, kSpectator).log, HasSubstr("name:Ann|health:100/100|"));
  EXPECT_EQ(Watched(setup, 7).log, Watched(setup, kSpectator).log);
  EXPECT_THAT(Watched(setup, 0).log, Not(HasSubstr("split")));
}

TEST(Views, ADisguiseHoldsThroughAChangeOfFormeAndOffTheField) {
  Watched watched(
      setupOf({mon("Ann")}, {mon("Spy", {"Moult", "Haunt"}, {.ability = "Mask"}), mon("Face")}));
  watched.turn("pass", "move 0");
  watched.turn("pass", "move 1");
  watched.turn("pass", "switch 1");
  EXPECT_THAT(watched.wholeLog, testing::AllOf(HasSubstr("Kilnhorn"), HasSubstr("of:Spy,b|")));
  EXPECT_THAT(watched.log, Not(testing::AnyOf(HasSubstr("Kilnhorn"), HasSubstr("Spy"))));
  EXPECT_THAT(watched.log, HasSubstr("|of:?,b|health:198/200"));
}

TEST(Views, ASavedBattleKeepsItsSecrets) {
  Watched watched(
      setupOf({mon("Ann", {"Dune"})}, {mon("Spy", {"Moult"}, {.ability = "Mask"}), mon("Face")}));
  watched.answer(0, "move 0");
  ASSERT_EQ(reason(watched.battle.choose(1, "move 0")), "accepted");
  std::string expected;
  watched.battle.peekLog(0, expected);
  std::string got;
  valueOf(Battle::load(secretEngine(), watched.battle.save())).peekLog(0, got);
  EXPECT_EQ(got, expected);
  EXPECT_THAT(got, testing::AllOf(HasSubstr("fieldstart|terrain|"), Not(HasSubstr("Kilnhorn"))));
}

TEST(Views, WhatADisguisedMonShowedBecomesItsOwn) {
  Watched watched(setupOf({mon("Ann", {"Prism Ray"})},
                          {mon("Spy", {"Limber Up"}, {.ability = "Thin Mask"}), mon("Face")}));
  watched.turn("pass", "move 0");
  ASSERT_THAT(watched.foes(), ElementsAre(testing::Field(&SeenMon::name, "Face")));
  watched.turn("move 0", "pass");
  ASSERT_THAT(watched.foes(), ElementsAre(testing::Field(&SeenMon::name, "Spy")));
  EXPECT_THAT(watched.foes()[0].moves, ElementsAre("Limber Up"));
  EXPECT_EQ(watched.foes()[0].boosts, watched.battle.player(1).mons[0].boosts);
  EXPECT_EQ(watched.foes()[0].ability, std::nullopt);
}

TEST(Views, ARefusalKeepsADisguise) {
  const char* dart = R"({"dart": {"name": "Dart", "flags": [], "target": "IsolatedFoe",
    "input": "MoveSlot"}})";
  battle::Setup setup =
      setupOf({mon("Ann")}, {mon("Spy", {"Dawdle"}, {.ability = "Mask"}), mon("Face")});
  setup.rules = {"Bag Items"};
  const Pack pack = battlePackWith({{"abilities/secrets.json", kSecretAbilities},
                                    {"moves/secrets.json", kSecretMoves},
                                    {"items/dart.json", dart}});
  Bout bout(setup, valueOf(battle::Engine::create(pack)));
  EXPECT_EQ(reason(bout.battle.choose(0, "item dart")),
            "'item dart': Dart needs one of Face's moves");
}

TEST(Views, APreviewHidesTheOrderOfATeam) {
  Mons team = {mon("Bo"), mon("Di", {"Dawdle"}, {.species = "Kilnhorn"})};
  const auto preview = [&] {
    battle::Setup setup = setupOf({mon("Ann")}, team);
    setup.rules = {"Team Preview"};
    return Watched(setup);
  };
  const Watched first = preview();
  std::swap(team[0], team[1]);
  EXPECT_NE(preview().wholeLog, first.wholeLog);
  EXPECT_EQ(preview().log, first.log);
  EXPECT_THAT(first.observer.view().players[1].previewed, ElementsAre("Dummy", "Kilnhorn"));
}

TEST(Views, GrowthIsForItsOwnSide) {
  battle::Setup setup = setupOf({mon("Ann", {"Prism Ray"}, {.level = 5})},
                                {mon("Bo", {"Dawdle"}, {.level = 8, .hp = 1}), mon("Di")});
  setup.sides[0].players[0].role.kind = battle::Role::Kind::Protagonist;
  Watched watched(setup, 1);
  watched.turn("move 0", "pass");
  EXPECT_THAT(watched.wholeLog, testing::AllOf(HasSubstr("\nexp|"), HasSubstr("|level:6|hp:")));
  EXPECT_THAT(watched.log, HasSubstr("levelup|mon:Ann,a,1|level:6\n"));
  EXPECT_THAT(watched.log, Not(testing::AnyOf(HasSubstr("\nexp|"), HasSubstr("Din"))));
}

TEST(Views, ATerrainReplacesTheOneBefore) {
  Watched watched(setupOf({mon("Ann", {"Dune"})}, {mon("Bo", {"Bog"})}));
  const battle::SeenBattle& view = watched.observer.view();
  watched.turn("move 0", "move 0");
  EXPECT_EQ(view.terrain, "Bog");
  EXPECT_TRUE(view.pseudoWeathers.empty());
  EXPECT_THAT(watched.wholeLog, HasSubstr("\nfieldstart|move:Bog\n"));
  watched.turn("pass", "pass");
  EXPECT_EQ(view.terrain, "");
}

TEST(Views, WithoutALogNothingIsSeen) {
  battle::Setup setup = setupOf({mon("Ann")}, {mon("Bo")});
  setup.options.log.enabled = false;
  EXPECT_TRUE(Watched(setup).observer.view() == battle::SeenBattle{});
}

TEST(Views, AnObserverSurvivesLinesInAnyOrder) {
  std::vector<std::string> lines = {"replace|player:b|position:1|name:X|health:0",
                                    "swap|mon:X,b,1|position:99999999999",
                                    "swapplayer|player:b",
                                    "transform|mon:X,b,1|into:X,b,1",
                                    "revive|mon:,",
                                    "|||"};
  std::istringstream stream(transcribe(secretSetup(1), kSpectator).given);
  for (std::string line; std::getline(stream, line);) {
    lines.push_back(line);
  }
  std::mt19937_64 random(1);
  battle::Observer observer;
  for (int count = 0; count < 3000; ++count) {
    observer.read(lines[random() % lines.size()]);
  }
  EXPECT_FALSE(observer.view().players.empty());
}

/// The log of a copy that has forgotten b's answer, after a's next one.
std::string futureOf(Battle copy, const std::string& next) {
  std::string log;
  copy.takeLog(log);
  EXPECT_EQ(reason(copy.forgetAnswer(1)), "accepted");
  copy.reseed(5);
  EXPECT_EQ(reason(copy.choose(0, next)), "accepted");
  if (copy.awaits(1)) {
    EXPECT_EQ(reason(copy.choose(1, "move 1")), "accepted");
  }
  log.clear();
  copy.takeLog(log);
  return log;
}

TEST(Views, ACopyForgetsASealedAnswer) {
  const Watched fresh(setupOf({mon("Ann")}, {mon("Bo", {"Arc Bolt", "Limber Up"}), mon("Di")}));
  const std::string expected = futureOf(fresh.battle, "move 0");
  EXPECT_THAT(expected, HasSubstr("Limber Up"));
  for (const char* sealed : {"move 0", "switch 1", "forfeit"}) {
    Watched watched = fresh;
    watched.answer(1, sealed);
    EXPECT_EQ(futureOf(watched.battle, "move 0"), expected) << sealed;
    EXPECT_FALSE(watched.battle.awaits(1));
  }
  EXPECT_EQ(reason(Battle(fresh.battle).forgetAnswer(2)), "there is no such player");
}

TEST(Views, ACopyForgetsAMoveThatIsYetToRun) {
  Watched watched(
      setupOf({mon("Ann", {"Hit and Run"}), mon("Cy")}, {mon("Bo", {"Arc Bolt", "Dawdle"})}));
  watched.turn("move 0", "move 0");
  EXPECT_THAT(futureOf(watched.battle, "switch 1"), Not(HasSubstr("Arc Bolt")));
  watched.answer(0, "switch 1");
  EXPECT_THAT(watched.log, HasSubstr("Arc Bolt"));
}

}  // namespace
}  // namespace fxdb::test::views
