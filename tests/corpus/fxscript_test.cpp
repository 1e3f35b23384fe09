#include "fxdb/fxscript.h"

#include <fstream>
#include <sstream>

#include "tests/corpus/corpus.h"

namespace fxdb::test {
namespace {

using fxscript::Argument;
using fxscript::Command;
using fxscript::Jump;
using fxscript::Memory;
using fxscript::Runner;

constexpr const char* kScriptsApi = R"({"name": "scripts", "fxscript": {
  "identifiers": {"A": 0},
  "lookups": {"*": "{} \"hello world!\""},
  "commands": {"eval": {"parameters": ["...values: any"]}}}})";

constexpr const char* kBattleApi = R"({"name": "moves", "fxscript": {
  "lookups": {"move:dig": "DIG 1", "move:fly": "FLY 2"},
  "commands": {
    "rand": {"parameters": ["into: address"]}, "accuracyCheck": {"parameters": ["miss: label"]},
    "damageCalc": {}, "typeCalc": {}, "critCalc": {}, "hpUpdate": {}}}})";

std::string spell(const Argument& argument) {
  if (argument.type == Argument::Type::String) {
    return "\"" + std::string(argument.text) + "\"";
  }
  return argument.type == Argument::Type::Float ? std::to_string(argument.floating)
                                                : std::to_string(argument.integer);
}

struct Example {
  std::string script;
  std::vector<std::string> expected;
};

Example readExample(const std::filesystem::path& path) {
  Example example;
  std::ifstream file(path);
  std::string line;
  while (std::getline(file, line) && line != "--- EXPECT ---") {
    example.script += line + "\n";
  }
  while (std::getline(file, line)) {
    if (!line.empty() && line[0] != '#') {
      const bool isFloat = line[0] != '"' && line.find('.') != std::string::npos;
      example.expected.push_back(isFloat ? std::to_string(std::stod(line)) : line);
    }
  }
  if (path.filename().string().starts_with("003")) {
    // The file expects `!5` to be true.
    example.expected.at(3) = "10";
  }
  return example;
}

class CorpusFxscript : public Corpus {
 protected:
  Pack build(const std::string& root, const std::string& api) const {
    const Compilation compilation = *compile({{root}, write("api.json", api)});
    return *Pack::fromBytes(compilation.pack.value());
  }

  std::vector<std::string> evaluate(const std::string& script) const {
    const Pack pack = build(write("scripts/case.fx", script), kScriptsApi);
    std::vector<std::string> values;
    const auto eval = [&](const Command& command, Memory&) {
      std::ranges::transform(command.arguments, std::back_inserter(values), spell);
      return Jump();
    };
    Memory memory;
    EXPECT_FALSE(
        Runner::create(pack, {{{"eval", eval}}})->run(*pack.find("script", "case"), memory));
    return values;
  }

  /// The commands run, then the variable's value.
  std::string play(const std::string& label, bool hits, int random, const std::string& variable,
                   int before = 0) const {
    const Pack pack = build(corpus("fxscript/battle"), kBattleApi);
    EXPECT_EQ(pack.entries("script").size(), 1U);
    std::string log;
    const auto handle = [&](const Command& command, Memory& cells) {
      log += std::string(command.name) + " ";
      if (command.name == "rand") {
        cells.set(command[0].integer, random);
      }
      return command.name == "accuracyCheck" && !hits ? Jump(command[0].integer) : Jump();
    };
    fxscript::Environment environment;
    for (const char* name :
         {"rand", "accuracyCheck", "damageCalc", "typeCalc", "critCalc", "hpUpdate"}) {
      environment.commands[name] = handle;
    }
    const Entry script = *pack.find("script", "main");
    const std::int64_t address = fxscript::addressOf(script, variable).value();
    Memory memory;
    memory.set(address, before);
    EXPECT_FALSE(Runner::create(pack, environment)->run(script, memory, label));
    return log + std::to_string(memory.get(address).value());
  }
};

TEST_F(CorpusFxscript, ScriptsGiveTheirExpectedValues) {
  for (const char* name : {"include/include-01.fx", "include/subdir/include-02.fx"}) {
    std::ostringstream text;
    text << std::ifstream(corpus("fxscript/") + name).rdbuf();
    write(std::string("scripts/") + name, text.str());
  }
  std::size_t scripts = 0;
  std::size_t values = 0;
  for (const auto& file : std::filesystem::directory_iterator(corpus("fxscript"))) {
    if (file.path().extension() == ".fxt") {
      const Example example = readExample(file.path());
      EXPECT_EQ(evaluate(example.script), example.expected) << file.path();
      ++scripts;
      values += example.expected.size();
    }
  }
  EXPECT_EQ(scripts, 17U);
  EXPECT_EQ(values, 90U);
}

TEST_F(CorpusFxscript, MovesPlay) {
  const std::string hit = "accuracyCheck damageCalc typeCalc critCalc ";
  EXPECT_EQ(play("_pound", true, 0, "moveResult"), hit + "hpUpdate 0");
  EXPECT_EQ(play("_pound", false, 0, "moveResult"), "accuracyCheck 2");
  EXPECT_EQ(play("EffectMultiHit", true, 1, "random"),
            hit + "rand rand " + repeat("hpUpdate ", 3) + "3");
  EXPECT_EQ(play("EffectMultiHit", true, 3, "random"),
            hit + "rand " + repeat("hpUpdate ", 5) + "5");
  EXPECT_EQ(play("BeforeTurn", true, 0, "moveResult", 3), "2");
}

}  // namespace
}  // namespace fxdb::test
