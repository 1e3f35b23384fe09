// Each limit on a build, from both sides.

#include "pipeline/base/limits.h"

#include <functional>

#include "pipeline/inspect/inspectable.h"
#include "runtime/format/layout.h"
#include "tests/support/arena.h"
#include "tests/support/testing.h"

namespace fxdb::test {
namespace {

using namespace pipeline;

struct Limit {
  std::string name;
  std::size_t most;
  /// Content of that size. A file `api.json` is its API.
  std::function<Files(std::size_t)> make;
  /// Where the size is hard to set exactly, how far beyond `most` is sure to be too much.
  std::size_t margin = 1;
};

/// `pattern` that many times, with `@` as its number.
std::string numbered(const std::string& pattern, std::size_t count, const std::string& gap = ",") {
  std::string text;
  for (std::size_t number = 0; number < count; ++number) {
    text += number == 0 ? "" : gap;
    for (const char each : pattern) {
      text += each == '@' ? std::to_string(number) : std::string(1, each);
    }
  }
  return text;
}

Files charms(const std::string& members) { return {{"charms/a.json", "{" + members + "}"}}; }
Files program(const std::string& items) {
  return {{"charms/a.json", pickCharm("[" + items + "]")}};
}
Files script(const std::string& text) { return {{"a.fx", text}}; }

Files api(const std::string& sections) {
  return {{"api.json", R"({"name": "x", )" + sections + "}"}, {"a.rules", ""}};
}

/// With no language, since those bring declarations of their own.
Files plainApi(const std::string& sections) {
  return {{"api.json",
           R"({"name": "x", "kinds": {"k": {"folder": "k", "fields": {}}}, )" + sections + "}"},
          {"k/a.json", "{}"}};
}

Files programOfBytes(std::size_t size) {
  const auto comment = [](std::size_t length) { return "\"" + std::string(length, '#') + "\""; };
  return program(numbered(comment(1024), size / 1024) + "," + comment(size % 1024));
}

Files macrosNested(std::size_t depth) {
  std::string text = "macro m1\nnop\nendmacro\n";
  for (std::size_t level = 2; level <= depth; ++level) {
    text += "macro m" + std::to_string(level) + "\nm" + std::to_string(level - 1) + "\nendmacro\n";
  }
  return script(text + "m" + std::to_string(depth));
}

/// Each use of the macro reads about a thousand tokens, and makes nothing.
std::string expandingTo(std::size_t thousands) {
  return "macro blank\n" + std::string(998, '\n') + "endmacro\n" + repeat("blank\n", thousands);
}

const std::vector<Limit> kLimits = {
    {"StringBytes", kMaxStringBytes,
     [](auto size) { return charms(R"("a": {"name": ")" + std::string(size, 'x') + "\"}"); }},
    {"ProgramBytes", kMaxProgramBytes, programOfBytes},
    {"Variables", kMaxVariables, [](auto size) { return program(numbered("\"$v@ = 1\"", size)); }},
    {"MacroDepth", 64, macrosNested},
    {"CommandArguments", 255, [](auto size) { return script("print " + numbered("1", size)); }},
    {"Cells", 1 << 20, [](auto size) { return script("var v[" + std::to_string(size) + "]"); }},
    {"RuleBlocks", 32,
     [](auto size) { return Files{{"a.rules", repeat("if $a {", size) + repeat("}", size)}}; }},
    {"Types", detail::kMaxTypes - 10,
     [](auto size) { return plainApi(R"("types": {)" + numbered(R"("t@": {})", size) + "}"); }},
    {"Tags", detail::kMaxTags,
     [](auto size) { return plainApi(R"("tags": {)" + numbered(R"("t@": {})", size) + "}"); }},
    {"Prefixes", 255,
     [](auto size) { return plainApi(R"("prefixes": {)" + numbered(R"("p@": {})", size) + "}"); }},
    {"Parameters", detail::kMaxParameters,
     [](auto size) {
       return api(R"("functions": {"f": {"parameters": [)" + numbered(R"("p@: u8")", size) + "]}}");
     }},
    {"EventArguments", detail::kMaxEventArguments - 1,
     [](auto size) {
       return api(R"("events": {"E": {"variables": {)" + numbered(R"("v@": "u8")", size) + "}}}");
     }},
    {"Fields", detail::kMaxFields,
     [](auto size) {
       return api(R"("records": {"r": {"fields": {)" + numbered(R"("f@": {"type": "u8"})", size) +
                  "}}}");
     }},
};

const std::vector<Limit> kLargeLimits = {
    {"Entries", kMaxContentEntries,
     [](auto size) { return charms(numbered(R"("c@": {})", size)); }},
    {"JsonValues", kMaxJsonValues,
     [](auto size) { return charms(R"("$schema": [)" + numbered("0", size - 3) + "]"); }},
    {"Nodes", kMaxNodes / 1000,
     [](auto size) {
       // The block, the call and its arguments make a thousand.
       return charms(
           numbered(R"("c@": {"effect": {"on_pick": "say:)" + repeat(" 1", 998) + "\"}}", size));
     }},
    {"Imports", kMaxImported / 1300,
     [](auto size) {
       // Each import is of a callback, its nine parameters, and three words of merged fields.
       const std::string base = R"("base": {"effect": {"on_invoke": {"program": "return 1", )"
                                R"("metadata": {"parameters": [)" +
                                numbered(R"("p@")", 9) + "]}}}},";
       return charms(base + numbered(R"("c@": {"effect": {"delegates": [)" +
                                         numbered(R"("base")", 100) + "]}}",
                                     size));
     }},
    {"LanguageBytes", kMaxLanguageBytes,
     [](auto size) { return Files{{"a.rules", std::string(size - 1, ' ')}, {"b.fx", "\n"}}; }},
    {"ScriptTokens", 990, [](auto size) { return script(expandingTo(size)); }, 20},
    {"ExpandedTokens", 39,
     [](auto size) {
       Files files;
       for (std::size_t number = 0; number < size; ++number) {
         files["s" + std::to_string(number) + ".fx"] = expandingTo(99);
       }
       return files;
     },
     2},
    {"Enumerators", 65'535,
     [](auto size) {
       return api(R"("enumerations": {"e": {"values": [)" + numbered(R"("v@")", size) + "]}}");
     }},
};

