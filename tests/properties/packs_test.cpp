#include <array>
#include <random>

#include "fxdb/diff.h"
#include "tests/fuzz/building.h"
#include "tests/properties/random_program.h"
#include "tests/support/testing.h"

namespace fxdb::test {
namespace {

/// Decides what some content means. Not every change of a gene changes that.
using Genes = std::array<std::uint32_t, 32>;

Genes randomGenes(std::mt19937& random) {
  Genes genes;
  std::ranges::generate(genes, std::ref(random));
  return genes;
}

/// Writes the same meaning differently for each `style`.
class ContentWriter {
 public:
  ContentWriter(const Genes& genes, std::uint32_t style) : genes_(genes), style_(style) {}

  Files write() {
    Files files;
    for (const std::string id : {"ash", "elm", "yew"}) {
      const std::string file = "charms/" + anyOf({id, "old-" + id}) + ".json";
      files[file] = "{\"" + anyOf({id, id + "!"}) + "\": " + charm(id == "ash") + "}";
    }
    files["aliases.json"] = gene({"{}", R"({"tree": "ash"})", R"({"tree": "elm"})"});
    files["time.rules"] = anyOf({"$a = ", "$a=\n"}) + gene({"1;", "$b * 2;", "min($b, 0.5);"});
    files["walk.fx"] = anyOf({"", "\n"}) + gene({"exit\n", "top:\ngoto top\n", "var x\npop x\n"});
    files["book.spells"] = anyOf({"x = ", "x =\n"}) + gene({"1", "2", "\"two\""});
    return files;
  }

 private:
  std::string gene(const std::vector<std::string>& forms) {
    return forms[genes_.at(next_++) % forms.size()];
  }
  std::string anyOf(const std::vector<std::string>& forms) {
    return forms[style_() % forms.size()];
  }

  std::string object(std::vector<std::string> members) {
    std::erase(members, "");
    std::ranges::shuffle(members, style_);
    std::string text;
    for (const std::string& member : members) {
      text += (text.empty() ? "" : anyOf({",", ",\n  "})) + member;
    }
    return "{" + text + "}";
  }

  std::string charm(bool isBase) {
    const std::string effect = object({
        gene({"", R"("turns": 2)", R"("turns": 3)"}),
        gene({"",
              isBase ? "" : anyOf({R"("delegates": ["ash"])", R"("delegates": ["charm:ash"])"})}),
        gene({"", R"("on_pick": )" + randomProgram(genes_.at(next_++) % 64)}),
        gene({"",
              anyOf({R"("on_strike": "return 1/2")", R"-("on_strike": ["#", "return (1/2)"])-"}),
              R"("on_strike": {"order": 2, "program": "return 1/2"})"}),
        gene({"", R"("on_foe_judge": "return halt")", R"("on_judge": "return halt")"}),
    });
    return object({
        gene({anyOf({"", R"("name": "Charm")"}), R"("name": "\"Wé\"\n")"}),
        gene({anyOf({"", R"("cost": 1)"}), R"("cost": 9)"}),
        gene(
            {"", R"("element": "Flame")", anyOf({R"("element": "Frost")", R"("element": "Ice")"})}),
        R"("effect": )" + effect,
    });
  }

  Genes genes_;
  std::size_t next_ = 0;
  std::mt19937 style_;
};

class RandomPacks : public testing::Test {
 protected:
  Pack build(const Genes& genes) {
    return builder.build(ContentWriter(genes, random()).write()).value();
  }

  std::mt19937 random{5};
  fuzz::Builder builder{arenaOptions().apiFile, {"rules", "fxscript", "spells"}};
};

TEST_F(RandomPacks, UnpackingAndBuildingKeepsTheHash) {
  for (int trial = 0; trial < 60; ++trial) {
    ASSERT_NO_THROW(builder.checkRoundTrip(build(randomGenes(random))));
  }
}

TEST_F(RandomPacks, ADiffIsEmptyExactlyWhenTheHashesMatch) {
  int matches = 0;
  for (std::size_t trial = 0; trial < 160; ++trial) {
    Genes genes = randomGenes(random);
    const Pack before = build(genes);
    ASSERT_EQ(build(genes).contentHash(), before.contentHash()) << trial;
    genes[trial % genes.size()] = random();
    const Pack after = build(genes);
    const bool hashesMatch = before.contentHash() == after.contentHash();
    ASSERT_EQ(diff({"old", before}, {"new", after})->isEmpty(), hashesMatch) << trial;
    matches += hashesMatch ? 1 : 0;
  }
  EXPECT_GT(matches, 30);
  EXPECT_LT(matches, 130);
}

}  // namespace
}  // namespace fxdb::test
