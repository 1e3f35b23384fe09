#include "fxdb/fxscript.h"

#include <stdexcept>

#include "tests/support/testing.h"

namespace fxdb::test {
namespace {

using fxscript::Argument;
using fxscript::Command;
using fxscript::Environment;
using fxscript::Jump;
using fxscript::Memory;
using fxscript::Runner;

constexpr const char* kApi = R"({"name": "game", "fxscript": {
  "identifiers": {"health": 0},
  "lookups": {"door:red": "RED 3 + 4"},
  "commands": {
    "print": {"parameters": ["...values: any"]},
    "scale": {"parameters": ["cell: address", "by: int", "bias?: float"]},
    "say": {"parameters": ["text: string"]},
    "branch": {"parameters": ["to: label"]}}}})";

std::string spell(const Command& command) {
  std::string text;
  for (const Argument& argument : command.arguments) {
    const std::string number = argument.type == Argument::Type::Float
                                   ? testing::PrintToString(argument.floating) + "f"
                                   : std::to_string(argument.integer);
    text += (argument.type == Argument::Type::String ? std::string(argument.text) : number) + " ";
  }
  return text;
}

class Fxscript : public testing::Test, public Workspace {
 protected:
  Fxscript() {
    for (const char* name : {"print", "scale", "say"}) {
      environment.commands[name] = [this](const Command& command, Memory&) {
        printed += spell(command);
        return Jump();
      };
    }
    environment.commands["branch"] = [](const Command& command, Memory&) {
      return Jump(command[0].integer);
    };
    environment.limits.steps = 100'000;
  }

  CompileOptions options() const { return {{}, write("api.json", kApi)}; }
  Pack build(const std::string& source) const { return buildPack({{"a.fx", source}}, options()); }

  /// What it prints, then the line and message of any error.
  std::string run(const std::string& source) {
    printed.clear();
    const Pack pack = build(source);
    const auto error = Runner::create(pack, environment)->run(*pack.find("script", "a"), memory);
    return printed + (error ? std::to_string(error->line) + ": " + error->message : "");
  }

  Environment environment;
  Memory memory{100};
  std::string printed;
};

TEST_F(Fxscript, Runs) {
  const Cases cases = {
      {"", ""},
      {"# old line ends\rprint 1, \\\r2\rprint 3", "1 2 3 "},
      {"print 1 << 2 + 1, 0 == 1 & 0, 1 | 2 & 0, -7 / 2, -7 % 2", "8 1 0 -3 -1 "},
      {"print 0x7fffffffffffffff + 1 < 0, 0b11 010, 1 << 64, !5, !0, ^0", "1 3 10 0 0 1 -1 "},
      {"print 1 / 2.0, 7.5 % 2, 2 > 1.5, 1.0 != 1, ^1.5, -0.5", "0.5f 1f 1f 0f -2 -0.5f "},
      {"var v[3]\r\nset v[-1], 4\nset &v + 2, 6.9\nprint v, v[2], \\\n *(&v + 2)", "4 6 6 "},
      {"var p\nset p, 50\nset *p, 9\nprint *p, *(p + 0)", "50 9 "},
      {"def three 1 + 2\nconst nine three * 3\n@def door:red\nprint nine, RED * 2", "9 14 "},
      {"var x\nset x, 1\ndef old x\nvar x\nset x, 2\nprint old, x", "1 2 "},
      {"macro M $n\ngoto %on\nprint 0\n%on: print $n * 2\nendmacro\nM 1 + 2\nM 4", "5 8 "},
      {"a: goto %x\n%x: print 1\nb: goto %x\n%x: print 2\na--x: print 3", "1 2 3 "},
      {"var f\nset f, sub\ncall f\nprint 2\nexit\nsub: print 1\nret", "1 2 "},
      {"push 3\npop health\npop health\nprint health\nret\nprint 0", "3 "},
      {"jumpIf 0.5, end\nprint 1\ngoto 99\nend: print 2", "1 "},
      {"scale health, 2.9, 1\nbranch on\nsay \"no\"\non: say \"yes\"", "0 2 1f yes "},
      {"// one\nprint 8 / 2 // four\nsay \"a//b\"\n@def door:red // seven\nprint RED", "4 a//b 7 "},
      {"print 1, \\ # one\n2, \\// two\r\n3 \\ # the end", "1 2 3 "},
      {"var v[+2]\nset v[1], 0\nprint +3, 2 * +-1.5, +v[1], 1 +1", "3 -3f 0 2 "},
      {"nop\nprint 1 / 0", "2: division by zero"},
      {"goto -1", "1: a jump to the address -1"},
      {"set -5, 1", "1: there is no address -5"},
      {"print *(1 << 40)", "1: there is no address 1099511627776"},
      {"print \"a\" + 1", "1: an operator cannot take a string"},
      {"var v[2]\nprint v[2]", "2: the index 2 is past the end of an array of 2"},
      {"var v[2]\nprint v[1.0]", "2: an index must be an integer"},
      {"a: call a", "1: the call stack is full, at 32 calls"},
      {"a: push 1\ngoto a", "1: the value stack is full, at 64 values"},
  };
  for (const auto& [source, expected] : cases) {
    EXPECT_EQ(run(source), expected) << source;
  }
}

