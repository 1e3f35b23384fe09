// Inside the library a mistake is thrown as BadInput. Here it becomes an Error.

#include "fxdb/simulation.h"
#include "pipeline/base/files.h"
#include "tools/simulation/narrator.h"
#include "tools/simulation/random_teams.h"
#include "tools/simulation/record_access.h"
#include "tools/simulation/recording.h"
#include "tools/simulation/simulation.h"
#include "tools/simulation/slips.h"

namespace fxdb::simulation {

using core::RecordAccess;

namespace {

Result<std::vector<BattleRecord>> parseRecords(const std::string& name, std::string bytes,
                                               const ReadOptions& options, core::NamedFiles files) {
  try {
    std::vector<BattleRecord> records;
    for (core::ParsedBattle& parsed :
         core::parseFile(name, std::move(bytes), options.onWarning, files)) {
      records.push_back(RecordAccess::wrap(std::move(parsed)));
    }
    return records;
  } catch (const core::BadInput& mistake) {
    return Error{mistake.what()};
  }
}

}  // namespace

BattleRecord::BattleRecord(core::ParsedBattle parsed)
    : parsed_(std::make_shared<core::ParsedBattle>(std::move(parsed))) {}

const std::string& BattleRecord::name() const { return parsed_->name; }

const battle::Setup& BattleRecord::setup() const { return parsed_->setup; }

bool BattleRecord::hasSeed() const {
  return static_cast<bool>(parsed_->input()["options"]["seed"]);
}

bool BattleRecord::isReplayable() const {
  return !parsed_->steps.empty() || parsed_->input()["rejected"];
}

std::vector<std::string> BattleRecord::warnings(const Pack& pack,
                                                const battle::Engine& engine) const {
  return core::findSlips(pack, engine, *parsed_);
}

Result<std::vector<BattleRecord>> readBattles(const std::string& path, const ReadOptions& options) {
  const Result<std::string> bytes = pipeline::readFile(path);
  if (!bytes) {
    return Error{bytes.error()};
  }
  return parseRecords(path, *bytes, options, core::NamedFiles::Read);
}

Result<std::vector<BattleRecord>> parseBattles(std::string_view text, const std::string& name,
                                               const ReadOptions& options) {
  return parseRecords(name, std::string(text), options, core::NamedFiles::Refused);
}

Result<BattleRecord> randomBattle(const Pack& pack, std::uint64_t seed) {
  const Result<std::string> json = core::randomBattleFile(pack, seed);
  if (!json) {
    return Error{json.error()};
  }
  try {
    return RecordAccess::wrap(core::parseBattle("<random teams>", *json));
  } catch (const core::BadInput& mistake) {
    return Error{mistake.what()};
  }
}

Result<std::optional<Mismatch>> replay(const battle::Engine& engine, const BattleRecord& record) {
  std::vector<ScriptError> ignored;
  return replay(engine, record, ignored);
}

std::string rerecord(const battle::Engine& engine, const BattleRecord& record) {
  std::vector<ScriptError> ignored;
  return rerecord(engine, record, ignored);
}

Result<std::optional<Mismatch>> replay(const battle::Engine& engine, const BattleRecord& record,
                                       std::vector<ScriptError>& errors) {
  const core::ParsedBattle& parsed = RecordAccess::parsed(record);
  try {
    const core::Recording played = core::play(engine, parsed);
    errors.insert(errors.end(), played.errors.begin(), played.errors.end());
    return core::firstMismatch(parsed, played);
  } catch (const core::BadInput& mistake) {
    return Error{mistake.what()};
  }
}

std::string rerecord(const battle::Engine& engine, const BattleRecord& record,
                     std::vector<ScriptError>& errors) {
  const core::ParsedBattle& parsed = RecordAccess::parsed(record);
  const core::Recording played = core::play(engine, parsed);
  errors.insert(errors.end(), played.errors.begin(), played.errors.end());
  return core::toJsonLine(parsed, played);
}

std::string narrate(const battle::Setup& setup, std::string_view log,
                    const NarrationOptions& options) {
  return core::Narrator(setup, {options.colour}).tell(core::splitLines(log));
}

Result<Totals> simulate(const Pack& pack, std::span<const BattleRecord> setups,
                        const SimulationOptions& options) {
  if (setups.empty()) {
    return Error{"there is no set-up to play"};
  }
  if (options.battles > SimulationOptions::kMaxBattles ||
      options.threads > SimulationOptions::kMaxThreads) {
    return Error{pipeline::concat("a simulation has at most ",
                                  std::to_string(SimulationOptions::kMaxBattles), " battles and ",
                                  std::to_string(SimulationOptions::kMaxThreads), " threads")};
  }
  if (options.range &&
      (options.range->first > options.range->end || options.range->end > options.battles)) {
    return Error{"the range must run forwards, and end within the run's battles"};
  }
  std::vector<core::ParsedBattle> parsed;
  for (const BattleRecord& setup : setups) {
    parsed.push_back(RecordAccess::parsed(setup));
  }
  try {
    return core::playMany(pack, std::move(parsed), options);
  } catch (const core::BadInput& mistake) {
    return Error{mistake.what()};
  }
}

}  // namespace fxdb::simulation
