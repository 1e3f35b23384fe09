#include "tools/simulation/balance_report/plots.h"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <string_view>

#include "pipeline/diff/render.h"

namespace fxdb::simulation::balance_report {
namespace {

constexpr int kMostSteps = 6;
/// In percent of a plot, so that the labels at its ends fit.
constexpr double kMargin = 6;

double pointsOf(double change) {
  return std::isnan(change) ? 0 : 100 * std::clamp(change, -1., 1.);
}

std::string_view classOf(Verdict verdict) {
  if (verdict == Verdict::Stronger) {
    return "stronger";
  }
  return verdict == Verdict::Weaker ? "weaker" : "unclear";
}

std::string classesOf(const EntryBalance& entry) {
  return fmt::format("{}{}", classOf(verdictOf(entry)), entry.isHardlyUsed ? " rare" : "");
}

std::string markAt(double place, Verdict verdict) {
  std::string_view shape = R"(<circle r="4.5"/>)";
  if (verdict != Verdict::Unclear) {
    shape = verdict == Verdict::Stronger ? R"(<path d="M7 0-5-6v12z"/>)"
                                         : R"(<path d="M-7 0 5-6v12z"/>)";
  }
  return fmt::format(R"(<svg x="{:.2f}%" y="50%">{}</svg>)", place, shape);
}

std::string intervalLine(double low, double high) {
  return fmt::format(R"(<line x1="{:.2f}%" x2="{:.2f}%" y1="50%" y2="50%"/>)", low, high);
}

std::string tickLabel(int tick) { return tick == 0 ? "0" : fmt::format("{:+}", tick); }

std::string_view tickClass(int tick) { return tick == 0 ? "zero" : "grid"; }

std::string tooltipOf(const EntryBalance& entry) {
  return pipeline::escapeHtml(fmt::format("{}: {} ({}), {}", nameOf(entry),
                                          asPoints(entry.after - entry.before),
                                          describeInterval(entry), describeVerdict(entry)));
}

}  // namespace

Scale::Scale(const Group& group) {
  double least = -1;
  double most = 1;
  for (const EntryBalance* entry : group.entries) {
    if (entry->battles != 0) {
      least = std::min(least, pointsOf(entry->low));
      most = std::max(most, pointsOf(entry->high));
    }
  }
  for (const int step : {1, 2, 5, 10, 20, 50}) {
    step_ = step;
    lowest_ = static_cast<int>(std::floor(least / step)) * step;
    highest_ = static_cast<int>(std::ceil(most / step)) * step;
    if (highest_ - lowest_ <= kMostSteps * step) {
      break;
    }
  }
}

std::vector<int> Scale::ticks() const {
  std::vector<int> all;
  for (int tick = lowest_; tick <= highest_; tick += step_) {
    all.push_back(tick);
  }
  return all;
}

double Scale::place(double points) const {
  const double share = std::clamp((points - lowest_) / (highest_ - lowest_), 0., 1.);
  return kMargin + (share * (100 - (2 * kMargin)));
}

std::string plotAxis(const Scale& scale) {
  std::string svg = R"(<svg class="axis" role="img" aria-label="Change in percentage points">)";
  for (const int tick : scale.ticks()) {
    svg +=
        fmt::format(R"(<text x="{:.2f}%" y="75%">{}</text>)", scale.place(tick), tickLabel(tick));
  }
  return svg + "</svg>";
}

std::string plotEntry(const EntryBalance& entry, const Scale& scale) {
  std::string svg = fmt::format(R"(<svg role="img"><title>{}</title>)", tooltipOf(entry));
  for (const int tick : scale.ticks()) {
    svg += fmt::format(R"(<line class="{0}" x1="{1:.2f}%" x2="{1:.2f}%" y2="100%"/>)",
                       tickClass(tick), scale.place(tick));
  }
  return svg +
         fmt::format(
             R"(<g class="{}">{}{}</g></svg>)", classesOf(entry),
             intervalLine(scale.place(pointsOf(entry.low)), scale.place(pointsOf(entry.high))),
             markAt(scale.place(pointsOf(entry.after - entry.before)), verdictOf(entry)));
}

std::string plotOverview(const Group& group, const Scale& scale, std::size_t firstNumber) {
  const auto heightOf = [&scale](double change) { return 100 - scale.place(pointsOf(change)); };
  std::string svg = R"(<svg class="overview" aria-label="All the entries, strongest first">)";
  for (const int tick : scale.ticks()) {
    svg += fmt::format(R"(<line class="{0}" x2="100%" y1="{1:.2f}%" y2="{1:.2f}%"/>)"
                       R"(<text x="-6" y="{1:.2f}%" dy="4">{2}</text>)",
                       tickClass(tick), 100 - scale.place(tick), tickLabel(tick));
  }
  const auto measured = static_cast<std::size_t>(std::ranges::count_if(
      group.entries, [](const EntryBalance* entry) { return entry->battles != 0; }));
  for (std::size_t index = 0; index < measured; ++index) {
    const EntryBalance& entry = *group.entries[index];
    const double across = 100 * (static_cast<double>(index) + 0.5) / static_cast<double>(measured);
    svg += fmt::format(
        "\n"
        R"(<a href="#entry-{0}" class="{1}" tabindex="-1"><title>{2}</title>)"
        R"(<line x1="{3:.2f}%" x2="{3:.2f}%" y1="{4:.2f}%" y2="{5:.2f}%"/>)"
        R"(<circle cx="{3:.2f}%" cy="{6:.2f}%" r="2.5"/></a>)",
        firstNumber + index, classesOf(entry), tooltipOf(entry), across, heightOf(entry.low),
        heightOf(entry.high), heightOf(entry.after - entry.before));
  }
  return svg + "</svg>\n";
}

std::string plotKey() {
  const auto sample = [](Verdict verdict, std::string_view more, std::string_view meaning) {
    return fmt::format(R"(<span><svg aria-hidden="true" class="{}{}">{}{}</svg> {}</span>)",
                       classOf(verdict), more, intervalLine(0, 100), markAt(50, verdict), meaning);
  };
  return fmt::format("<p class=\"key\">{}{}{}{}</p>\n", sample(Verdict::Stronger, "", "stronger"),
                     sample(Verdict::Weaker, "", "weaker"),
                     sample(Verdict::Unclear, "", "unclear: the interval holds 0"),
                     sample(Verdict::Unclear, " rare", "hardly used"));
}

}  // namespace fxdb::simulation::balance_report
