#include "fxdb/balance.h"

#include <algorithm>
#include <array>

#include "fxdb/balance_report.h"
#include "fxdb/diff.h"
#include "fxdb/teams.h"
#include "pipeline/base/decimals.h"
#include "pipeline/base/files.h"
#include "tools/cli/battles.h"
#include "tools/cli/output.h"
#include "tools/cli/pack_or_root.h"
#include "tools/cli/progress.h"
#include "tools/cli/project_defaults.h"
#include "tools/platform/process.h"

namespace fxdb::cli {
namespace {

using simulation::BalanceFormat;
using simulation::BalanceReport;
using simulation::EntryBalance;

/// False after printing why.
bool readPercentage(std::string_view option, const std::string& text, double& share) {
  const std::optional<double> number = pipeline::parseDecimal(text);
  if (!number) {
    fail(concat(option, " must be a number, not ", pipeline::quote(text)));
    return false;
  }
  share = *number / 100;
  return true;
}

class Balance : public Command {
 public:
  void declare(Arguments& arguments) override {
    arguments.add(
        "OLD", paths_[0],
        "A pack, or a folder of content; alone, it is ranked (default: the project's output)");
    arguments.add("NEW", paths_[1], "The same, to compare with OLD");
    arguments.format(format_, {"text", "json", "markdown", "html"});
    arguments.add("--kind KIND", options_.kinds, "Measure only this kind");
    arguments.add("--id ID", options_.ids, "Measure only this id; * and ? are wildcards");
    arguments.add("--teams FILE", teamsPath_,
                  "Play these teams (default: make them from the pack)");
    arguments.add("--players A,B", players_,
                  "The entry's player and the other: random, greedy (the default) or search");
    arguments.add("--seed", options_.seed, "Seeds the teams, the battles and the choices");
    arguments.add("--battles", options_.battles,
                  "The most pairs for one entry (default: 4000, or 1000 in a ranking)");
    arguments.add("--margin POINTS", margin_, "A change that is too small to matter (default: 1)");
    arguments.add("--confidence PERCENT", confidence_,
                  "That all the intervals hold at once (default: 95)");
    arguments.choice("--fail-on CHANGES", failOn_, {"none", "large", "significant", "unproven"},
                     "Which changes give status 1 (default: none)");
    arguments.add("--threads", options_.threads,
                  "How many to play at once (default: one for each core)");
    arguments.add("--range FIRST:END", range_, "Play only these pairs, and print a part to merge");
    arguments.add("--merge FILE...", partPaths_, "Play nothing, and report on these parts");
    arguments.add("--keep-going", compileOptions_.keepGoing, "Play a root even if it has errors");
    arguments.exclusive("--range", "--fail-on");
    for (const char* option : {"--range", "--kind", "--id", "--teams", "--players", "--seed",
                               "--battles", "--margin", "--confidence"}) {
      arguments.exclusive("--merge", option);
    }
    arguments.example("fxdb balance released.fxdb game.fxdb --fail-on large");
  }

  Status run() override {
    if (!partPaths_.empty()) {
      return openPacks() ? merge() : Status::CouldNotRun;
    }
    if (!choosePack(paths_[0], "OLD") || !openPacks() || !readOptions()) {
      return Status::CouldNotRun;
    }
    catchInterrupts();
    options_.shouldStop = isInterrupted;
    options_.onProgress = [this](std::uint64_t finished, std::uint64_t total) {
      progress_.show(finished, total, "pairs");
    };
    if (!range_.empty()) {
      return playPart();
    }
    return present(packs_.size() == 1 ? simulation::rankEntries(packs_[0], options_)
                                      : simulation::measureBalance(packs_[0], packs_[1], options_));
  }

 private:
  // These three are false after printing why.

  bool openPacks() {
    for (const std::string& path : paths_) {
      if (path.empty()) {
        continue;
      }
      const Result<Pack> pack = openOrBuild(path, compileOptions_);
      if (!pack) {
        fail(pack.error());
        return false;
      }
      if (!createEngine(*pack, path)) {
        return false;
      }
      packs_.push_back(*pack);
    }
    return true;
  }

