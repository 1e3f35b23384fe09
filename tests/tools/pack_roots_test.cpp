#include "pipeline/base/limits.h"
#include "tests/support/testing.h"

namespace fxdb::test {
namespace {

class PackRoots : public testing::Test, public Workspace {
 protected:
  /// An API in several folders, with what the runtime's declarations in a pack do not tell.
  PackRoots() {
    write("common/shared.json", R"({"include": [], "tables": {"prices": {"file": "api.json",
        "type": "map<id, u8>"}}, "fxscript": {"commands": {"wave": {"parameters": ["n: int"]}}}})");
    write("game/api.json", R"({"name": "cards", "include": ["../common/shared.json"],
        "kinds": {"card": {"folder": "cards", "fields": {"effect": {"type": "effect"},
                                                         "next": {"type": "id<card>?"}}}},
        "delegates": {"like": {"kind": "card", "field": "effect"}},
        "events": {"Play": {"returns": "any"}, "Drop": {"returns": "any"}}})");
    writeRoot("base", {{"cards/a.json", R"({
        "ace": {"effect": {"on_play": "return 1"}, "next": "missing"},
        "king": {"effect": {"delegates": ["like:ace;on_play=>on_drop"]}}})"},
                       {"api.json", R"({"ace": 3})"},
                       {"tick.rules", ""},
                       {"hello.fx", "wave 1\n"},
                       {"book.spells", "CONST cost = 2\nSPELL row : \"#row\" = EFFECT SKIP;\n"}});
    build("base --api game/api.json", "game.fxdb");
  }

  /// Gives the hashes of the content and of the API.
  std::string build(const std::string& arguments, const std::string& pack = "out.fxdb") const {
    const CommandResult built = shell("fxdb build " + arguments + " -o " + pack);
    EXPECT_EQ(built.status, 0) << arguments << "\n" << built.err;
    return shell("fxdb info " + pack + " | head -2").out;
  }

  void expectRefusal(const std::string& arguments, const std::string& words) const {
    const CommandResult result = shell("fxdb check " + arguments);
    EXPECT_EQ(result.status, 2) << arguments;
    EXPECT_THAT(result.err, HasSubstr(words)) << arguments;
  }

  static std::string released(const std::string& name) {
    return "'" + projectFile("tests/compatibility/format-1/" + name) + "'";
  }
};

TEST_F(PackRoots, GiveTheHashOfTheSourcesInEveryLanguage) {
  writeRoot("mod", {{"cards/a.json", R"({"ace": {"effect": {"on_play": "return 77"}}})"},
                    {"bye.fx", "wave 2\n"},
                    {"more.spells", "price = cost\nSPELL oar : \"#oar\" = EFFECT SKIP;\n"}});
  const std::string ofSources = build("base mod --api game/api.json");
  EXPECT_EQ(build("game.fxdb mod --strict"), ofSources);
  EXPECT_THAT(shell("fxdb run out.fxdb card:king --event on_drop").out, HasSubstr("77"));
  EXPECT_EQ(build("game.fxdb mod --api game/api.json"), ofSources);
  EXPECT_EQ(build("out.fxdb", "again"), ofSources);
  EXPECT_EQ(build("again"), ofSources);
}

TEST_F(PackRoots, UnpackWritesAnApiWithWhichItsOutputBuilds) {
  ASSERT_EQ(shell("fxdb unpack game.fxdb -o back").status, 0);
  EXPECT_EQ(build("back --api back/api_.json --strict --allow dangling-id"),
            shell("fxdb info game.fxdb | head -2").out);
}

TEST_F(PackRoots, ReleasedPacksTakeMods) {
  write("mod/charms/a.json", R"({"ward": {"element": "ice", "effect": {"on_pick": "return 1"}}})");
  const std::string ofSources =
      build("'" + projectFile("tests/compatibility/source") + "' mod --api '" +
            projectFile("tests/support/arena.json") + "'");
  EXPECT_THAT(build(released("arena.fxdb") + " mod"),
              StartsWith(ofSources.substr(0, ofSources.find('\n'))));
  for (const std::string name : {"arena.fxdb", "hosts.fxdb", "starter.fxdb"}) {
    const std::string hash = shell("fxdb info " + released(name) + " | head -1").out;
    EXPECT_THAT(build(released(name)), StartsWith(hash));
  }
  write("mod/charms/a.json", R"({"ward": {"cost": 300}})");
  EXPECT_THAT(shell("fxdb check " + released("arena.fxdb") + " mod").err,
              HasSubstr("out-of-range"));
}

