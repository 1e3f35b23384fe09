// The targets whose input is what authors write.

#include "pipeline/api/load_api.h"
#include "pipeline/base/json_writer.h"
#include "pipeline/describe/json_schema.h"
#include "pipeline/describe/reference.h"
#include "tests/fuzz/building.h"
#include "tests/fuzz/exercise.h"
#include "tests/fuzz/targets.h"
#include "tests/support/arena.h"

namespace fxdb::test::fuzz {
namespace {

/// The least that a battle needs.
const Files kBaseGame = {
    {"moves/base.json", R"({"struggle": {"name": "Struggle", "category": "Physical",
      "primary_type": "Normal", "base_power": 40, "accuracy": 90, "target": "Normal",
      "flags": ["Contact"]}})"},
    {"abilities/base.json", R"({"plain": {"name": "Plain", "flags": []}})"},
    {"mons/base.json", R"({"blob": {"name": "Blob", "base_species": "Blob", "class": "Blob",
      "color": "Blue", "primary_type": "Water", "abilities": ["Plain"],
      "base_stats": {"hp": 50, "atk": 50, "def": 50, "spa": 50, "spd": 50, "spe": 50},
      "height": 1, "weight": 1, "gender_ratio": 127, "catch_rate": 90, "base_exp_yield": 170,
      "ev_yield": {}, "leveling_rate": "Fast", "egg_groups": [], "hatch_time": 1,
      "base_friendship": 60, "learnset": {"struggle": ["L1"]}}})"}};

std::string toProgram(std::string_view lines) {
  pipeline::JsonWriter json(pipeline::JsonWriter::Style::Compact);
  json.beginArray();
  std::size_t depth = 0;
  const auto moveTo = [&](std::size_t wanted) {
    for (; depth < wanted; ++depth) {
      json.beginArray();
    }
    for (; depth > wanted; --depth) {
      json.endArray();
    }
  };
  while (!lines.empty()) {
    const std::string_view line = lines.substr(0, lines.find('\n'));
    lines.remove_prefix(std::min(line.size() + 1, lines.size()));
    const std::size_t indent = std::min(line.find_first_not_of(' '), line.size());
    moveTo(std::min(indent, depth + 2));
    json.string(line.substr(indent));
  }
  moveTo(0);
  return json.endArray().text();
}

/// Gives at least one.
std::vector<Files> splitRoots(std::string_view input) {
  constexpr std::string_view kDivider = "====\n";
  std::vector<Files> roots;
  while (true) {
    const std::size_t end = input.find(kDivider);
    Files& files = roots.emplace_back(splitFiles(input.substr(0, end), "moves/a.json"));
    std::erase_if(files, [](const auto& file) { return !file.first.ends_with(".json"); });
    if (end == std::string_view::npos) {
      return roots;
    }
    input.remove_prefix(end + kDivider.size());
  }
}

void runLanguage(const Builder& builder, const Files& files, std::uint64_t seed) {
  const std::optional<Pack> pack = builder.build(files);
  if (!pack) {
    return;
  }
  runOtherLanguages(*pack);
  if (seed % 4 == 0) {
    show(*pack);
    builder.checkRoundTrip(*pack);
  }
}

}  // namespace

void runContent(std::string_view input) {
  static const Builder builder("");
  static const Pack base = builder.build(kBaseGame).value();
  const std::uint64_t seed = seedOf(input);
  std::vector<Files> roots = splitRoots(input);
  roots.front().insert(kBaseGame.begin(), kBaseGame.end());
  const std::optional<Pack> pack = builder.buildRoots(roots, seed % 16 == 1);
  if (!pack) {
    return;
  }
  fight(*pack, seed);
  if (seed % 8 <= 1) {
    show(*pack);
    compare(base, *pack);
    builder.checkRoundTrip(*pack);
    runOnMockHost(*pack, seed, 1);
  }
}

void runApi(std::string_view input) {
  const Workspace workspace;
  Files files = splitFiles(input, "api.json");
  // An API file may include any other, and only what the input gives is to be read.
  if (files["api.json"].find("include") != std::string::npos ||
      files["api.json"].find('\\') != std::string::npos) {
    return;
  }
  const std::string path = workspace.write("api.json", files.extract("api.json").mapped());
  pipeline::SourceFiles sources;
  pipeline::Report report;
  const auto api = pipeline::loadApi(path, sources, report);
  if (!api || *api == nullptr) {
    packOf(Compilation{report.diagnostics(), {}, {}});
    return;
  }
  pipeline::writeReference(**api);
  pipeline::writeJsonSchema(**api, "");
  const std::optional<Pack> pack = packOf(
      compile({.roots = {workspace.writeRoot("root", files)}, .apiFile = path, .keepGoing = true}));
  if (pack) {
    show(*pack);
    runOnMockHost(*pack, seedOf(input), 2);
    runInArena(*pack);
    runOtherLanguages(*pack);
  }
}

void runFxlang(std::string_view input) {
  static const Builder builder(arenaOptions().apiFile);
  const std::uint64_t seed = seedOf(input);
  const std::string event = input.find("$damage") == std::string_view::npos ? "pick" : "strike";
  const Files files = {
      {"charms/a.json", R"({"a": {"effect": {"on_)" + event + R"(": )" + toProgram(input) + "}}}"}};
  const std::optional<Pack> pack = builder.build(files);
  if (!pack) {
    return;
  }
  const std::string handled = runInArena(*pack);
  const std::string interpreted = runInArena(*pack, false);
  require(handled == interpreted, "handlers change nothing:\n" + handled + "\n" + interpreted);
  if (seed % 4 == 0) {
    show(*pack);
    builder.checkRoundTrip(*pack);
    runOnMockHost(*pack, seed, 1);
  }
}

void runRules(std::string_view input) {
  static const Builder builder(arenaOptions().apiFile, {"rules"});
  runLanguage(builder, {{"time.rules", std::string(input)}}, seedOf(input));
}

void runFxscript(std::string_view input) {
  static const Builder builder(projectFile("tests/fuzz/fxscript_api.json"), {"fxscript"});
  Files files = splitFiles(input, "main.fx");
  std::erase_if(files, [](const auto& file) { return !file.first.ends_with(".fx"); });
  runLanguage(builder, files, seedOf(input));
}

void runSpells(std::string_view input) {
  static const Builder builder(arenaOptions().apiFile, {"spells"});
  runLanguage(builder, {{"book.spells", std::string(input)}}, seedOf(input));
}

}  // namespace fxdb::test::fuzz
