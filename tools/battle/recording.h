#pragma once

#include <optional>
#include <string>
#include <vector>

#include "tools/battle/battle_file.h"

namespace fxdb::cli {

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
};

struct Mismatch {
  /// `file:line:column` in the recording.
  std::string place;
  /// From 0. Empty if it is about creating the battle.
  std::optional<std::size_t> step;
  std::string what;
  std::string recorded;
  std::string played;
};

std::vector<std::string> takeLines(battle::Battle& battle);
Recording play(const battle::Engine& engine, const BattleRecord& record);
/// The record on one line, with the results filled in.
std::string toJsonLine(const BattleRecord& record, const Recording& recording);
std::optional<Mismatch> firstMismatch(const BattleRecord& record, const Recording& recording);

}  // namespace fxdb::cli
