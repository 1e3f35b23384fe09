#pragma once

#include <functional>
#include <memory>
#include <string>
#include <vector>

#include "fxdb/battle.h"
#include "tools/simulation/input.h"

// docs/battle-files.md describes the format. Whatever is wrong with a file throws BadInput.

namespace fxdb::simulation::core {

/// One thing that the host did.
struct Step {
  enum class Kind : std::uint8_t { SetTeam, Validate, Start, Continue, AutoEnd, Choose, Inspect };
  static constexpr auto kNames =
      std::to_array({"set_team", "validate", "start", "continue", "auto_end", "choose", "inspect"});

  Kind kind = Kind::Start;
  std::string player = {};
  std::string choice = {};
  battle::Team team = {};
  /// As the file has it, with any recorded results.
  std::optional<Input> input = {};
};

struct ParsedBattle {
  Input input() const { return {*text, root, "the battle"}; }

  std::shared_ptr<const InputText> text;
  /// In the text's document, with any pasted teams written out.
  const pipeline::Json* root = nullptr;
  std::string name;
  battle::Setup setup;
  std::vector<Step> steps;
};

ParsedBattle readBattle(const std::shared_ptr<const InputText>& text, const pipeline::Json* root);
/// `linesBefore` is for one line of a longer file.
ParsedBattle parseBattle(const std::string& path, std::string json, std::uint32_t linesBefore = 0,
                         const WarningHandler& onWarning = {},
                         NamedFiles files = NamedFiles::Refused);
/// For a file of one battle a line, or of one indented battle.
std::vector<ParsedBattle> parseFile(const std::string& path, std::string bytes,
                                    const WarningHandler& onWarning = {},
                                    NamedFiles files = NamedFiles::Refused);

inline constexpr auto kMonKeys = std::to_array<std::string_view>({"name",
                                                                  "species",
                                                                  "ability",
                                                                  "moves",
                                                                  "item",
                                                                  "pp_boosts",
                                                                  "nature",
                                                                  "true_nature",
                                                                  "gender",
                                                                  "evs",
                                                                  "ivs",
                                                                  "level",
                                                                  "experience",
                                                                  "friendship",
                                                                  "dynamax_level",
                                                                  "shiny",
                                                                  "different_original_trainer",
                                                                  "gigantamax_factor",
                                                                  "ball",
                                                                  "hidden_power_type",
                                                                  "tera_type",
                                                                  "persistent_battle_data"});

std::vector<std::string> readTexts(const Input& list);
/// Needs only `species`, and does not look for unknown keys.
battle::MonSetup readMonKeys(const Input& input);
battle::Role readRole(const Input& input);
battle::PlayerOptions readPlayerOptions(const Input& input);
battle::Options readOptions(const Input& input);
battle::Setup readSetup(const Input& battle);
battle::Team readTeam(const Input& team);

/// Creates the battle and gives it the teams of its `set_team` steps. A refusal is traced to the
/// place in the file.
battle::Battle prepareBattle(const Pack& pack, const battle::Engine& engine,
                             const ParsedBattle& record);
/// Why a battle cannot go on, with the script errors that no log will now show.
std::string explain(const Error& refusal, const battle::Battle& battle);
void startBattle(battle::Battle& battle, const ParsedBattle& record);

}  // namespace fxdb::simulation::core
