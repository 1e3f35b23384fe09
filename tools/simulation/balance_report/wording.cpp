#include "tools/simulation/balance_report/wording.h"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <cmath>
#include <map>
#include <utility>

#include "fxdb/diff.h"
#include "tools/simulation/player_names.h"

namespace fxdb::simulation::balance_report {
namespace {

constexpr auto kVerdictNames =
    std::to_array<std::string_view>({"stronger", "weaker", "unclear", "not measured"});

std::string asPercent(double share) { return fmt::format("{:.1f}%", 100 * share); }

/// Lower for an entry that is listed earlier.
std::pair<bool, double> placeInTable(const EntryBalance* entry) {
  const double loss = entry->before - entry->after;
  return {entry->battles == 0, std::isnan(loss) ? 0 : loss};
}

}  // namespace

Verdict verdictOf(const EntryBalance& entry) {
  if (entry.battles == 0) {
    return Verdict::Unmeasured;
  }
  if (!entry.isSignificant) {
    return Verdict::Unclear;
  }
  return entry.after > entry.before ? Verdict::Stronger : Verdict::Weaker;
}

std::string describeVerdict(const EntryBalance& entry) {
  const Verdict verdict = verdictOf(entry);
  const std::string name(kVerdictNames[static_cast<std::size_t>(verdict)]);
  if (verdict == Verdict::Unmeasured) {
    return name + (entry.obstacle.empty() ? "" : ": " + entry.obstacle);
  }
  return name + (entry.isHardlyUsed ? ", hardly used" : "") +
         (entry.note.empty() ? "" : " (" + entry.note + ")");
}

std::vector<Group> groupsOf(const BalanceReport& report) {
  std::map<std::string, std::vector<const EntryBalance*>> byKind;
  for (const EntryBalance& entry : report.entries) {
    byKind[report.isRanking ? entry.kind : ""].push_back(&entry);
  }
  std::vector<Group> groups;
  for (auto& [kind, entries] : byKind) {
    std::ranges::stable_sort(entries, {}, placeInTable);
    groups.push_back({kind, std::move(entries)});
  }
  return groups;
}

std::string titleOf(const BalanceReport& report, const RenderBalanceOptions& options) {
  std::string subject = options.subject;
  if (subject.empty() && options.difference != nullptr) {
    subject = options.difference->oldName + " → " + options.difference->newName;
  }
  return fmt::format("{}{}{}", report.isRanking ? "Ranking" : "Balance",
                     subject.empty() ? "" : " of ", subject);
}

std::string countVerdicts(const BalanceReport& report) {
  std::string text;
  for (std::size_t index = 0; index < kVerdictNames.size(); ++index) {
    const auto count = std::ranges::count(report.entries, static_cast<Verdict>(index), verdictOf);
    if (count > 0) {
      text += fmt::format("{}{} {}", text.empty() ? "" : ", ", count, kVerdictNames[index]);
    }
  }
  return text.empty() ? "There is no entry to measure." : text + ".";
}

std::string caveatOf(const BalanceReport& report) {
  return fmt::format(
      "The figures hold for these players, {} against {}; people may play otherwise.",
      core::spellPlayer(report.players[0]), core::spellPlayer(report.players[1]));
}

std::string legendOf(const BalanceReport& report) {
  return fmt::format(
      "Win rates are those of the side that has the entry{}, and changes are in percentage points. "
      "All the intervals hold at once with {:.4g}% confidence. The seed is {}.",
      report.isRanking ? " or a stand-in" : "", 100 * report.confidence, report.seed);
}

std::string labelOf(const EntryBalance& entry) { return entry.kind + ":" + entry.id; }

const std::string& nameOf(const EntryBalance& entry) {
  return entry.name.empty() ? entry.id : entry.name;
}

std::vector<std::string> figuresOf(const EntryBalance& entry) {
  std::vector<std::string> figures = {asPercent(entry.before),
                                      asPercent(entry.after),
                                      asPoints(entry.after - entry.before),
                                      describeInterval(entry),
                                      fmt::format("{:.0f}%", 100 * entry.usage),
                                      std::to_string(entry.battles)};
  if (entry.battles == 0) {
    std::ranges::fill(figures, std::string(1, '-'));
  }
  return figures;
}

std::vector<std::string> headingsOfFigures(const BalanceReport& report) {
  return {report.isRanking ? "Without" : "Old",
          report.isRanking ? "With" : "New",
          "Change",
          "Interval",
          "Used",
          "Battles"};
}

std::string asPoints(double change) {
  const std::string text = fmt::format("{:+.1f}", 100 * change);
  return text.substr(1) == "0.0" ? "0.0" : text;
}

std::string describeInterval(const EntryBalance& entry) {
  return asPoints(entry.low) + " to " + asPoints(entry.high);
}

}  // namespace fxdb::simulation::balance_report
