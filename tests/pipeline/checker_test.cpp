#include "pipeline/inspect/disassembler.h"
#include "pipeline/packed/packed.h"
#include "tests/support/arena.h"
#include "tests/support/testing.h"

namespace fxdb::test {
namespace {

std::string joinCodes(const Compilation& compilation) {
  std::string codes;
  for (const std::string& code : codesOf(compilation)) {
    codes += (codes.empty() ? "" : " ") + code;
  }
  return codes;
}

/// Each program is an `on_hit` of the move `jab`, beside an item `rock` with the alias `stone`.
void expectFindings(const Cases& cases) {
  for (const auto& [program, codes] : cases) {
    Files files = moveFile(R"("effect": {"on_hit": [)" + program + "]}");
    files["items/a.json"] = R"({"rock": {"name": "Rock", "flags": []}})";
    files["aliases.json"] = R"({"stone": "rock"})";
    EXPECT_EQ(joinCodes(compileFiles(files)), codes) << program;
  }
}

TEST(Checker, FollowsTypesThroughVariablesCallsAndLoops) {
  expectFindings({
      {R"("$a = $target.side", "$b = $a.foe_side", "return $b.hp > 1")", "unknown-member"},
      {R"j("foreach $m in func_call(all_foes):", ["foreach $s in $m.move_slots:", ["heal: $s.hp"]])j",
       "unknown-member"},
      {R"j("$m = func_call(sample: func_call(reverse: [$target]))", "return $m.turn > 1")j",
       "unknown-member"},
      {R"j("$l = []", "foreach $i in [1]:", ["foreach $m in $l:", ["heal: $m.hq"], "$l = func_call(append: $l $target)"])j",
       "unknown-member"},
      {R"("if $target.active:", ["$v = $target"], "else:", ["$v = $target.side"], "heal: $v.hp")",
       ""},
      {R"("$target.base_stats.atk = 1")", "read-only-member"},
      {R"("$target.stats.atk = 1", "$move.base_power = 20")", ""},
      {R"("$move.type = fier")", "unknown-value"},
      {R"("$move.base_power = $target")", "wrong-type"},
      {R"("$move.priority = 200")", "wrong-type"},
      {R"("return $move.force_stab")", "unknown-member"},
      {R"("$t = $move.type", "$t = fire", "return $t == water")", ""},
      {R"("$t = $move.type", "$t = fier", "return $t == water")", "unknown-value"},
  });
}

TEST(Checker, KnowsWhichAssignmentsReachARead) {
  expectFindings({
      {R"("if $target.active:", ["$a = 1"], "heal: $a")", ""},
      {R"("if $target.active:", ["$a = 1"], "else:", ["heal: $a"])", "unassigned-variable"},
      {R"("if $target.active:", ["$a = 1", "heal: $a", "return"], "heal: $a")",
       "unassigned-variable"},
      {R"("foreach $i in [1, 2]:", ["if $last.is_defined:", ["heal: $last"], "$last = $i"])", ""},
      {R"("heal: $a", "heal: $a", "heal: $a.hp")", "unassigned-variable"},
      {R"("$b = $target.boosts", "$b.atk = 1")", "unused-variable"},
      {R"("$m = $target", "$m.boosts.atk = 1")", ""},
      {R"("$effect_state = $target.effect_state", "log_start")", ""},
      {R"("foreach $unused in [1]:", ["log_start"])", ""},
  });
}

TEST(Checker, FindsIdsThatNameNothing) {
  expectFindings({
      {R"("set_item: $target 'Stone'")", ""},
      {R"("set_item: $target jab")", "dangling-id"},
      {R"("$list = [rock, rokc]", "foreach $i in $list:", ["set_item: $i", "eat_given_item: $i"])",
       "dangling-id"},
      {R"("if $target.active:", ["$i = rock"], "else:", ["$i = rokc"], "return $target.item == $i")",
       "dangling-id"},
      {R"("return [rock, rokc] has $target.item")", "dangling-id"},
      {R"("return $move.id == jba")", "dangling-id"},
      {R"("return $target.item == Rock")", "bad-comparison"},
      {R"("return $target.item == stone")", "bad-comparison"},
      {R"("return $target.name == anything")", ""},
  });
}

TEST(Checker, MatchesArgumentsAsTheRuntimeDoes) {
  expectFindings({
      {R"("damage: 5", "damage: $target 5 $this no_source", "damage: $effect_state.source 5")", ""},
      {R"j("$effect_state.x = 1", "damage: $effect_state.x", "damage: $effect_state.x 5")j", ""},
      {R"("damage: $target")", "argument-count"},
      {R"("damage: target 5")", "missing-sigil"},
      {R"("damage: $target.side 5")", "argument-type"},
      {R"("set_types: $target [1]")", "argument-type"},
      {R"("set_types: $target [fire, watr]")", "unknown-value"},
      {R"("boost: $target 'atk:1' 'speed:-1'")", ""},
      {R"("boost: $target 'atq:1'")", "unknown-value"},
      {R"("boost: $target 'atk:1' no_sorce")", "unknown-tag"},
      {R"("log_activate: with_targt")", "unknown-tag"},
      {R"("$how = no_source", "damage: $target 5 $how", "damage: $how 5")", ""},
      {R"("$how = no_source", "boost: $target $how 'atk:1'")", ""},
      {R"("$how = no_sorce", "damage: $target 5 $how")", "argument-count"},
      {R"("log_activate: damage fatigue")", ""},
      {R"("run_event: Flinsh")", "unknown-value"},
      {R"("add_move_flag: $move contcat")", "unknown-value"},
      {R"j("heal: func_call(log_start)")j", "argument-type"},
      {R"j("$note = str('a:{}', 1)", "log: x note")j", "missing-sigil"},
  });
}

TEST(Checker, ChecksResultsAndStructure) {
  expectFindings({
      {R"("return stopfail")", ""},
      {R"("return stopfial")", "unknown-value"},
      {R"("return 5")", "wrong-result"},
      {R"("if $target.active:", ["return"], "else:", ["return"], "log_start", "log_end")",
       "unreachable-code"},
      {R"("if $target.active:", ["return"], "else if $source.active:", ["return"], "log_start")",
       ""},
      {R"("if $target.active:", "log_start", "else:", ["log_end"])", "missing-block"},
      {R"("else:", ["explode"])", "else-without-if unknown-function"},
  });
}

TEST(Checker, BlamesAMappingOnlyForWhatItAdds) {
  const auto check = [](const std::string& program) {
    Files files = moveFile(R"("effect": {"on_modify_atk": )" + program + "}");
    files["items/a.json"] =
        R"({"a": {"name": "A", "flags": [], "effect": {"delegates": ["move:jab"]}},
      "b": {"name": "B", "flags": [], "effect": {"delegates": ["move:jab;on_modify_atk=>on_modify_def"]}},
      "c": {"name": "C", "flags": [], "effect": {"delegates": ["item:b"]}}})";
    return compileFiles(files);
  };
  EXPECT_THAT(findings(check(R"("heal: $target")")), ElementsAre("2:30 argument-count"));
  const Compilation moved = check(R"("return $atk * 2")");
  ASSERT_THAT(findings(moved), ElementsAre("2:74 variable-not-in-event"));
  EXPECT_EQ(moved.diagnostics[0].entry, "item:b");
  EXPECT_THAT(moved.diagnostics[0].notes.at(0).location.excerpt, HasSubstr("$atk"));
}

