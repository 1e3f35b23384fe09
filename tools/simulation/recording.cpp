#include "tools/simulation/recording.h"

#include "tools/simulation/json_values.h"
#include "tools/simulation/views_json.h"

namespace fxdb::simulation::core {
namespace {

using pipeline::JsonWriter;

battle::Refusal take(const Step& step, battle::Battle& battle, StepResult& result) {
  const std::size_t player = battle.findPlayer(step.player).value_or(SIZE_MAX);
  switch (step.kind) {
    case Step::Kind::SetTeam:
      return battle.setTeam(player, step.team);
    case Step::Kind::Validate:
      return battle.validate(player);
    case Step::Kind::Start:
      return battle.start();
    case Step::Kind::Continue:
      return battle.proceed();
    case Step::Kind::AutoEnd:
      return battle.endNow();
    case Step::Kind::Choose:
      return battle.choose(player, step.choice);
    case Step::Kind::Inspect:
      break;
  }
  if (player == SIZE_MAX) {
    return Error{"there is no such player"};
  }
  JsonWriter json(JsonWriter::Style::Compact);
  writePlayer(battle.player(player), json);
  result.data = json.text();
  return std::nullopt;
}

void writeRefusal(const battle::Refusal& refusal, JsonWriter& json) {
  if (refusal) {
    json.key("rejected").boolean(true).key("reason").string(refusal->message);
  }
}

void writeResult(const StepResult& result, JsonWriter& json) {
  writeRefusal(result.refusal, json);
  json.key("log").beginArray();
  for (const std::string& line : result.log) {
    json.string(line);
  }
  json.endArray().key("draws").count(result.draws).key("requests").raw(result.requests);
  if (!result.data.empty()) {
    json.key("data").raw(result.data);
  }
}

void writeStep(const Step& step, const StepResult* result, JsonWriter& json) {
  json.beginObject().key("do").string(Step::kNames[static_cast<std::size_t>(step.kind)]);
  if (step.input) {
    copyMembers(*step.input->json(),
                {"do", "rejected", "reason", "log", "draws", "requests", "data"}, json);
  } else if (step.kind == Step::Kind::Choose) {
    json.key("player").string(step.player).key("choice").string(step.choice);
  }
  if (result != nullptr) {
    writeResult(*result, json);
  }
  json.endObject();
}

std::optional<Mismatch> compareRefusal(const Input& recorded, const battle::Refusal& played) {
  const bool wasRefused = recorded["rejected"].flag();
  if (wasRefused == played.has_value()) {
    return std::nullopt;
  }
  return Mismatch{recorded.place(),
                  {},
                  "acceptance",
                  wasRefused ? "refused" : "accepted",
                  played ? "refused: " + played->message : "accepted"};
}

/// The clock differs from run to run.
bool isSameLine(std::string_view one, std::string_view other) {
  return one == other || (one.starts_with("time|") && other.starts_with("time|"));
}

std::optional<Mismatch> compareLog(const Input& step, const std::vector<std::string>& played) {
  const std::vector<Input> recorded = step["log"].items();
  for (std::size_t line = 0; line < std::max(recorded.size(), played.size()); ++line) {
    const std::string before = line < recorded.size() ? recorded[line].text() : "(the end)";
    const std::string now = line < played.size() ? played[line] : "(the end)";
    if (!isSameLine(before, now)) {
      return Mismatch{(line < recorded.size() ? recorded[line] : step).place(),
                      {},
                      "log line " + std::to_string(line + 1),
                      before,
                      now};
    }
  }
  return std::nullopt;
}

std::optional<Mismatch> compareJson(const Input& recorded, const std::string& played) {
  const std::optional<JsonDifference> found =
      recorded ? findDifference(*recorded.json(), played.empty() ? "null" : played) : std::nullopt;
  if (!found) {
    return std::nullopt;
  }
  return Mismatch{
      recorded.place(), {}, std::string(recorded.key()) + found->path, found->first, found->second};
}

std::optional<Mismatch> compareStep(const Input& recorded, const StepResult& played) {
  std::optional<Mismatch> found = compareRefusal(recorded, played.refusal);
  found = found ? found : compareLog(recorded, played.log);
  found = found ? found : compareJson(recorded["draws"], std::to_string(played.draws));
  found = found ? found : compareJson(recorded["requests"], played.requests);
  return found ? found : compareJson(recorded["data"], played.data);
}

}  // namespace

std::vector<std::string> splitLines(std::string_view log) {
  std::vector<std::string> lines;
  for (std::size_t start = 0; start < log.size(); start += lines.back().size() + 1) {
    lines.emplace_back(log.substr(start, log.find('\n', start) - start));
  }
  return lines;
}

std::vector<std::string> takeLines(battle::Battle& battle) {
  std::string log;
  battle.takeLog(log);
  return splitLines(log);
}

Recording play(const battle::Engine& engine, const ParsedBattle& record,
               const std::function<void(battle::Battle&)>& beforeStep) {
  Result<battle::Battle> battle = battle::Battle::create(engine, record.setup);
  if (!battle) {
    return {Error{battle.error()}, {}};
  }
  Recording recording;
  for (const Step& step : record.steps) {
    if (beforeStep) {
      beforeStep(*battle);
    }
    StepResult& result = recording.steps.emplace_back();
    result.refusal = take(step, *battle, result);
    result.log = takeLines(*battle);
    result.draws = battle->draws();
    JsonWriter json(JsonWriter::Style::Compact);
    writeRequests(*battle, record.setup, json);
    result.requests = json.text();
  }
  recording.errors = battle->errors();
  return recording;
}

battle::Battle playToEnd(const battle::Engine& engine, const ParsedBattle& record, bool trace) {
  battle::Setup setup = record.setup;
  setup.options.log.callbacks = trace;
  Result<battle::Battle> battle = battle::Battle::create(engine, setup);
  if (!battle) {
    record.input()["options"].fail(battle.error());
  }
  const Recording recording = play(engine, record);
  for (std::size_t index = 0; index < record.steps.size(); ++index) {
    const Input& recorded = *record.steps[index].input;
    StepResult result = recording.steps[index];
    // A step that was written by hand has no results to compare.
    const std::optional<Mismatch> found =
        recorded["log"] ? compareStep(recorded, result) : compareRefusal(recorded, result.refusal);
    if (found) {
      recorded.fail("the battle cannot be resumed, because this step now plays otherwise (" +
                    found->what + "): it was '" + found->recorded + "', and is '" + found->played +
                    "'");
    }
    take(record.steps[index], *battle, result);
  }
  return *std::move(battle);
}

std::string toJsonLine(const ParsedBattle& record, const Recording& recording) {
  JsonWriter json(JsonWriter::Style::Compact);
  const Input input = record.input();
  copyMembers(*input.json(), {"options", "rejected", "reason", "steps"}, json.beginObject());
  json.key("options").beginObject().key("seed").count(record.setup.seed);
  copyMembers(*input["options"].json(), {"seed"}, json);
  writeRefusal(recording.refusal, json.endObject());
  json.key("steps").beginArray();
  for (std::size_t index = 0; index < record.steps.size(); ++index) {
    writeStep(record.steps[index], recording.refusal ? nullptr : &recording.steps[index], json);
  }
  return json.endArray().endObject().text() + "\n";
}

std::optional<Mismatch> firstMismatch(const ParsedBattle& record, const Recording& recording) {
  std::optional<Mismatch> found = compareRefusal(record.input(), recording.refusal);
  for (std::size_t index = 0; index < recording.steps.size() && !found; ++index) {
    found = compareStep(*record.steps[index].input, recording.steps[index]);
    if (found) {
      found->step = index;
    }
  }
  return found;
}

}  // namespace fxdb::simulation::core