TEST_F(Fxscript, BoundsTimeAndMemory) {
  EXPECT_THAT(run("nop\na: goto a"), StartsWith("2: "));
  EXPECT_THAT(run("nop\ngoto 1"), StartsWith("2: "));
  EXPECT_THAT(run("var i\na: set i, i + 1\nset i + 0, 1\ngoto a"), StartsWith("3: memory is full"));
}

TEST_F(Fxscript, ReportsMistakesWithTheirPlace) {
  std::string doubling = "def d0 1\n";
  std::string macros = "macro m0\nendmacro\n";
  for (int level = 1; level < 40; ++level) {
    const std::string name = std::to_string(level);
    const std::string below = std::to_string(level - 1);
    doubling += "def d" + name + " d" + below + " + d" + below + "\n";
    macros += "macro m" + name + "\nm" + below + "\nm" + below + "\nendmacro\n";
  }
  const Cases cases = {
      {"print \"open", "1:7 syntax-error"},
      {"print 1 || 2", "1:10 syntax-error"},
      {"print 9223372036854775808", "1:7 syntax-error"},
      {"set health -1", "1:1 syntax-error"},
      {"say 1", "1:1 wrong-field-type"},
      {"prnt 1", "1:1 unknown-function"},
      {"print helth", "1:7 unknown-member"},
      {"%x:\na: goto %x", "2:10 unknown-member"},
      {"@def door:blue", "1:1 unknown-member"},
      {"print health[0]", "1:7 syntax-error"},
      {"print *health", "1:7 ignored-text"},
      {"var v[2]\nset &v[1], 3", "2:5 ignored-text"},
      {"print 1 && health", "1:9 wrong-type"},
      {"var v[0]", "1:5 out-of-range"},
      {"var v[1 << 40]", "1:5 limit-exceeded"},
      {"macro M\nnop", "1:7 syntax-error"},
      {"macro M $a\nprint $a\nendmacro\nM", "2:7 syntax-error"},
      {"macro M\nM\nendmacro\nM", "2:1 cycle"},
      {"@include ../api.json", "1:1 syntax-error"},
      {"print " + repeat("(", 9999), "limit-exceeded"},
      {"print 1" + repeat(" + 1", 9999), "limit-exceeded"},
      {doubling, "limit-exceeded"},
      {macros + "m39", "limit-exceeded"},
  };
  for (const auto& [source, expected] : cases) {
    EXPECT_THAT(findings(compileFiles({{"a.fx", source}}, options())),
                ElementsAre(testing::EndsWith(expected)))
        << source.substr(0, 80);
  }
}

TEST_F(Fxscript, HelpNamesTheCause) {
  for (const auto& [source, help] : Cases{{"set lantern, 1", "'var'"},
                                          {"openGate", "fxscript.commands"},
                                          {"print health-1", "spaces around"},
                                          {"var x = 1", "set name, value"},
                                          {"print 1 \\ 2", "only a comment"}}) {
    const auto found = compileFiles({{"a.fx", source}}, options()).diagnostics;
    ASSERT_EQ(found.size(), 1U) << source;
    EXPECT_THAT(found[0].help, HasSubstr(help));
  }
}

TEST_F(Fxscript, ReportsMistakesInTheApi) {
  for (const std::string section :
       {R"("commands": {"set": {}})", R"("commands": {"a b": {}})", R"("identifiers": {"a": -1})",
        R"("commands": {"c": {"parameters": ["a"]}})",
        R"("commands": {"c": {"parameters": ["a?: int", "b: int"]}})"}) {
    const std::string api = write("bad.json", R"({"name": "g", "fxscript": {)" + section + "}}");
    EXPECT_THAT(codesOf(compileFiles({{"a.fx", ""}}, {{}, api})), ElementsAre("bad-api"));
  }
}

