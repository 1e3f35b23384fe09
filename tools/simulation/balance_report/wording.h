#pragma once

#include <cstdint>
#include <string>
#include <string_view>
#include <vector>

#include "fxdb/balance_report.h"

// What the formats of a report on balance share. None of it is escaped.

namespace fxdb::simulation::balance_report {

enum class Verdict : std::uint8_t { Stronger, Weaker, Unclear, Unmeasured };

Verdict verdictOf(const EntryBalance& entry);
/// "stronger", "unclear, hardly used", "not measured: no team can have it".
std::string describeVerdict(const EntryBalance& entry);

/// The entries of one table, from the greatest gain to the greatest loss, then the unmeasured.
struct Group {
  /// Empty unless it is a ranking, in which only entries of one kind can be compared.
  std::string kind;
  std::vector<const EntryBalance*> entries;
};

std::vector<Group> groupsOf(const BalanceReport& report);

std::string titleOf(const BalanceReport& report, const RenderBalanceOptions& options);
/// "2 stronger, 1 unclear."
std::string countVerdicts(const BalanceReport& report);
/// Which players the figures hold for.
std::string caveatOf(const BalanceReport& report);
/// How to read the figures, in sentences.
std::string legendOf(const BalanceReport& report);
inline constexpr std::string_view kInterruption =
    "The run was interrupted, so these figures rest on fewer battles than were planned.";

/// `move:ember`.
std::string labelOf(const EntryBalance& entry);
/// Its name, or else its id.
const std::string& nameOf(const EntryBalance& entry);

/// The two win rates, the change, its interval, the usage and the number of battles. Each is a
/// dash for an entry that was not measured.
std::vector<std::string> figuresOf(const EntryBalance& entry);
std::vector<std::string> headingsOfFigures(const BalanceReport& report);
/// "+4.2", in percentage points.
std::string asPoints(double change);
/// "+1.0 to +7.4".
std::string describeInterval(const EntryBalance& entry);

}  // namespace fxdb::simulation::balance_report
