#include "tools/cli/battles.h"

#include "pipeline/base/utf8.h"
#include "tools/cli/output.h"
#include "tools/simulation/simulation.h"

namespace fxdb::cli {
namespace {

void printBattleWarning(std::string_view warning) {
  printNotice(pipeline::printable(warning) + "\n");
}

}  // namespace

std::optional<battle::Engine> createEngine(const Pack& pack, const std::string& packPath) {
  const Result<battle::Engine> engine = battle::Engine::create(pack);
  if (!engine) {
    fail(concat(packPath, ": ", engine.error()));
    return std::nullopt;
  }
  return *engine;
}

std::vector<simulation::BattleRecord> readBattleFile(const std::string& path) {
  auto records = simulation::readBattles(path, {.onWarning = printBattleWarning});
  if (!records) {
    fail(records.error());
    return {};
  }
  return *std::move(records);
}

void printWarnings(const Pack& pack, const battle::Engine& engine,
                   const simulation::BattleRecord& record) {
  for (const std::string& warning : record.warnings(pack, engine)) {
    printBattleWarning(warning);
  }
}

void printScriptErrors(const std::vector<ScriptError>& errors) {
  std::vector<ScriptError> distinct;
  simulation::core::mergeErrors(distinct, errors);
  for (const ScriptError& error : distinct) {
    printBattleWarning("fxdb: script error: " + error.describe());
  }
}

}  // namespace fxdb::cli