TEST_F(Fxscript, CallsTheHooksInOrder) {
  environment.beforeCommand = [&](const Command& command) { printed += command.name; };
  environment.afterArguments = [&](const Command& command) { printed += " " + spell(command); };
  environment.afterCommand = [&](const Command&, Jump jump) {
    printed += jump ? "to " + std::to_string(*jump) + ";" : ";";
  };
  EXPECT_EQ(run("set health, 7\nbranch 3\nnop\nexit"), "set 0 7 ;branch 3 to 3;exit;");
}

TEST_F(Fxscript, AHandlerMayThrowOrStartAnotherRun) {
  const Pack pack = build("push 1\nsay \"x\"\npop health\nexit\ninner: push 2\nprint 0");
  const Entry script = *pack.find("script", "a");
  Runner* self = nullptr;
  environment.commands["print"] = [](const Command&, Memory&) -> Jump {
    throw std::runtime_error("out of ink");
  };
  environment.commands["say"] = [&](const Command&, Memory& cells) {
    printed = self->run(script, cells, "inner").value_or(ScriptError{}).message;
    return Jump();
  };
  Result<Runner> runner = Runner::create(pack, environment);
  self = &*runner;
  EXPECT_FALSE(runner->run(script, memory));
  EXPECT_THAT(printed, HasSubstr("out of ink"));
  EXPECT_EQ(memory.get(0), 1);
  EXPECT_TRUE(runner->run(script, memory, "nowhere"));
  EXPECT_TRUE(runner->run(script, memory, -1));
  EXPECT_THAT(Runner::create(pack, {}).error(), HasSubstr("'print', 'say'"));
}

TEST_F(Fxscript, IncludesShowTheirChainAndAreInputs) {
  writeRoot("bad", {{"a.fx", "@include lib/b.fx\n"}, {"lib/b.fx", "macro M\noops\nendmacro\nM"}});
  EXPECT_THAT(shell("fxdb check bad 2>&1").out,
              AllOf(HasSubstr("in the macro 'M'"), HasSubstr("in the included file 'lib/b.fx'")));
  writeRoot("good", {{"a.fx", "@include \"b.inc\"\n"}, {"b.inc", "@include a.fx\nprint 1"}});
  EXPECT_EQ(shell("fxdb build good -o a.fxdb --depfile a.d").status, 0);
  EXPECT_THAT(read("a.d"), HasSubstr("good/b.inc"));
}

TEST_F(Fxscript, AModReplacesABrokenScript) {
  CompileOptions layered = options();
  layered.roots = {writeRoot("base", {{"a.fx", "broken"}})};
  EXPECT_THAT(findings(compileFiles({{"A.fx", "nop"}}, layered)), IsEmpty());
}

TEST_F(Fxscript, UnpacksToTheSameContent) {
  const std::string source =
      "var v[1 + 1]\ndef n 1 - 2\nmacro M\n%l: jumpIf v[n], %l\nendmacro\nM\nM\nvar v\n"
      "go: print -n, v % 2, 2.0, \"a\n# b\"";
  writeRoot("in", {{"a.fx", source}, {"empty.fx", ""}});
  ASSERT_EQ(shell("fxdb build in -o a.fxdb && fxdb unpack a.fxdb -o out && "
                  "fxdb build out -o b.fxdb")
                .status,
            0);
  EXPECT_EQ(Pack::open(path("a.fxdb"))->contentHash(), Pack::open(path("b.fxdb"))->contentHash());
  EXPECT_THAT(shell("fxdb run b.fxdb script:a --event go --set v=4 --format json").out,
              AllOf(HasSubstr("2.0"), HasSubstr("[4, 0]")));
}

TEST_F(Fxscript, AnIncludedFileIsNotReportedAsIgnored) {
  const Files files = {{"a.fx", "@include one.inc\n@include parts/two.inc\n"},
                       {"one.inc", "nop\n"},
                       {"parts/two.inc", "nop\n"},
                       {"unused.inc", "nop\n"}};
  EXPECT_THAT(codesOf(compileFiles(files, options())), ElementsAre("ignored-file"));
}

}  // namespace
}  // namespace fxdb::test
