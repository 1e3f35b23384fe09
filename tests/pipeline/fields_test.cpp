#include "tests/support/testing.h"

namespace fxdb::test {
namespace {

TEST(Fields, TakeDefaultsAndEveryWrittenForm) {
  const Pack pack =
      buildPack(moveFile(R"("multihit": [2, 5], "ohko_type": true, "user_switch": "IfHit",
    "drain_percent": "2/4", "user_effect_chance": "30%", "recoil": {"percent": 0.3}, "base_power": 4000000000,
    "hit_effect": {"boosts": {"spe": -2}, "volatile_status": "J a b"})"));
  const Entry jab = pack.find("move", "jab").value();
  EXPECT_EQ(jab["crit_ratio"].integer(), 1);
  EXPECT_EQ(jab["advanced_targeting"]["smart_target"].boolean(), false);
  EXPECT_FALSE(jab["damage"]);
  EXPECT_EQ(jab["multihit"].at(1).integer(), 5);
  EXPECT_EQ(jab["ohko_type"].boolean(), true);
  EXPECT_EQ(jab["user_switch"].text(), "ifhit");
  EXPECT_EQ(jab["drain_percent"].fraction(), (Fraction{2, 4}));
  EXPECT_EQ(jab["user_effect_chance"].fraction(), (Fraction{3, 10}));
  EXPECT_EQ(jab["recoil"]["percent"].fraction(), (Fraction{307, 1024}));
  EXPECT_EQ(jab["base_power"].integer(), 4000000000);
  EXPECT_EQ(jab["hit_effect"]["boosts"]["spe"].integer(), -2);
  EXPECT_EQ(jab["hit_effect"]["volatile_status"].text(), "jab");
  EXPECT_FALSE(
      buildPack(moveFile(R"("crit_ratio": null)")).find("move", "jab").value()["crit_ratio"]);
}

TEST(Fields, MistakesHaveTheirPlaceAndCode) {
  for (const auto& [fields, finding] : Cases{
           {R"("pp": "5")", "2:7 wrong-field-type"},
           {R"("pp": 5.0)", "2:7 wrong-field-type"},
           {R"("pp": null)", "2:7 wrong-field-type"},
           {R"("pp": 256)", "2:7 out-of-range"},
           {R"("pp": 99999999999999999999)", "2:7 out-of-range"},
           {R"("pp": 1, "pp": 1)", "2:10 duplicate-key"},
           {R"("drain_percent": "1/0")", "2:18 wrong-field-type"},
           {R"("drain_percent": "12.5%")", "2:18 wrong-field-type"},
           {R"("ohko_type": false)", "2:14 wrong-field-type"},
           {R"("ohko_type": "Icy")", "2:14 unknown-enumerator"},
           {R"("multihit": [1, 2, 3])", "2:13 wrong-field-type"},
           {R"("recoil": {})", "2:11 missing-field"},
           {R"("powr": 1)", "2:1 unknown-key"},
           {R"("callbacks": {})", "2:1 misplaced-key"},
           {R"("hit_effect": {"pp": 1})", "2:16 misplaced-key"},
           {R"("z_move": {"effect": "jab", "boosts": {}})", "2:29 conflicting-fields"},
           {R"("effect": {"callbacks": {"on_hit": [5]}})", "2:37 wrong-field-type"},
           {R"("effect": {"on_hit": [], "hit": 1, "on_Hit": []})",
            "2:26 unknown-key,2:36 duplicate-key"},
           {R"("effect": {"on_ally_residual": []})", "2:12 unknown-event"},
           {R"("effect": {"on_hit": "explode"})", "2:23 unknown-function"},
       }) {
    std::string found;
    for (const std::string& each : findings(compileFiles(moveFile(fields)))) {
      found += (found.empty() ? "" : ",") + each;
    }
    EXPECT_EQ(found, finding) << fields;
  }
}

TEST(Fields, AllErrorsComeInOneRun) {
  Files files =
      moveFile(R"("pp": -1, "effect": {"on_hit": ["$a =", "f("], "on_try_hit": "explode"})");
  files["items/b.json"] = R"({"rock": {"flags": 3}})";
  files["abilities/c.json"] = "{";
  const Compilation compilation = compileFiles(files);
  EXPECT_THAT(codesOf(compilation),
              ElementsAre("json-syntax", "missing-field", "wrong-field-type", "out-of-range",
                          "syntax-error", "syntax-error", "unknown-function"));
  EXPECT_FALSE(compilation.pack);
}

TEST(Fields, AnIdTwiceInOneRootShowsBothPlaces) {
  Files files = moveFile("");
  files["moves/b.json"] = "{\n\"JAB\": " + moveWith("") + "}";
  const Compilation compilation = compileFiles(files);
  ASSERT_THAT(findings(compilation), ElementsAre("2:1 duplicate-id"));
  EXPECT_THAT(compilation.diagnostics[0].notes.at(0).location.file, HasSubstr("a.json"));
}

TEST(Roots, ALaterRootReplacesWholeEntriesEvenBrokenOnes) {
  const Workspace workspace;
  Files base = moveFile(R"("pp": 5, "priority": "high")");
  base["moves/b.json"] = R"({"poke": )" + moveWith("") + "}";
  base["aliases.json"] = R"({"hit": "poke", "prod": "poke"})";
  Files mod = moveFile(R"("base_power": 9)");
  mod["aliases.json"] = R"({"hit": "jab"})";
  const Pack pack = buildPack(mod, {{workspace.writeRoot("base", base)}});
  EXPECT_EQ(pack.find("move", "hit").value()["base_power"].integer(), 9);
  EXPECT_EQ(pack.find("move", "jab").value()["pp"].integer(), 0);
  EXPECT_EQ(pack.find("move", "prod").value().id(), "poke");
}

TEST(Roots, ACycleOfAliasesIsAnError) {
  Files files = moveFile("");
  files["aliases.json"] = R"({"x": "a", "a": "b", "b": "a", "fine": "jab"})";
  EXPECT_THAT(codesOf(compileFiles(files)), ElementsAre("cycle"));
  EXPECT_TRUE(buildPack(files, {.roots = {}, .keepGoing = true}).find("move", "fine"));
}

TEST(KeepGoing, KeepsWhatItCan) {
  const Pack pack = buildPack(
      {{"moves/a.json",
        R"({"struggle": )" + moveWith("") + R"(, "badscript": )" +
            moveWith(R"("effect": {"on_hit": "$a ="})") + R"(, "badname": )" +
            moveWith(R"("effect": {"on_hti": []})") + R"(, "badcall": )" +
            moveWith(R"("effect": {"on_hit": "explode"})") + R"(, "badcondition": )" +
            moveWith(R"("condition": {"on_start": "$a =", "on_end": "log_end"})") +
            R"(, "malformed": )" + moveWith(R"("effect": {"on_hit": "log_end", "duration": "x"})") +
            R"(, "unreadable": )" + moveWith(R"("pp": [])") + "}"}},
      {.roots = {}, .keepGoing = true});
  const auto move = [&](const char* id) { return pack.find("move", id).value(); };
  for (const char* id : {"badscript", "badname", "badcall"}) {
    EXPECT_EQ(move(id).playedAs().id(), "struggle") << id;
  }
  EXPECT_EQ(move("badcondition").playedAs().id(), "badcondition");
  EXPECT_TRUE(
      move("badcondition")["condition"].effect().value().listensTo(pack.event("End").value()));
  EXPECT_FALSE(move("malformed")["effect"].effect().value().listensTo(pack.event("Hit").value()));
  EXPECT_FALSE(pack.find("move", "unreadable"));
}

std::string hashOf(const std::string& fields) { return buildPack(moveFile(fields)).contentHash(); }

TEST(ContentHash, IgnoresHowThingsAreWritten) {
  EXPECT_EQ(hashOf(R"("pp": 0, "effect": {}, "advanced_targeting": {})"), hashOf(""));
  EXPECT_EQ(
      hashOf(
          R"j("effect": {"callbacks": {"on_move_damage": ["# note", "return expr( (1+2) )"]}})j"),
      hashOf(R"("effect": {"Move_Damage": {"program": "return 1 + 2", "priority": 0}})"));
  const std::string first = R"({"name": "A", "flags": ["Berry", "Gem"]})";
  const std::string second = R"({"flags": ["gem", "BERRY"], "name": "A"})";
  EXPECT_EQ(
      buildPack({{"items/x.json", R"({"a": )" + first + R"(, "b": )" + first + "}"}}).contentHash(),
      buildPack({{"items/y.json", R"({"B": )" + second + "}"},
                 {"items/z.json", R"({"A": )" + second + "}"}})
          .contentHash());
}

TEST(ContentHash, SeesEveryChangeOfMeaning) {
  std::set<std::string> hashes;
  const std::vector<std::string> variants = {"",
                                             R"("pp": 1)",
                                             R"("priority": 1)",
                                             R"("crit_ratio": null)",
                                             R"("drain_percent": "1/2")",
                                             R"("drain_percent": "2/4")",
                                             R"("hit_effect": {})",
                                             R"("effect": {"on_hit": []})",
                                             R"("condition": {"on_hit": []})",
                                             R"("effect": {"on_hit": "return"})",
                                             R"("effect": {"on_foe_hit": []})",
                                             R"("effect": {"on_hit": {"order": 1}})",
                                             R"("effect": {"on_hit": {"sub_order": 1}})",
                                             R"("effect": {"duration": 0})"};
  for (const std::string& fields : variants) {
    hashes.insert(hashOf(fields));
  }
  EXPECT_EQ(hashes.size(), variants.size());
}

TEST(Packing, GivesTheSameBytesAnywhereAndTheSameHashStripped) {
  const Files files = moveFile(R"("effect": {"on_hit": "log_start"})");
  EXPECT_EQ(compileFiles(files).pack.value(), compileFiles(files).pack.value());
  const CompileOptions strip{.roots = {}, .strip = true};
  EXPECT_EQ(buildPack(files, strip).contentHash(), buildPack(files).contentHash());
  EXPECT_LT(compileFiles(files, strip).pack.value().size(),
            compileFiles(files).pack.value().size());
}

TEST(OlderSpellings, MeanWhatTodaysDo) {
  const auto hit = [](const std::string& statement) {
    return R"("condition": {"on_before_move": ")" + statement + "\"}";
  };
  for (const auto& [older, current] : Cases{
           {R"("effect": {"on_damage": "return 5"})",
            R"("effect": {"on_move_damage": "return 5"})"},
           {R"("condition": {"on_damage_received": []})",
            R"("condition": {"on_damaging_hit": []})"},
           {R"("effect": {"on_hit_order": 3, "on_hit": "return"})",
            R"("effect": {"on_hit": {"order": 3, "program": "return"}})"},
           {R"("no_random_target": true)", R"("advanced_targeting": {"no_random_target": true})"},
           {R"("ignore_immunity": true)", R"("effect": {"on_ignore_immunity": "return true"})"},
           {hit("return $move.thaws_target"),
            hit("return func_call(move_has_flag: $move ThawsTarget)")},
           {hit("cure_status: $user use_source log_effect"),
            hit("cure_status: $user use_source_effect")},
           {hit("log_status: $user Hot with_effect"),
            hit("log_status: $user Hot with_source_effect")},
           {hit("log_cant: $this.name with_source"), hit("log_cant: with_source")},
           {hit("damage: no_source $user 5"), hit("damage: $user 5 no_source")},
           {hit("return func_call(is_defined: $user)"), hit("return $user.is_defined")},
           {R"("effect": {"on_field_residual": "run_event: weather"})",
            R"("effect": {"on_field_residual": "run_event_for_each_active_mon: weather"})"},
           {hit("log: [a, b:c]"), hit("log: a 'b:c'")},
           {hit("remove_volatile_without_end: $user jab"),
            hit("remove_volatile: $user jab no_events")},
           {hit("new_active_move_from_local_data: x"),
            hit("new_active_move_from_local_data: $this x $user")},
       }) {
    EXPECT_EQ(hashOf(older), hashOf(current)) << older;
  }
  EXPECT_NE(hashOf(R"("effect": {"on_damage": "return $damage"})"),
            hashOf(R"("effect": {"on_move_damage": "return $damage"})"));
  EXPECT_TRUE(buildPack(moveFile(R"("thaws_target": true)"))
                  .find("move", "jab")
                  .value()["flags"]
                  .contains("ThawsTarget"));
}

}  // namespace
}  // namespace fxdb::test