TEST(Checker, StateKeysMayBeWrittenByImportersOrFromOutside) {
  const auto check = [](const std::string& other) {
    Files files = moveFile(R"("hit_effect": {"volatile_status": "jab"},
        "condition": {"on_residual": "heal: $effect_state.gift"})");
    files["items/a.json"] = R"({"a": {"name": "A", "flags": [], "effect": )" + other + "}}";
    return joinCodes(compileFiles(files));
  };
  EXPECT_EQ(check(R"({"on_start": "$effect_state.gift = 1"})"), "unassigned-state-key");
  EXPECT_EQ(check(R"({"delegates": ["movecondition:jab"], "on_start": "$effect_state.gift = 1"})"),
            "");
  EXPECT_EQ(
      check(
          R"j({"on_start": ["$s = func_call(volatile_status_effect_state: jab)", "$s.gift = 1"]})j"),
      "");
}

TEST(Checker, AFileThatCannotBeReadCausesNoOtherFindings) {
  Files files = moveFile(
      R"("hit_effect": {"status": "burn"}, "effect": {"delegates": ["base"], "on_hit": "set_status: burn"})");
  files["conditions.json"] = R"({"burn": {}, "base" {}})";
  EXPECT_EQ(joinCodes(compileFiles(files)), "json-syntax");
}

TEST(Checker, WarningsDoNotChangeThePack) {
  const Files files = moveFile(R"("effect": {"on_hit": ["$a = $mon", "heal: word"]})");
  const CompileOptions quiet{
      .roots = {}, .allow = {"variable-not-in-event", "unused-variable", "argument-type"}};
  EXPECT_THAT(compileFiles(files, quiet).diagnostics, IsEmpty());
  EXPECT_EQ(compileFiles(files).diagnostics.size(), 3U);
  EXPECT_EQ(compileFiles(files, quiet).pack.value(), compileFiles(files).pack.value());
}

TEST(Checker, ItsProofsShapeTheCode) {
  const Arena arena(pickCharm(
      R"(["$n = 1", "$n = $n + 1", "forge: 'A!' ice", "return $n > 1 and $owner.element == flame"])"));
  EXPECT_THAT(pipeline::disassemble(detail::PackAccess::data(arena.pack),
                                    pipeline::callbacksOf(arena.listener("a").effect)[0]),
              AllOf(HasSubstr("add r0 r0 1"), HasSubstr("'a'"), HasSubstr("element:Frost"),
                    HasSubstr("element:Flame"), Not(HasSubstr("assign"))));
}

TEST(Checker, LoopsThatNeverSettleAreStillCompiledRight) {
  // Each pass of the checker carries the type of $v0 one variable further.
  std::string shifts;
  for (int index = 12; index > 0; --index) {
    shifts += "\"$v" + std::to_string(index) + " = $v" + std::to_string(index - 1) + "\", ";
  }
  EXPECT_EQ(evaluate(R"(["$v0 = 7", "foreach $i in [)" + repeat("1 ", 12) + "]:\", [" + shifts +
                     R"(], "$v12 = word"])"),
            "error: cannot assign 'word' to something that holds a number");
}

TEST(Waivers, CoverOneLineAndOneCode) {
  const auto check = [](const std::string& fields) {
    return findings(compileFiles(moveFile(fields + "\n")));
  };
  EXPECT_THAT(check("// fxdb: allow unknown-key\n\"x\": 1,\n\"y\": 2"),
              ElementsAre("4:1 unknown-key"));
  EXPECT_THAT(check(R"("x": 1, "callbacks": 2 /* fxdb: allow unknown-key, misplaced-key */)"),
              IsEmpty());
  EXPECT_THAT(check(R"("x": 1 // fxdb: allow unknown-kye)"),
              ElementsAre("2:1 unknown-key", "2:23 unused-waiver"));
  EXPECT_THAT(check(R"("pp": -1 // fxdb: allow out-of-range)"),
              ElementsAre("2:7 out-of-range", "2:25 unused-waiver"));
}

}  // namespace
}  // namespace fxdb::test
