#include <fmt/format.h>

#include <chrono>
#include <cmath>

#include "tools/cli/battles.h"
#include "tools/cli/output.h"
#include "tools/cli/project_defaults.h"
#include "tools/cli/setup_options.h"
#include "tools/platform/terminal.h"

namespace fxdb::cli {
namespace {

using simulation::SimulationOptions;
using simulation::Totals;

/// Wilson's 95% interval, which stays sound near 0 and 1.
std::pair<double, double> confidenceInterval(std::uint64_t count, std::uint64_t total) {
  constexpr double kZ = 1.959964;
  const auto n = static_cast<double>(total);
  const double share = static_cast<double>(count) / n;
  const double centre = share + (kZ * kZ / (2 * n));
  const double spread = kZ * std::sqrt((share * (1 - share) / n) + (kZ * kZ / (4 * n * n)));
  const double scale = 1 + (kZ * kZ / n);
  return {std::max((centre - spread) / scale, 0.0), std::min((centre + spread) / scale, 1.0)};
}

void printTotals(const Totals& totals) {
  print(fmt::format("{} battles, {} turns, {} script errors, digest {:016x}\n", totals.battles,
                    totals.turns, totals.scriptErrors, totals.digest));
  for (const auto& [label, count] : {std::pair("Side 1 wins", totals.wins[0]),
                                     {"Side 2 wins", totals.wins[1]},
                                     {"Ties", totals.ties}}) {
    const auto [low, high] = confidenceInterval(count, totals.battles);
    const double percent = 100.0 * static_cast<double>(count) / static_cast<double>(totals.battles);
    print(fmt::format("  {:<12}{:>8}  {:5.1f}%  (95% interval: {:.1f}% to {:.1f}%)\n", label, count,
                      percent, 100 * low, 100 * high));
  }
}

void writeTotals(const Totals& totals, JsonWriter& json) {
  json.key("battles").count(totals.battles).key("turns").count(totals.turns);
  json.key("wins").beginArray(true).count(totals.wins[0]).count(totals.wins[1]).endArray();
  json.key("win_rate_intervals").beginArray();
  for (const std::uint64_t wins : totals.wins) {
    const auto [low, high] = confidenceInterval(wins, totals.battles);
    json.beginArray(true)
        .raw(fmt::format("{:.4f}", low))
        .raw(fmt::format("{:.4f}", high))
        .endArray();
  }
  json.endArray().key("ties").count(totals.ties).key("script_errors").count(totals.scriptErrors);
  json.key("digest").string(fmt::format("{:016x}", totals.digest));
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
    arguments.format(format_);
    arguments.example("fxdb simulate game.fxdb content/teams/singles.json --battles 10000");
  }

  Status run() override {
    if (!choosePackBefore(packPath_, filePath_, "FILE")) {
      return Status::CouldNotRun;
    }
    if (options_.battles == 0 || options_.battles > SimulationOptions::kMaxBattles ||
        options_.threads > SimulationOptions::kMaxThreads) {
      return fail(fmt::format("--battles must be from 1 to {}, and --threads at most {}",
                              SimulationOptions::kMaxBattles, SimulationOptions::kMaxThreads));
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
    chooseCallbacks();
    const Result<Totals> totals = simulation::simulate(*pack, setups, options_);
    if (!totals) {
      return fail(totals.error());
    }
    if (format_ == "json") {
      printJson([&](JsonWriter& json) { writeTotals(*totals, json); });
    } else {
      printTotals(*totals);
    }
    printScriptErrors(totals->errors);
    return Status::Done;
  }

 private:
  void chooseCallbacks() {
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
    if (isTerminal(stderr)) {
      options_.onProgress = [this](std::uint64_t finished) { showProgress(finished); };
    }
  }

  void showProgress(std::uint64_t finished) {
    constexpr std::uint64_t kWidth = 40;
    const auto now = std::chrono::steady_clock::now();
    if (finished == options_.battles) {
      printNotice("\r\x1b[K");
    } else if (now - lastShown_ > std::chrono::milliseconds(100)) {
      lastShown_ = now;
      const std::string bar(static_cast<std::size_t>(finished * kWidth / options_.battles), '#');
      printNotice(fmt::format("\r[{:.<{}}] {} of {}", bar, kWidth, finished, options_.battles));
    }
  }

  std::string packPath_;
  std::string filePath_;
  SetupOptions setupOptions_;
  std::string format_;
  std::string players_ = "random";
  bool keepsLog_ = false;
  SimulationOptions options_;
  std::chrono::steady_clock::time_point lastShown_;
};

}  // namespace

CommandInfo simulateCommand() {
  return {"simulate", "Play many battles between computer players, and give the win rates",
          std::make_unique<Simulate>()};
}

}  // namespace fxdb::cli
