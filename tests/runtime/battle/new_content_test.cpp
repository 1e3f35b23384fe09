// Rules that the starter game never shows, since nothing in it listens so closely.

#include "tests/runtime/battle/bout.h"

namespace fxdb::test {
namespace {

/// Has the ability Probe and the move Poke, with these callbacks.
battle::Engine engineWith(const std::string& ability, const std::string& move = "") {
  return valueOf(battle::Engine::create(battlePackWith(
      {{"abilities/probe.json",
        R"({"probe": {"name": "Probe", "flags": [], "effect": {"callbacks": {)" + ability + "}}}}"},
       {"moves/poke.json",
        R"({"poke": {"name": "Poke", "category": "Physical", "primary_type": "Normal", "pp": 9,
            "base_power": 10, "accuracy": "exempt", "target": "Normal", "flags": [],
            "effect": {"callbacks": {)" +
            move + "}}}}"}})));
}

battle::Setup probeSetup() {
  return setupOf({mon("Ann", {"Poke"}, {.ability = "Probe"}), mon("Cy")},
                 {mon("Bob", {"Poke"}), mon("Di")});
}

TEST(NewContent, ATagMayBeHeldInAVariable) {
  Bout bout(probeSetup(), engineWith(R"("on_end_turn": [
      "$anonymous = no_source", "$shown = with_target",
      "foreach $foe in func_call(all_foes: $mon):",
      ["damage: $foe 5 $anonymous", "damage: $anonymous $foe 5", "damage: $foe 5",
       "boost: $foe $anonymous 'def:1'", "log_activate: $shown $foe loudly"],
      "log_activate: softly $shown"])"));
  const Lines lines = bout.turn("pass");
  EXPECT_THAT(
      only("damage", lines),
      testing::ElementsAre(Not(HasSubstr("of:")), Not(HasSubstr("of:")), HasSubstr("of:Ann")));
  EXPECT_THAT(only("boost", lines), testing::ElementsAre(Not(HasSubstr("of:"))));
  EXPECT_EQ(only("activate", lines), Lines({"activate|mon:Bob,b,1|ability:Probe|loudly",
                                            "activate|mon:Ann,a,1|ability:Probe|softly"}));
}

TEST(NewContent, AnUntestedTagIsLoggedWhereItStood) {
  Bout bout(probeSetup(), engineWith(R"("on_end_turn":
      "log_activate: no_source first use_source middle last no_forward")"));
  EXPECT_EQ(only("activate", bout.turn("pass")),
            Lines({"activate|ability:Probe|no_source|first|use_source|middle|last|no_forward"}));
}

TEST(NewContent, EachQueuedActionReadsSpeed) {
  Bout bout(probeSetup(), engineWith(R"("on_modify_action_speed": "log: reading")"));
  const std::size_t idle = only("reading", bout.turn("pass")).size();
  // Three as it is queued; then, before the move, one for the stored speed and one for the action.
  EXPECT_EQ(only("reading", bout.turn("move 0")).size(), idle + 5);
}

TEST(NewContent, ReadingsThatNothingCanObserveAreSkipped) {
  battle::Setup setup = probeSetup();
  setup.options.log.callbacks = true;
  Bout bout(setup, engineWith(R"("on_modify_action_speed": "return $spe * 2")"));
  const auto readingsIn = [](const Lines& lines) {
    return std::ranges::count_if(lines, [](const std::string& line) {
      return line.find("event:ModifyActionSpeed") != std::string::npos;
    });
  };
  bout.turn("pass");
  const auto idle = readingsIn(bout.turn("pass"));
  EXPECT_EQ(readingsIn(bout.turn("move 0")), idle + 2);
}

TEST(NewContent, AMovesOwnEffectivenessHasItsUserAsTheSource) {
  Bout bout(
      probeSetup(),
      engineWith(
          R"j("on_try_hit": "log: steps str('n:{}', func_call(type_effectiveness: $target use_source_effect no_source))")j",
          R"j("on_effectiveness": "log: asked str('by:{}', $source.name)")j"));
  EXPECT_EQ(only("asked", bout.turn("pass", "move 0")), Lines(2, "asked|by:Bob"));
}

TEST(NewContent, ABorrowedMoveNamesWhoActs) {
  Bout bout(probeSetup(),
            engineWith(R"j("on_end_turn": ["foreach $foe in func_call(all_foes: $mon):",
                ["use_active_move: $mon func_call(new_active_move: poke $foe) $foe"]])j",
                       R"j("on_hit": "log: hit str('origin:{}', $event_origin.name)")j"));
  const Lines lines = bout.turn("pass");
  EXPECT_THAT(only("move", lines), testing::ElementsAre(StartsWith("move|mon:Ann,a,1|")));
  EXPECT_EQ(only("hit", lines), Lines({"hit|origin:Ann"}));
}

TEST(NewContent, TheMarkOfAForcedSwitchLastsThroughTheAttempt) {
  Bout bout(probeSetup(),
            engineWith(R"j("on_exit": "log: exit str('forced:{}', $mon.force_switch)")j",
                       R"("on_hit": "force_switch: $target")"));
  EXPECT_EQ(only("exit", bout.turn("pass", "move 0")), Lines({"exit|forced:true"}));
}

TEST(NewContent, TheDynamaxOfAMonThatHasLeftIsStillFollowedByAnUpdate) {
  const battle::Engine engine =
      engineWith(R"("on_update": "log: updated")", R"("on_before_turn": "faint: $user")");
  battle::Setup setup = probeSetup();
  setup.rules = {"Dynamax"};
  const auto updatesAfter = [&](const std::string& choice) {
    const Lines lines = Bout(setup, engine).turn("pass", choice);
    EXPECT_THAT(only("dynamax", lines), IsEmpty());
    return only("updated", lines).size();
  };
  // One before it, as it is independent. None after it, as a preparatory action comes next.
  EXPECT_EQ(updatesAfter("move 0,dyna"), updatesAfter("move 0") + 1);
}

TEST(NewContent, SubPriorityHas32Bits) {
  Bout bout(probeSetup(), engineWith(R"("on_sub_priority": "return -2147483648")"));
  EXPECT_THAT(only("move", bout.turn("move 0", "move 0")).at(0), StartsWith("move|mon:Bob"));
}

TEST(NewContent, ABenchedMonFeelsTheWeatherThatItOverrides) {
  const Pack pack =
      battlePackWith({{"abilities/misty.json", R"({"misty": {"name": "Misty", "flags": [],
          "effect": {"callbacks": {"on_override_weather": "return misty"}},
          "condition": {"callbacks": {"on_switching_in": "log: damp"}}}})"}});
  Bout bout(setupOf({mon("Ann"), mon("Cy", {"Dawdle"}, {.ability = "Misty"})}, {mon("Bob")}),
            valueOf(battle::Engine::create(pack)));
  EXPECT_THAT(bout.turn("switch 1"), Contains("damp"));
}

}  // namespace
}  // namespace fxdb::test
