// A rule that is abandoned half-way must not leave its temporary state behind.

#include "tests/runtime/battle/bout.h"

namespace fxdb::test {
namespace {

// An error inside a callback ends only that callback, so these tests need the rules' own code to
// fail. Botch attacks with HP, which the damage formula refuses. For the rest, the engine asks
// which weather a Mon feels as it gathers listeners. A Brittle Mon answers once with a made-up id
// that is too long: at once if it is armed, and in the residual phase if it is wary.
constexpr const char* kBrittleMoves = R"json({
  "botch": {"name": "Botch", "category": "Physical", "primary_type": "Normal", "pp": 5,
    "base_power": 10, "accuracy": "exempt", "target": "Normal", "flags": ["NoMetronome"],
    "override_offensive_stat": "hp"},
  "fell": {"name": "Fell", "category": "Status", "primary_type": "Normal", "pp": 5,
    "accuracy": "exempt", "target": "Normal", "flags": ["NoMetronome"],
    "effect": {"callbacks": {
      "on_hit": "faint: $target",
      "on_after_move_secondary_effects_damage": "$target.effect_state.armed = true"}}},
  "beware": {"name": "Beware", "category": "Status", "primary_type": "Normal", "pp": 5,
    "accuracy": "exempt", "target": "User", "flags": ["NoMetronome"],
    "effect": {"callbacks": {"on_hit": "$target.effect_state.wary = true"}}},
  "gust": {"name": "Gust", "category": "Status", "primary_type": "Normal", "pp": 20,
    "accuracy": "exempt", "target": "User", "flags": ["NoMetronome"],
    "effect": {"callbacks": {"on_hit": "clear_weather"}}},
  "haze": {"name": "Haze", "category": "Status", "primary_type": "Normal", "pp": 5,
    "accuracy": "exempt", "target": "Field", "flags": ["NoMetronome"],
    "condition": {"callbacks": {
      "on_field_start": [
        "log: haze",
        "foreach $mon in func_call(all_active_mons):",
        ["$mon.effect_state.armed = $battle.turn > 0 and $mon.name == Ann"]],
      "on_field_residual": "log: lingers",
      "@event": "log: heard"}}}})json";

constexpr const char* kBrittleAbility = R"json({
  "brittle": {"name": "Brittle", "flags": [], "effect": {"callbacks": {
    "on_override_weather": [
      "if $mon.effect_state.armed or ($battle.in_residual and $mon.effect_state.wary):",
      ["$mon.effect_state.armed = false", "$mon.effect_state.wary = false",
       "$half = @half", "return str('{}{}', $half, $half)"]],
    "on_before_switch_out": "$mon.effect_state.armed = true",
    "on_start_using_move": "log: opened",
    "on_stop_using_move": "log: closed",
    "on_after_action": ["if $mon.active_move.is_defined:", ["log: stuck in_a_move"]],
    "on_end_turn": [
      "if $battle.in_residual:", ["log: stuck in_residual"],
      "if $mon.being_called_back:", ["log: stuck on_its_way_out"]]}}}})json";

std::string filledIn(std::string text, const std::string& blank, const std::string& value) {
  return text.replace(text.find(blank), blank.size(), value);
}

/// Ann and Bob are Brittle, and Haze is the default weather and listens to this event.
struct BrittleBout {
  BrittleBout(const std::string& event, const std::string& move)
      : pack(battlePackWith({{"moves/brittle.json", filledIn(kBrittleMoves, "@event", event)},
                             {"abilities/brittle.json",
                              filledIn(kBrittleAbility, "@half", std::string(600, 'x'))}})),
        bout(inHaze(move), *battle::Engine::create(pack)) {
    bout.expectedErrors = 1;
  }

  static battle::Setup inHaze(const std::string& move) {
    const battle::MonSetup brittle = {.ability = "Brittle"};
    battle::Setup setup = setupOf({mon("Ann", {move}, brittle), mon("Cy")},
                                  {mon("Bob", {"Dawdle"}, brittle), mon("Di")});
    setup.weather = "haze";
    return setup;
  }

  Pack pack;
  Bout bout;
};

TEST(AbandonedRules, AMoveIsClosedAndTheNextIsOpened) {
  BrittleBout brittle("on_weather_change", "Botch");
  const Lines lines = brittle.bout.turn("move 0");
  // Once for the move, and once for each Mon's one slot in the next request.
  EXPECT_EQ(only("opened", lines).size(), 3U);
  EXPECT_EQ(only("closed", lines).size(), 3U);
}

TEST(AbandonedRules, AMoveStopsBeingItsUsersActiveMove) {
  BrittleBout brittle("on_weather_change", "Botch");
  EXPECT_THAT(only("stuck", brittle.bout.turn("move 0")), IsEmpty());
}

TEST(AbandonedRules, TheQueueSurvivesAFailureToSortIt) {
  BrittleBout brittle("on_modify_spe", "Fell");
  // Bob's move is still queued when he has fainted, and reading his speed for it fails.
  EXPECT_THAT(brittle.bout.turn("move 0", "move 0"), Contains("lingers"));
}

TEST(AbandonedRules, TheResidualPhaseEnds) {
  BrittleBout brittle("on_residual", "Beware");
  EXPECT_THAT(only("stuck", brittle.bout.turn("move 0")), IsEmpty());
}

TEST(AbandonedRules, TheDefaultWeatherKeepsComingBack) {
  constexpr std::uint64_t kMoreThanMayNest = 10;
  BrittleBout brittle("on_weather_change", "Gust");
  brittle.bout.expectedErrors = kMoreThanMayNest;
  for (std::uint64_t turn = 1; turn <= kMoreThanMayNest; ++turn) {
    EXPECT_THAT(brittle.bout.turn("move 0"), Contains("haze")) << "turn " << turn;
  }
}

TEST(AbandonedRules, AMonWhoseEntryEventFailsStillTakesItsSlot) {
  const Pack pack =
      battlePackWith({{"abilities/shy.json", filledIn(R"json({
      "shy": {"name": "Shy", "flags": [], "effect": {"callbacks": {"on_override_weather": [
        "if !$mon.active and $battle.turn > 0:",
        ["$half = @half", "return str('{}{}', $half, $half)"]]}}}})json",
                                                      "@half", std::string(600, 'x'))}});
  Bout bout(setupOf({mon("Ann"), mon("Cy", {"Dawdle"}, {.ability = "Shy"})}, {mon("Bob")}),
            valueOf(battle::Engine::create(pack)));
  bout.expectedErrors = 1;
  bout.turn("switch 1");
  EXPECT_EQ(bout.active(0), Lines({"Cy"}));
}

TEST(AbandonedRules, AMonThatFailedToLeaveIsNotOnItsWayOut) {
  BrittleBout brittle("on_switch_out", "Dawdle");
  EXPECT_THAT(only("stuck", brittle.bout.turn("switch 1")), IsEmpty());
  EXPECT_EQ(brittle.bout.active(0), Lines({"Ann"}));
}

}  // namespace
}  // namespace fxdb::test
