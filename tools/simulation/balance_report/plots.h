#pragma once

#include <cstddef>
#include <string>
#include <vector>

#include "tools/simulation/balance_report/wording.h"

// Inline SVG. Places are percentages, so a plot stretches and its marks and letters do not.

namespace fxdb::simulation::balance_report {

/// A round range of percentage points that holds 0 and the intervals of a group.
class Scale {
 public:
  explicit Scale(const Group& group);

  std::vector<int> ticks() const;
  /// From the low end, in percent of the plot.
  double place(double points) const;

 private:
  int step_ = 1;
  int lowest_ = -1;
  int highest_ = 1;
};

/// The labels that stand above a column of `plotEntry`.
std::string plotAxis(const Scale& scale);
/// A mark at the change, on a line for its interval. Its shape gives the verdict.
std::string plotEntry(const EntryBalance& entry, const Scale& scale);
/// All the measured entries side by side. Each links to `#entry-N`, counted from `firstNumber`.
std::string plotOverview(const Group& group, const Scale& scale, std::size_t firstNumber);
/// What the marks mean.
std::string plotKey();

}  // namespace fxdb::simulation::balance_report
