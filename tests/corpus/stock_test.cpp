#include "tests/corpus/corpus.h"

namespace fxdb::test {
namespace {

std::vector<std::string> entriesWithErrors(const Compilation& compilation) {
  std::vector<std::string> entries;
  for (const Diagnostic& each : compilation.diagnostics) {
    if (each.severity == Severity::Error) {
      entries.push_back(each.entry);
    }
  }
  return entries;
}

TEST_F(Corpus, StockHasThreeErrorsAndEveryEntry) {
  const Compilation stock = compileStock();
  EXPECT_THAT(entriesWithErrors(stock),
              ElementsAre("item:powerband", "move:ragepowder", "move:ragepowder"));
  const Pack pack = *Pack::fromBytes(stock.pack.value());
  EXPECT_EQ(pack.entries("move").size(), 936U);
  EXPECT_EQ(pack.entries("item").size(), 2157U);
  EXPECT_EQ(pack.entries("species").size(), 1392U);
}

TEST_F(Corpus, StockHasOnlyItsKnownMistakes) {
  std::map<std::string, int> counts;
  for (const std::string& code : codesOf(compileStock())) {
    ++counts[code];
  }
  const std::map<std::string, int> known = {
      {"argument-count", 4},      {"dangling-id", 48},        {"duplicate-member", 2},
      {"empty-override", 1},      {"former-meaning", 1},      {"hidden-entry", 15},
      {"ignored-text", 1},        {"misplaced-key", 7},       {"stray-block", 1},
      {"syntax-error", 1},        {"unassigned-variable", 1}, {"unknown-key", 19},
      {"unknown-tag", 1},         {"unused-variable", 4},     {"variable-not-in-event", 7},
      {"wrong-field-type", 2},    {"wrong-result", 1},        {"wrong-type", 1},
      {"unheard-callback", 13},   {"wrong-family", 2},        {"wrong-unit", 1},
      {"unassigned-state-key", 1}};
  EXPECT_EQ(counts, known);
}

TEST_F(Corpus, TheOlderManualsExamplesAddNoError) {
  EXPECT_EQ(entriesWithErrors(compileStock({corpus("examples")})).size(), 3U);
}

TEST_F(Corpus, TheContentOf2024BuildsAndSurvivesUnpacking) {
  ASSERT_EQ(shell("fxdb build '" + corpus("stock-2024") +
                  "' -o old.fxdb && fxdb unpack old.fxdb -o back && fxdb build back -o again.fxdb")
                .status,
            0);
  EXPECT_EQ(Pack::open(path("again.fxdb"))->contentHash(),
            Pack::open(path("old.fxdb"))->contentHash());
}

TEST_F(Corpus, StockSurvivesUnpacking) {
  ASSERT_FALSE(writePack(path("stock.fxdb"), compileStock({corpus("examples")}).pack.value()));
  ASSERT_EQ(shell("fxdb unpack stock.fxdb -o back && fxdb build back -o again.fxdb").status, 0);
  EXPECT_EQ(Pack::open(path("again.fxdb"))->contentHash(),
            Pack::open(path("stock.fxdb"))->contentHash());
}

TEST_F(Corpus, ProgramsGiveTheirRecordedResults) {
  write("compare.py", R"(
import json, sys
cases, results = ([json.loads(line) for line in open(name)] for name in sys.argv[1:])
outcome = lambda row: json.dumps("error" in row or [row.get("value")])
print(len(cases) > 1000, [case for case, got in zip(cases, results, strict=True) if outcome(case) != outcome(got)])
)");
  const std::string cases = "'" + corpus("language.jsonl") + "'";
  EXPECT_EQ(
      shell("fxdb eval --batch " + cases + " >results && python3 compare.py " + cases + " results")
          .out,
      "True []\n");
}

}  // namespace
}  // namespace fxdb::test
