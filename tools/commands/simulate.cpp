#include <fmt/format.h>

#include "fxdb/simulation_parts.h"
#include "pipeline/base/files.h"
#include "tools/cli/battles.h"
#include "tools/cli/output.h"
#include "tools/cli/progress.h"
#include "tools/cli/project_defaults.h"
#include "tools/cli/setup_options.h"
#include "tools/platform/process.h"
#include "tools/platform/terminal.h"
#include "tools/simulation/totals_json.h"

namespace fxdb::cli {
namespace {

using simulation::BattleRange;
using simulation::SimulationOptions;
using simulation::SimulationPart;
using simulation::Totals;

void printTotals(const Totals& totals) {
  print(fmt::format("{} battles, {} turns, {} script errors, digest {:016x}\n", totals.battles,
                    totals.turns, totals.scriptErrors, totals.digest));
  if (totals.battles == 0) {
    return;
  }
  for (const auto& [label, count] : {std::pair("Side 1 wins", totals.wins[0]),
                                     {"Side 2 wins", totals.wins[1]},
                                     {"Ties", totals.ties}}) {
    const auto [low, high] = simulation::core::winRateInterval(count, totals.battles);
    const double percent = 100.0 * static_cast<double>(count) / static_cast<double>(totals.battles);
    print(fmt::format("  {:<12}{:>8}  {:5.1f}%  (95% interval: {:.1f}% to {:.1f}%)\n", label, count,
                      percent, 100 * low, 100 * high));
  }
}

Result<Totals> mergePartFiles(const std::vector<std::string>& paths) {
  std::vector<SimulationPart> parts;
  for (const std::string& path : paths) {
    const Result<std::string> text = pipeline::readFile(path);
    if (!text) {
      return Error{text.error()};
    }
    Result<SimulationPart> part = simulation::parsePart(*text, path);
    if (!part) {
      return Error{part.error()};
    }
    parts.push_back(*std::move(part));
  }
  return simulation::mergeParts(parts);
}

class Simulate : public Command {
 public:
  void declare(Arguments& arguments) override {
    declarePack(arguments, packPath_);
    arguments.add("FILE", filePath_, "The set-ups to play in turn, or a paste (required)");
    setupOptions_.declare(arguments);
    arguments.add("--battles", options_.battles, "How many to play (default: 1000)");
    arguments.add("--players A,B", players_,
                  "Each side's computer player: random (the default), greedy or search");
    arguments.add("--threads", options_.threads,
                  "How many to play at once (default: one for each core)");
    arguments.add("--seed", options_.seed, "Seeds the battles and the choices");
    arguments.add("--max-turns", options_.maxTurns, "Stop a battle after this turn, as a tie");
    arguments.add("--switches", options_.switches,
                  "Random players also choose switches, and changes such as Tera");
    arguments.add("--log", keepsLog_,
                  "Keep each battle's log and, unless the format is json, print it");
    arguments.add("--range FIRST:END", range_,
                  "Play only the battles from FIRST up to END, counted from 0");
    arguments.add("--merge FILE...", partPaths_,
                  "Join the JSON results of ranges, and play nothing");
    for (const char* option : {"--battles", "--players", "--threads", "--seed", "--max-turns",
                               "--switches", "--log", "--range"}) {
      arguments.exclusive("--merge", option);
    }
    arguments.format(format_);
    arguments.example("fxdb simulate game.fxdb content/teams/singles.json --battles 10000");
  }