  bool readOptions() {
    const auto players = readPlayers(players_);
    options_.players = players.value_or(options_.players);
    return players && readPercentage("--margin", margin_, options_.margin) &&
           readPercentage("--confidence", confidence_, options_.confidence) &&
           (teamsPath_.empty() || readPool());
  }

  bool readPool() {
    const auto warn = [](std::string_view text) { printNotice(pipeline::printable(text) + "\n"); };
    const auto teams = simulation::readTeams(teamsPath_, {packs_.back(), warn});
    if (!teams) {
      fail(teams.error());
      return false;
    }
    for (const simulation::NamedTeam& named : *teams) {
      options_.teams.push_back(named.team);
    }
    return true;
  }

  Status playPart() {
    if (format_ == "markdown" || format_ == "html") {
      return fail("--range prints a part as JSON; give the format along with --merge");
    }
    const std::optional<simulation::BattleRange> range = readRange(range_);
    if (!range) {
      return Status::CouldNotRun;
    }
    const Result<std::string> part =
        packs_.size() == 1 ? simulation::rankEntriesPart(packs_[0], *range, options_)
                           : simulation::measureBalancePart(packs_[0], packs_[1], *range, options_);
    progress_.clear();
    if (!part) {
      return fail(part.error());
    }
    print(*part);
    return isInterrupted() ? fail("interrupted; the part holds what was played") : Status::Done;
  }

  Status merge() {
    std::vector<TextFile> parts;
    for (const std::string& path : partPaths_) {
      Result<std::string> text = pipeline::readFile(path);
      if (!text) {
        return fail(text.error());
      }
      parts.push_back({path, *std::move(text)});
    }
    const Result<BalanceReport> report = simulation::mergeBalance(parts);
    if (report && !packs_.empty() &&
        !std::ranges::equal(packs_, report->contentHashes, {}, &Pack::contentHash)) {
      return fail("the parts were played with other packs than these");
    }
    return present(report);
  }

  Status present(const Result<BalanceReport>& report) {
    progress_.clear();
    if (!report) {
      return fail(report.error());
    }
    simulation::RenderBalanceOptions rendering{format(), outputPalette().enabled, paths_[0]};
    std::optional<Result<Difference>> difference;
    if (packs_.size() == 2) {
      rendering.subject = concat(paths_[0], " → ", paths_[1]);
      difference = diff({paths_[0], packs_[0]}, {paths_[1], packs_[1]});
      rendering.difference = *difference ? &**difference : nullptr;
    }
    print(simulation::renderBalance(*report, rendering));
    if (!report->isComplete) {
      return fail("the run was interrupted");
    }
    const auto fails = [&](const EntryBalance& entry) { return failsGate(entry, report->margin); };
    return std::ranges::any_of(report->entries, fails) ? Status::No : Status::Done;
  }

  bool failsGate(const EntryBalance& entry, double margin) const {
    if (failOn_ == "unproven") {
      return entry.battles == 0 || entry.isHardlyUsed || entry.low < -margin || entry.high > margin;
    }
    if (failOn_ == "large") {
      return entry.low > margin || entry.high < -margin;
    }
    return failOn_ == "significant" && entry.isSignificant;
  }

  BalanceFormat format() const {
    if (format_ == "json") {
      return BalanceFormat::Json;
    }
    if (format_ == "markdown") {
      return BalanceFormat::Markdown;
    }
    return format_ == "html" ? BalanceFormat::Html : BalanceFormat::Text;
  }

  std::array<std::string, 2> paths_;
  std::string format_;
  std::string teamsPath_;
  std::string players_ = "greedy";
  std::string margin_ = "1";
  std::string confidence_ = "95";
  std::string failOn_ = "none";
  std::string range_;
  std::vector<std::string> partPaths_;
  CompileOptions compileOptions_;
  simulation::BalanceOptions options_;
  std::vector<Pack> packs_;
  ProgressLine progress_;
};

}  // namespace

CommandInfo balanceCommand() {
  return {"balance", "Show what changes do to win rates, or rank a pack's entries",
          std::make_unique<Balance>()};
}

}  // namespace fxdb::cli
