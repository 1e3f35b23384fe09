#include <algorithm>

#include "pipeline/base/utf8.h"
#include "tools/cli/battles.h"
#include "tools/cli/output.h"
#include "tools/cli/project_defaults.h"

namespace fxdb::cli {
namespace {

using pipeline::printable;
using simulation::BattleRecord;
using Finding = std::pair<std::string, simulation::Mismatch>;

void printMismatch(const Finding& finding) {
  const auto& [name, difference] = finding;
  const pipeline::Palette palette = outputPalette();
  const std::string step = difference.step ? "step " + std::to_string(*difference.step) : "set-up";
  print(concat(palette.bold(printable(
                   concat(difference.place, ": ", name, ", ", step, ", ", difference.what))),
               "\n  recorded: ", palette.red(printable(difference.recorded)),
               "\n  played:   ", palette.green(printable(difference.played)), "\n"));
}

void writeMismatches(std::size_t battles, std::span<const Finding> findings, JsonWriter& json) {
  json.key("battles").count(battles).key("differences").beginArray();
  for (const auto& [name, difference] : findings) {
    json.beginObject().key("name").string(name).key("place").string(difference.place).key("step");
    difference.step ? json.count(*difference.step) : json.null();
    json.key("what").string(difference.what).key("recorded").string(difference.recorded);
    json.key("played").string(difference.played).endObject();
  }
  json.endArray();
}

class Replay : public Command {
 public:
  void declare(Arguments& arguments) override {
    declarePack(arguments, packPath_);
    arguments.add("FILE", filePath_, "Recorded battles (required)");
    arguments.add("--record", record_, "Print the battles as this pack plays them, one a line");
    arguments.format(format_);
    arguments.exclusive("--record", "--format");
    arguments.example("fxdb replay game.fxdb saved.jsonl");
  }

  Status run() override {
    if (!choosePackBefore(packPath_, filePath_, "FILE")) {
      return Status::CouldNotRun;
    }
    const std::optional<Pack> pack = openPack(packPath_);
    if (!pack) {
      return Status::CouldNotRun;
    }
    const std::optional<battle::Engine> engine = createEngine(*pack, packPath_);
    if (!engine) {
      return Status::CouldNotRun;
    }
    const std::vector<BattleRecord> records = readBattleFile(filePath_);
    if (records.empty()) {
      return Status::CouldNotRun;
    }
    const Status status =
        record_ ? rerecord(*pack, *engine, records) : compare(*pack, *engine, records);
    printScriptErrors(errors_);
    return status;
  }

 private:
  Status rerecord(const Pack& pack, const battle::Engine& engine,
                  const std::vector<BattleRecord>& records) {
    for (const BattleRecord& record : records) {
      printWarnings(pack, engine, record);
      print(simulation::rerecord(engine, record, errors_));
    }
    return Status::Done;
  }

  Status compare(const Pack& pack, const battle::Engine& engine,
                 const std::vector<BattleRecord>& records) {
    if (std::ranges::none_of(records, &BattleRecord::isReplayable)) {
      return fail(filePath_ + ": nothing is recorded here; 'fxdb battle --save' makes a recording");
    }
    std::vector<Finding> findings;
    for (const BattleRecord& record : records) {
      if (!record.hasSeed()) {
        printNotice(concat("fxdb: note: ", printable(record.name()),
                           " has no seed, so it plays with ", std::to_string(record.setup().seed),
                           "\n"));
      }
      const auto replayed = simulation::replay(engine, record, errors_);
      if (!replayed) {
        return fail(replayed.error());
      }
      if (const std::optional<simulation::Mismatch>& difference = *replayed) {
        // A name that the pack has lost may be the cause.
        printWarnings(pack, engine, record);
        findings.emplace_back(record.name(), *difference);
      }
    }
    if (format_ == "json") {
      printJson([&](JsonWriter& json) { writeMismatches(records.size(), findings, json); });
    } else {
      std::ranges::for_each(findings, printMismatch);
      print(concat(
          "Battles that play as recorded: ", std::to_string(records.size() - findings.size()),
          " of ", std::to_string(records.size()), "\n"));
    }
    return findings.empty() ? Status::Done : Status::No;
  }

  std::string packPath_;
  std::string filePath_;
  std::string format_;
  bool record_ = false;
  std::vector<ScriptError> errors_;
};

}  // namespace

CommandInfo replayCommand() {
  return {"replay", "Play recorded battles, and show the first difference in each",
          std::make_unique<Replay>()};
}

}  // namespace fxdb::cli