  Status run() override {
    if (!partPaths_.empty()) {
      return merge();
    }
    if (!choosePackBefore(packPath_, filePath_, "FILE")) {
      return Status::CouldNotRun;
    }
    if (options_.battles == 0 || options_.battles > SimulationOptions::kMaxBattles ||
        options_.threads > SimulationOptions::kMaxThreads) {
      return fail(fmt::format("--battles must be from 1 to {}, and --threads at most {}",
                              SimulationOptions::kMaxBattles, SimulationOptions::kMaxThreads));
    }
    if (!range_.empty()) {
      options_.range = readRange(range_);
      if (!options_.range) {
        return Status::CouldNotRun;
      }
      if (options_.range->end > options_.battles) {
        return fail(fmt::format("--range ends at {}, but --battles, the whole run's size, is {}",
                                options_.range->end, options_.battles));
      }
    }
    const auto players = readPlayers(players_);
    if (!players) {
      return Status::CouldNotRun;
    }
    options_.players = *players;
    const std::optional<Pack> pack = openPack(packPath_);
    const auto engine = pack ? createEngine(*pack, packPath_) : std::nullopt;
    if (!engine) {
      return Status::CouldNotRun;
    }
    const std::vector<simulation::BattleRecord> setups = setupOptions_.read(filePath_);
    if (setups.empty()) {
      return Status::CouldNotRun;
    }
    for (const simulation::BattleRecord& setup : setups) {
      printWarnings(*pack, *engine, setup);
    }
    return play(*pack, setups);
  }

 private:
  Status play(const Pack& pack, std::span<const simulation::BattleRecord> setups) {
    if (options_.range && format_ != "json" && !keepsLog_ && !isTerminal(stdout)) {
      printNotice("fxdb: note: --merge needs the result of --format json\n");
    }
    const BattleRange range = options_.range.value_or(BattleRange{0, options_.battles});
    chooseCallbacks(range.end - range.first);
    catchInterrupts();
    const Result<SimulationPart> part = simulation::simulatePart(pack, setups, options_);
    progress_.clear();
    if (!part) {
      return fail(part.error());
    }
    const std::uint64_t next = range.first + part->totals.battles;
    if (format_ == "json" && (options_.range || next < range.end)) {
      print(simulation::writePart(*part));
    } else {
      printResult(part->totals);
    }
    printScriptErrors(part->totals.errors);
    if (next < range.end) {
      return fail(
          fmt::format("the run was interrupted; --range {}:{} plays the rest", next, range.end));
    }
    return Status::Done;
  }

  Status merge() const {
    if (!packPath_.empty() || setupOptions_.areGiven()) {
      return fail("--merge takes no pack and no set-ups, only the files that follow it");
    }
    const Result<Totals> totals = mergePartFiles(partPaths_);
    if (!totals) {
      return fail(totals.error());
    }
    printResult(*totals);
    printScriptErrors(totals->errors);
    return Status::Done;
  }

  void printResult(const Totals& totals) const {
    if (format_ == "json") {
      printJson([&](JsonWriter& json) { simulation::core::writeTotals(totals, json); });
    } else {
      printTotals(totals);
    }
  }

  void chooseCallbacks(std::uint64_t battles) {
    options_.shouldStop = isInterrupted;
    if (keepsLog_ && format_ != "json") {
      options_.onLog = [](std::uint64_t battle, std::string_view log) {
        print(fmt::format("battle|number:{}\n{}", battle, printableLines(log)));
      };
      return;
    }
    if (keepsLog_) {
      // The logs are made and dropped, which measures what they cost.
      options_.onLog = [](std::uint64_t /*battle*/, std::string_view /*log*/) {};
    }
    options_.onProgress = [this, battles](std::uint64_t finished) {
      progress_.show(finished, battles, "battles");
    };
  }

  std::string packPath_;
  std::string filePath_;
  SetupOptions setupOptions_;
  std::string format_;
  std::string players_ = "random";
  std::string range_;
  std::vector<std::string> partPaths_;
  bool keepsLog_ = false;
  SimulationOptions options_;
  ProgressLine progress_;
};

}  // namespace

CommandInfo simulateCommand() {
  return {"simulate", "Play many battles between computer players, and give the win rates",
          std::make_unique<Simulate>()};
}

}  // namespace fxdb::cli
