#pragma once

#include <functional>
#include <optional>
#include <string>
#include <vector>

#include "fxdb/simulation.h"
#include "tools/simulation/battle_file.h"

namespace fxdb::simulation::core {

struct StepResult {
  battle::Refusal refusal;
  std::vector<std::string> log;
  std::uint64_t draws = 0;
  /// As JSON. `data` is empty unless the step inspects a player.
  std::string requests;
  std::string data;
};

/// A battle as this pack plays it.
struct Recording {
  /// Why it could not be created.
  battle::Refusal refusal;
  std::vector<StepResult> steps;
  std::vector<ScriptError> errors = {};
};

std::vector<std::string> splitLines(std::string_view log);
std::vector<std::string> takeLines(battle::Battle& battle);
/// `beforeStep` is for tests, and may replace the battle with its equal.
Recording play(const battle::Engine& engine, const ParsedBattle& record,
               const std::function<void(battle::Battle&)>& beforeStep = {});
/// The battle after the record's last step, with all of its log untaken. Throws BadInput if a step
/// does not go as it was recorded.
battle::Battle playToEnd(const battle::Engine& engine, const ParsedBattle& record, bool trace);
/// The record on one line, with the results filled in.
std::string toJsonLine(const ParsedBattle& record, const Recording& recording);
std::optional<Mismatch> firstMismatch(const ParsedBattle& record, const Recording& recording);

}  // namespace fxdb::simulation::core