TEST_F(PackRoots, OnlyTheFindingsOfTheModCount) {
  write("base/cards/b.json", R"({"joker": {"effect": {"on_play": "juggle"}}})");
  build("base --api game/api.json --keep-going", "game.fxdb");
  for (const std::string game : {"game.fxdb", "--base base --api game/api.json"}) {
    write("mod/cards/a.json", R"({"queen": {"next": "king"}})");
    const CommandResult sound = shell("fxdb check --strict " + game + " mod");
    EXPECT_EQ(sound.status, 0);
    EXPECT_EQ(sound.err, "");
    write("mod/cards/a.json", R"({"queen": {"effect": {"on_play": "curtsy"}}})");
    const CommandResult broken = shell("fxdb check " + game + " mod");
    EXPECT_EQ(broken.status, 1);
    EXPECT_THAT(broken.err,
                AllOf(HasSubstr("curtsy"), Not(HasSubstr("juggle")), Not(HasSubstr("missing"))));
  }
}

TEST_F(PackRoots, WhatAModBreaksInThePackIsReported) {
  write("mod/cards/a.json", R"({"ace": {}})");
  const CommandResult result = shell("fxdb check game.fxdb mod --strict");
  EXPECT_EQ(result.status, 1);
  EXPECT_THAT(result.err,
              AllOf(HasSubstr("game.fxdb/cards/cards.json:"), HasSubstr("bad-delegate")));
}

TEST_F(PackRoots, ALargeNoisyPackHidesNothingOfTheMod) {
  std::string cards;
  for (std::size_t card = 0; card < pipeline::kMaxDiagnostics + 5; ++card) {
    cards += "\"c" + std::to_string(card) + "\": {\"next\": \"missing\"},\n";
  }
  write("base/cards/b.json", "{" + cards + "}");
  build("base --api game/api.json", "game.fxdb");
  write("mod/cards/a.json", R"({"queen": {"effect": {"delegates": ["like:jack"]}}})");
  const Result<Compilation> modded = compile({.roots = {path("game.fxdb"), path("mod")}});
  EXPECT_THAT(codesOf(*modded), ElementsAre("bad-delegate"));
  EXPECT_EQ(Pack::fromBytes(*modded->pack)->entries("card").size(), pipeline::kMaxDiagnostics + 8);
}

TEST_F(PackRoots, AnUnfitPackIsRefused) {
  build("base --api game/api.json --strip", "stripped.fxdb");
  expectRefusal("stripped.fxdb", "ship modders a pack that is built without --strip");
  expectRefusal("game.fxdb --api '" + projectFile("tests/support/arena.json") + "'",
                "the pack is for the API 'cards', but this build uses 'arena'");
  write("cut.fxdb", read("game.fxdb").substr(0, 999));
  expectRefusal("cut.fxdb", "cut.fxdb: the checksum does not match");
  EXPECT_THAT(shell("fxdb build game.fxdb -o game.fxdb").err, HasSubstr("overwrite the input"));
}

TEST_F(PackRoots, ADepfileNamesThePackAndNothingInIt) {
  write("mod/cards/a.json", "{}");
  build("game.fxdb mod --depfile deps");
  EXPECT_THAT(read("deps"), AllOf(HasSubstr("\ngame.fxdb:\n"), HasSubstr("mod/cards/a.json"),
                                  Not(HasSubstr("game.fxdb/"))));
}

TEST_F(PackRoots, AConfinedModReadsNothingOutsideItsFolder) {
  write("mod-private/secret.json", "{\"password\"}");
  for (const std::string link :
       {"../../mod-private/secret.json mod/cards/b.json", "../mod-private/secret.json mod/a.conf",
        "../mod-private mod/.hidden", "../nothing mod/a.rules", "loop mod/loop"}) {
    ASSERT_EQ(shell("rm -rf mod && mkdir -p mod/cards && ln -s " + link).status, 0);
    expectRefusal("game.fxdb mod --confine", "this link leads to nothing inside the mod's folder");
  }
  ASSERT_EQ(shell("rm -r mod && ln -s mod-private linked").status, 0);
  expectRefusal("game.fxdb linked/ --confine", "not a link");
  expectRefusal("game.fxdb base/hello.fx --confine", "not a single file");

  write("mod/.real/a.json", R"({"queen": {}})");
  ASSERT_EQ(shell("ln -s .real mod/cards").status, 0);
  build("game.fxdb mod --confine");
  write("mod/a.fx", "@include ../mod-private/secret.json\n");
  EXPECT_THAT(shell("fxdb check game.fxdb mod --confine").err,
              AllOf(HasSubstr("outside the root"), Not(HasSubstr("password"))));
}

}  // namespace
}  // namespace fxdb::test
