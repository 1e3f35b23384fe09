#include "tools/simulation/battle_file.h"

#include "pipeline/base/utf8.h"
#include "tools/simulation/paste/pastes.h"
#include "tools/simulation/slips.h"

namespace fxdb::simulation::core {
namespace {

using pipeline::concat;

Step readStep(const Input& input) {
  input.expectKeys(
      {"do", "player", "choice", "team", "rejected", "reason", "log", "draws", "requests", "data"});
  Step step{static_cast<Step::Kind>(
      input.require("do").choice({Step::kNames.begin(), Step::kNames.end()}))};
  step.input = input;
  if (step.kind != Step::Kind::Start && step.kind != Step::Kind::Continue &&
      step.kind != Step::Kind::AutoEnd) {
    step.player = input.require("player").text();
  }
  if (step.kind == Step::Kind::Choose) {
    step.choice = input.require("choice").text();
  } else if (step.kind == Step::Kind::SetTeam) {
    step.team = readTeam(input.require("team"));
  }
  return step;
}

bool isBlank(std::string_view line) {
  return line.find_first_not_of(" \t\r") == std::string_view::npos;
}

/// An indented battle does not close on its first line.
bool hasOneBattlePerLine(std::string_view text) {
  text.remove_prefix(std::min(text.find_first_not_of(" \t\r\n"), text.size()));
  const std::string_view line = text.substr(0, text.find('\n'));
  return line.starts_with('{') && std::ranges::count(line, '{') == std::ranges::count(line, '}');
}

}  // namespace

ParsedBattle readBattle(const std::shared_ptr<const InputText>& text, const pipeline::Json* root) {
  ParsedBattle record{text, root, {}, {}, {}};
  const Input input = record.input();
  input.expectKeys({"name", "options", "engine", "forced_draws", "rejected", "reason", "steps"});
  record.name = input["name"].optionalText().value_or(
      concat(text->file.path(), ":", std::to_string(text->linesBefore + 1)));
  record.setup = readSetup(input);
  for (const Input& step : input["steps"].items()) {
    record.steps.push_back(readStep(step));
  }
  return record;
}

ParsedBattle parseBattle(const std::string& path, std::string json, std::uint32_t linesBefore,
                         const WarningHandler& onWarning, NamedFiles files) {
  const auto text = parseText(path, std::move(json), linesBefore, onWarning);
  const pipeline::Json root = paste::Pastes(*text, files).expandBattle(text->document->root());
  ParsedBattle record = readBattle(text, paste::JsonMaker(*text->document).keep(root));
  text->onWarning = nullptr;
  return record;
}

std::vector<ParsedBattle> parseFile(const std::string& path, std::string bytes,
                                    const WarningHandler& onWarning, NamedFiles files) {
  const std::string whole = decodeText(path, std::move(bytes));
  std::string_view rest = whole;
  if (!hasOneBattlePerLine(rest)) {
    return {parseBattle(path, std::string(rest), 0, onWarning, files)};
  }
  std::vector<ParsedBattle> battles;
  for (std::uint32_t before = 0; !rest.empty(); ++before) {
    const std::string_view line = rest.substr(0, rest.find('\n'));
    rest.remove_prefix(std::min(line.size() + 1, rest.size()));
    if (!isBlank(line)) {
      battles.push_back(parseBattle(path, std::string(line), before, onWarning, files));
    }
  }
  return battles;
}

battle::Battle prepareBattle(const Pack& pack, const battle::Engine& engine,
                             const ParsedBattle& record) {
  const Input options = record.input()["options"];
  Result<battle::Battle> created = battle::Battle::create(engine, record.setup);
  if (!created) {
    for (const Input& player : playersOf(record)) {
      requireNames(pack, player["team"]);
    }
    options.fail(created.error());
  }
  for (const Step& step : record.steps) {
    if (step.kind != Step::Kind::SetTeam || (*step.input)["rejected"].flag()) {
      continue;
    }
    const std::size_t player = created->findPlayer(step.player).value_or(SIZE_MAX);
    if (const battle::Refusal refusal = created->setTeam(player, step.team)) {
      requireNames(pack, (*step.input)["team"]);
      step.input->fail(refusal->message);
    }
  }
  return std::move(*created);
}

std::string explain(const Error& refusal, const battle::Battle& battle) {
  std::string text = refusal.message;
  for (const ScriptError& error : battle.errors()) {
    text += concat("; a script failed: ", error.describe());
  }
  return text;
}

void startBattle(battle::Battle& battle, const ParsedBattle& record) {
  if (const battle::Refusal refusal = battle.start()) {
    record.input()["options"].fail(concat("the battle cannot start: ", explain(*refusal, battle)));
  }
}

}  // namespace fxdb::simulation::core
