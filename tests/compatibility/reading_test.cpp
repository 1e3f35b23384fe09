#include <gtest/gtest.h>

#include <cstdio>

#include "fxdb/compiler.h"
#include "tests/compatibility/fixtures.h"

namespace game {
namespace {

using namespace fxdb;

constexpr std::string_view kArenaHash = "bf3e499ddbab26e034fd92d8ac52c82c";

TEST(FormatOne, OpensWhole) {
  const Pack pack = starterPack();
  EXPECT_EQ(pack.contentHash(), "0a985dfdbe4c9c7f2da78da88f6a051d");
  EXPECT_EQ(pack.apiName(), "battle");
  EXPECT_EQ(pack.entries("move").size(), 89U);
  EXPECT_EQ(pack.entries("species").size(), 19U);
  EXPECT_EQ(pack.table("type_chart")["types"]["Water"]["Fire"].fraction(), (Fraction{2, 1}));
  EXPECT_EQ(arenaPack(Trust::Trusted).contentHash(), kArenaHash);

  const Entry species = pack.find("species", "Kilnhorn").value();
  EXPECT_EQ(species["base_stats"]["atk"].integer(), 110);
  EXPECT_EQ(species["abilities"].size(), 2U);
  EXPECT_EQ(species["abilities"].at(0).text(), "Glower");
  EXPECT_TRUE(species["formes"].contains("kilnhornmega"));
  EXPECT_EQ(species["learnset"].keyAt(0).text(), "blowout");
  EXPECT_EQ(pack.find("spell", "mend"), std::nullopt);
}

TEST(FormatOne, HasEntriesEffectsAndEvents) {
  const Pack pack = arenaPack();
  const Entry ward = pack.find("charm", "Shield").value();
  EXPECT_EQ(ward.kind(), "charm");
  EXPECT_EQ(ward.id(), "ward");
  EXPECT_EQ(ward.playedAs(), ward);
  EXPECT_EQ(ward.contentHash().size(), 32U);
  EXPECT_EQ(ward.fields()["element"].enumerator(), 1U);
  EXPECT_FALSE(ward["weight"]);
  EXPECT_EQ(pack.find("spell", "mend").value()["silent"].boolean(), false);

  const Effect effect = ward["effect"].effect().value();
  const Event judge = pack.event("on_judge").value();
  EXPECT_EQ(effect.entry(), ward);
  EXPECT_EQ(effect["turns"].integer(), 2);
  EXPECT_EQ(judge.name(), "Judge");
  EXPECT_TRUE(pack.event("Invoke").value().hasTrait("rare"));
  EXPECT_TRUE(effect.listensTo(judge));
  EXPECT_FALSE(effect.hasCallback(judge));
  EXPECT_TRUE(effect.hasCallback(judge, pack.prefix("foe").value()));
}

TEST(FormatOne, ItsSourceStillBuildsToItsHash) {
  const Compilation compilation = must(compile({.roots = {inProject("tests/compatibility/source")},
                                                .apiFile = inProject("tests/support/arena.json")}));
  EXPECT_EQ(must(Pack::fromBytes(compilation.pack.value())).contentHash(), kArenaHash);

  const std::string path = testing::TempDir() + "fxdb-" + std::to_string(::getpid()) + ".fxdb";
  EXPECT_FALSE(writePack(path, compilation.pack.value()));
  EXPECT_EQ(Pack::open(path)->contentHash(), kArenaHash);
  std::remove(path.c_str());
}

}  // namespace
}  // namespace game