Compilation compileWithItsApi(Files files) {
  const Workspace workspace;
  CompileOptions options = arenaOptions();
  if (const auto api = files.extract("api.json")) {
    options.apiFile = workspace.write("api.json", api.mapped());
  }
  return compileFiles(files, options);
}

class BuildLimit : public testing::TestWithParam<Limit> {};

TEST_P(BuildLimit, CanBeReached) {
  const Compilation compilation = compileWithItsApi(GetParam().make(GetParam().most));
  EXPECT_TRUE(compilation.pack) << compilation.diagnostics.at(0).message;
}

TEST_P(BuildLimit, CannotBePassed) {
  const Limit& limit = GetParam();
  const Compilation compilation = compileWithItsApi(limit.make(limit.most + limit.margin));
  EXPECT_FALSE(compilation.pack);
  const auto error =
      std::ranges::find(compilation.diagnostics, Severity::Error, &Diagnostic::severity);
  ASSERT_NE(error, compilation.diagnostics.end());
  EXPECT_THAT(error->message, testing::ContainsRegex("more than|at most|takes 0 to"));
  EXPECT_NE(error->location.file, "");
}

std::string nameOfCase(const testing::TestParamInfo<Limit>& each) { return each.param.name; }

INSTANTIATE_TEST_SUITE_P(Small, BuildLimit, testing::ValuesIn(kLimits), nameOfCase);
INSTANTIATE_TEST_SUITE_P(Large, BuildLimit, testing::ValuesIn(kLargeLimits), nameOfCase);

TEST(LargeFile, CanReachItsLimitButNotPassIt) {
  const Workspace workspace;
  CompileOptions options = arenaOptions();
  options.roots = {workspace.write("charms/a.json", "{}" + std::string(kMaxFileBytes - 2, ' '))};
  EXPECT_TRUE(compile(options)->pack);
  std::filesystem::resize_file(options.roots[0], kMaxFileBytes + 1);
  EXPECT_THAT(compile(options).error(), HasSubstr("a.json: the file is larger than the limit"));
}

TEST(Diagnostics, EndAtTheirLimitAndSaySo) {
  const auto diagnosticsOf = [](std::size_t mistakes) {
    return compileWithItsApi(charms(numbered(R"("c@": 1)", mistakes, ",\n"))).diagnostics;
  };
  EXPECT_EQ(diagnosticsOf(kMaxDiagnostics).size(), kMaxDiagnostics);
  const std::vector<Diagnostic> many = diagnosticsOf(kMaxDiagnostics + 7);
  EXPECT_EQ(many.size(), kMaxDiagnostics + 1);
  EXPECT_THAT(many, Contains(testing::Field(&Diagnostic::message, HasSubstr("no more are shown"))));
}

TEST(Showing, RefusesAPackThatRepeatsTooMuch) {
  const auto objection = [](std::size_t heirs) {
    const std::string base = R"("base": {"effect": {"on_pick": [)" +
                             numbered(R"("say: )" + std::string(16'000, 'x') + "\"", 60) + "]}},";
    const std::string heir = R"("c@": {"effect": {"delegates": ["base"]}})";
    return verifyInspectable(buildPack(charms(base + numbered(heir, heirs)), arenaOptions()));
  };
  EXPECT_FALSE(objection(150));
  EXPECT_THAT(objection(300).value().message, HasSubstr("repeats its parts too often"));
}

TEST(KeepGoing, MakesNoPackOfContentThatIsTooLarge) {
  CompileOptions options = arenaOptions();
  options.keepGoing = true;
  EXPECT_FALSE(compileFiles({{"a.rules", std::string(kMaxLanguageBytes + 1, ' ')}}, options).pack);
}

}  // namespace
}  // namespace fxdb::test
