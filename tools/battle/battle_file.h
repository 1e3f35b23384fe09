#pragma once

#include <functional>
#include <memory>
#include <string>
#include <vector>

#include "fxdb/battle.h"
#include "tools/battle/input.h"

// docs/battle-files.md describes the format. Whatever is wrong with a file throws BadInput.

namespace fxdb::cli {

/// One thing that the host did.
struct Step {
  enum class Kind : std::uint8_t { SetTeam, Validate, Start, Continue, AutoEnd, Choose, Inspect };
  static constexpr std::array kNames = {"set_team", "validate", "start",  "continue",
                                        "auto_end", "choose",   "inspect"};

  Kind kind = Kind::Start;
  std::string player = {};
  std::string choice = {};
  battle::Team team = {};
  /// As the file has it, with any recorded results.
  std::optional<Input> input = {};
};

struct BattleRecord {
  Input input() const { return {*text, &text->document->root(), "the battle"}; }

  std::shared_ptr<const InputText> text;
  std::string name;
  battle::Setup setup;
  std::vector<Step> steps;
};

/// `linesBefore` is for one line of a longer file.
BattleRecord parseBattle(const std::string& path, std::string json, std::uint32_t linesBefore = 0);
/// Reads a file of one battle a line, or of one indented battle.
std::vector<BattleRecord> readBattles(const std::string& path);

battle::Setup readSetup(const Input& battle);
battle::Team readTeam(const Input& team);

/// `path` names the pack in the error.
battle::Engine createEngine(const Pack& pack, const std::string& path);
/// Of what the engine accepts, but nobody means.
void warnOfSlips(const Pack& pack, const BattleRecord& record);
/// Creates the battle and gives it the teams of its `set_team` steps. A refusal is traced to the
/// place in the file.
battle::Battle prepareBattle(const Pack& pack, const battle::Engine& engine,
                             const BattleRecord& record);
void startBattle(battle::Battle& battle, const BattleRecord& record);

}  // namespace fxdb::cli
