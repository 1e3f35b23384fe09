#include "fxdb/unpack.h"
#include "tests/support/testing.h"

namespace fxdb::test {
namespace {

std::string callbackIn(const std::string& key, const std::string& statements) {
  return R"("user_effect": {"volatile_status": "jab"}, "condition": {")" + key + R"(": [")" +
         statements + "\"]}";
}

std::string beforeMove(const std::string& statements) {
  return callbackIn("on_before_move", statements);
}

std::string showing(const std::string& value) {
  return beforeMove("$x = " + value + R"(", "return !$x)");
}

/// Also after a trip through `unpack`.
void expectSameContent(const Files& older, const Files& today) {
  const std::string text = older.begin()->second;
  const Compilation compilation = compileFiles(older);
  ASSERT_TRUE(compilation.pack) << text;
  EXPECT_EQ(codesOf(compilation), codesOf(compileFiles(today))) << text;
  const Pack pack = buildPack(older);
  EXPECT_EQ(pack.contentHash(), buildPack(today).contentHash()) << text;
  Files unpacked;
  const Result<std::vector<TextFile>> files = unpack(pack);
  for (const auto& [name, contents] : *files) {
    unpacked[name] = contents;
  }
  EXPECT_EQ(buildPack(unpacked).contentHash(), pack.contentHash()) << text;
}

TEST(FormerNames, InScriptsMeanWhatTodaysDo) {
  for (const auto& [older, today] : Cases{
           {showing("func_call(volatile_effect_state: $user jab)"),
            showing("func_call(volatile_status_effect_state: $user jab)")},
           {showing("func_call(volatile_status_state: jab use_source)"),
            showing("func_call(volatile_status_effect_state: jab use_source)")},
           {showing("func_call(has_effective_type: $user fire)"),
            showing("func_call(has_type: $user fire)")},
           {beforeMove("effect_state_delete_key: $effect_state n"),
            beforeMove("effect_state_remove_key: $effect_state n")},
           {showing("func_call(is_empty: $user.move_slots)"), showing("$user.move_slots.is_empty")},
           {showing("func_call(mons_per_side)"), showing("$format.mons_per_side")},
           {beforeMove("set_types: $user $move.type"), beforeMove("set_types: $user [$move.type]")},
           {beforeMove("set_types: no_forward fire"), beforeMove("set_types: [fire] no_forward")},
           {callbackIn("on_hit", "heal: $source 5 $target"),
            callbackIn("on_hit", "heal: $source 5 use_target_as_source")},
           {showing("$user.happiness"), showing("$user.friendship")},
           {showing("$effect_state.source.is_sky_dropped"),
            showing("$effect_state.source.is_away_from_field")},
           {showing("$user.will_move_this_turn"), showing("func_call(will_move_this_turn: $user)")},
           {showing("$user.effective_weather"), showing("func_call(effective_weather: $user)")},
           {showing("$user.last_move.move_target"), showing("$user.last_move.target")},
           {showing("$move.move_source.move_target"),
            showing("$move.effect_state.source_effect.target")},
           {showing("$move.source_effect"), showing("$move.effect_state.source_effect")},
           {showing("$this.has_source_effect"),
            showing("$this.is_move and $this.effect_state.source_effect.is_defined")},
           {showing("$move.powered_up"), showing("$move.upgraded")},
           {showing("$move.powered_up_base_move"), showing("$move.upgraded_base_move")},
           {beforeMove("$move.reflected = true"),
            beforeMove("$move.effect_state.reflected = true")},
           {beforeMove("$move.infiltrates = true"),
            beforeMove("$move.effect_state.infiltrates = true")},
           {callbackIn("on_trap_mon", "trap: $mon"), callbackIn("on_trap_mon", "return true")},
           {callbackIn("on_trap_mon",
                       R"(if $mon.hp > 1:", ["trap: $mon"], "else:", ["log_end"], "return)"),
            callbackIn("on_trap_mon",
                       R"(if $mon.hp > 1:", ["return true"], "else:", ["log_end"], "return)")},
           {callbackIn("on_ally_modify_def", "return $mon.hp"),
            callbackIn("on_ally_modify_def", "return $target.hp")},
           {callbackIn("on_use_move", "heal: $selected_target 1"),
            callbackIn("on_use_move", "heal: $target 1")},
           {callbackIn("on_before_turn", "add_volatile: $target jab"),
            callbackIn("on_before_turn", "add_volatile: $user jab")},
           {callbackIn("is_sky_dropped", "return true"),
            callbackIn("is_away_from_field", "return true")},
           {callbackIn("on_foe_power_up_move", "return"),
            callbackIn("on_foe_upgrade_move", "return")},
           {beforeMove("run_event: PowerUpMove"), beforeMove("run_event: UpgradeMove")},
       }) {
    expectSameContent(moveFile(older), moveFile(today));
  }
}

TEST(FormerNames, OfFieldsMeanWhatTodaysDo) {
  for (
      const auto& [older, today] : Cases{
          {R"("recoil_from_user_hp": true, "recoil_percent": "1/3")",
           R"("recoil": {"percent": "1/3", "base": "UserMaxHp"})"},
          {R"("struggle_recoil": true)",
           R"("recoil": {"percent": "1/4", "base": "UserMaxHp", "struggle": true})"},
          {R"("struggle_recoil": false, "recoil_percent": null, "breaks_protect": true, "ignore_ability": true, "pp": 1)",
           R"("pp": 1)"},
          {R"("tracks_target": true, "advanced_targeting": {"smart_target": true})",
           R"("advanced_targeting": {"smart_target": true, "tracks_target": true})"},
          {R"("non_ghost_target": "User")",
           R"j("effect": {"on_move_target_override": ["if !func_call(has_type: $mon ghost):", ["return user"]]})j"},
          {R"("effect": {"delegate": "movecondition:jab"})",
           R"("effect": {"delegates": ["movecondition:jab"]})"},
      }) {
    expectSameContent(moveFile(older), moveFile(today));
  }
  const auto item = [](const std::string& fields) {
    return R"({"orb": {"name": "Orb", )" + fields + "}}";
  };
  expectSameContent(
      {{"items.json",
        item(
            R"("flags": [], "berry": true, "gem": false, "plate_type": "Fire", "fling": {"power": 9, "status": "x"},
          "mega_evolves_from": "a", "mega_evolves_into": "b",
          "special_data": {"techno_blast_type": "Ice", "natural_gift": {"power": 1, "typ": "Bug"}})")}},
      {{"items/a.json", item(R"("flags": ["Berry"], "special_data": {"judgment": {"type": "Fire"},
          "fling": {"power": 9, "hit_effect": {"status": "x"}}, "mega_evolution": {"from": "a", "into": "b"},
          "techno_blast": {"type": "Ice"}, "natural_gift": {"power": 1, "type": "Bug"}})")}});
}

TEST(FormerNames, ReplaceAValueOnlyWhereItCannotBeTodays) {
  const auto read = [](const std::string& fields, const char* field) {
    const Pack pack = buildPack(
        {{"moves/a.json", R"({"a": {"name": "A", "category": "Status", "primary_type": "Ice",
        "accuracy": 100, "flags": [], "target": "All", )" +
                              fields + "}}"}});
    return std::string(pack.find("move", "a").value()[field].text().value());
  };
  EXPECT_EQ(read(R"("effect": {"callbacks": {"on_hit_field": "return"}})", "target"), "Field");
  EXPECT_EQ(read(R"("effect": {"on_hit_field": "return"})", "target"), "Field");
  EXPECT_EQ(read(R"("effect": {"on_hit": "return"})", "target"), "All");
  const Pack attack = buildPack({{"moves/a.json", R"({"a": {"name": "A", "category": "Special",
      "primary_type": "Ice", "accuracy": 100, "flags": [], "target": "All",
      "effect": {"on_hit_field": "return"}}})"}});
  EXPECT_EQ(attack.find("move", "a").value()["target"].text(), "All");
  EXPECT_EQ(read(R"("typeless": true)", "primary_type"), "None");
  EXPECT_EQ(read(R"("typeless": false)", "primary_type"), "Ice");
}

TEST(FormerNames, ThatCannotBeReadAreReported) {
  for (const auto& [fields, code] : Cases{
           {R"("recoil_percent": "1/3", "recoil": {"percent": "1/2"})", "unknown-key"},
           {R"("non_ghost_target": "user or true")", "unknown-key"},
           {R"("typeless": "yes")", "unknown-key"},
           {R"("recoil_percent": "much")", "wrong-field-type"},
           {beforeMove("trap: $user"), "unknown-function"},
           {beforeMove("mons_per_side"), "unknown-function"},
           {beforeMove("$move.powered_up = true"), "read-only-member"},
           {showing("$move.happiness"), "unknown-member"},
           {callbackIn("on_accuracy_exempt", "return true"), "former-meaning"},
           {callbackIn("on_after_move",
                       R"(if $user.move_this_turn_failed:", ["log_end"], "return)"),
            "former-meaning"},
           {callbackIn("on_before_turn", R"(if $target.is_defined:", ["log_end"], "return)"),
            "former-meaning"},
           {callbackIn("on_before_turn", "heal: $user $target.hp"), "former-meaning"},
       }) {
    EXPECT_THAT(codesOf(compileFiles(moveFile(fields))), testing::ElementsAre(code)) << fields;
  }
  EXPECT_THAT(
      codesOf(compileFiles(moveFile(callbackIn("on_immunity", "return $effect.id != trapped")))),
      IsEmpty());
}

TEST(FormerNames, LeaveTodaysScriptsAlone) {
  const auto expectDistinct = [](const std::string& statements, const std::string& name,
                                 const std::string& today) {
    const auto hashWith = [&](const std::string& last) {
      return buildPack(moveFile(callbackIn("on_modify_spe", statements + last))).contentHash();
    };
    EXPECT_NE(hashWith(name), hashWith(today)) << statements;
  };
  expectDistinct(R"j($o = func_call(new_object)", "return $o.)j", "happiness", "friendship");
  expectDistinct(R"($s = $target.effect_state", "return $s.)", "happiness", "friendship");
  expectDistinct(R"($effect_state.o.happiness = 1", "return $effect_state.o.)", "happiness",
                 "friendship");
  expectDistinct(R"($mon = $source", "return $)", "mon.hp", "target.hp");
}

TEST(FormerNames, AreReadByEval) {
  EXPECT_EQ(Workspace().shell("fxdb eval 'return func_call(is_boolean: false)'").out, "true\n");
}

TEST(FormerNames, BadDeclarationsGetAPlace) {
  const std::string api =
      R"({"name": "x", "kinds": {"k": {"files": ["k.json"], "fields": {"f": {"type": "u8"}}}},
    "types": {"t": {"members": {"m": {"type": "u8"}}}}, "events": {"Tick": {}}, "tags": {"loud": {}}, "former": [
)";
  for (const auto& [rule, expected] : Cases{
           {"5", "1 expected an object that says what had a former name"},
           {R"({"function": "f", "now": "mux"})", "27 there is no function 'mux'"},
           {R"({"function": "min", "now": "max"})", "15 'min' is still a function"},
           {R"({"function": "f: $A", "now": "$B"})", "31 there is no placeholder '$B'"},
           {R"({"function": "f: $A", "now": "$A + $A"})",
            "36 an argument can be used only once, since it may have effects"},
           {R"({"function": "f: $Rest 1", "now": "2"})", "18 nothing can follow '$Rest'"},
           {R"({"function": "f", "now": "max", "of": "t"})", "33 unknown key 'of'"},
           {R"({"member": "m", "of": "t", "now": "m"})", "12 'm' is still a member of that type"},
           {R"({"member": "n", "of": "t", "now": "o"})", "36 there is no member 'o'"},
           {R"({"member": "n", "of": "u", "now": "m"})", "23 there is no type 'u'"},
           {R"({"variable": "v", "now": "w"})", "26 there is no variable '$w'"},
           {R"({"variable": "v", "in": "on_tock", "now": "this"})",
            "25 there is no event with the key 'on_tock'"},
           {R"({"tag": "noisy", "of": "max", "now": "loud"})", "24 max has no tag 'loud'"},
           {R"({"event": "on_tick", "now": "on_tick"})", "11 'on_tick' already leads to an event"},
           {R"({"field": "g", "of": "k", "now": "f.h"})", "34 'f' has no fields"},
           {R"({"field": "f", "of": "k", "now": null})", "11 'f' is still a field of k"},
           {R"({"file": "k.json", "of": "k"})", "10 'k.json' is already used for something else"},
       }) {
    const Workspace workspace;
    const Compilation compilation = compileFiles(
        {{"k.json", "{}"}}, {{}, workspace.write("api.json", api + rule + "]}"), true});
    ASSERT_EQ(compilation.diagnostics.size(), 1U) << rule;
    const Diagnostic& found = compilation.diagnostics[0];
    EXPECT_EQ(found.location.line, 3U) << rule;
    EXPECT_EQ(std::to_string(found.location.column) + " " + found.message, expected);
    EXPECT_FALSE(compilation.pack);
  }
}

TEST(FormerNames, ServeAnyGameAndLeaveItsApiTheSame) {
  const Workspace workspace;
  const std::string api =
      R"({"name": "x", "kinds": {"k": {"files": ["k.json"], "fields": {"e": {"type": "effect"}}}},
    "events": {"Tick": {"returns": "string"}}, "tags": {"loud": {}}, "functions": {"ring": {"tags": ["loud"]}})";
  workspace.write("plain.json", api + "}");
  workspace.write("moved.json", api + R"(, "former": [{"tag": "noisy", "now": "loud"},
    {"result": "halt", "in": "on_tick", "now": "stop"}]})");
  workspace.write("old/k.json", R"({"a": {"e": {"on_tick": ["ring: noisy", "return halt"]}}})");
  workspace.write("new/k.json", R"({"a": {"e": {"on_tick": ["ring: loud", "return stop"]}}})");
  const CommandResult result = workspace.shell(
      "fxdb build old --api moved.json --strict -o a.fxdb && fxdb build new --api plain.json -o "
      "b.fxdb");
  ASSERT_EQ(result.status, 0) << result.err;
  const auto hashes = [&](const std::string& pack) {
    return workspace.shell("fxdb info " + pack + " --format json | grep -oE '[0-9a-f]{32}'").out;
  };
  EXPECT_THAT(hashes("a.fxdb"), Not(IsEmpty()));
  EXPECT_EQ(hashes("a.fxdb"), hashes("b.fxdb"));
  EXPECT_THAT(workspace.shell("fxdb dump a.fxdb k:a").out, testing::HasSubstr("ring: noisy"));
}

}  // namespace
}  // namespace fxdb::test
