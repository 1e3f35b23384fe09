#include "tools/simulation/balance_report/page.h"

#include <fmt/format.h>

#include <map>
#include <string_view>
#include <vector>

#include "pipeline/diff/render.h"
#include "tools/simulation/balance_report/plots.h"
#include "tools/simulation/balance_report/wording.h"

namespace fxdb::simulation::balance_report {
namespace {

using pipeline::concat;
using pipeline::escapeHtml;

/// A longer table does not fit on a screen, and so gets an overview.
constexpr std::size_t kMostRowsAtAGlance = 20;
/// A row says this much of what changed.
constexpr std::size_t kMostPhrases = 2;

constexpr std::string_view kPageStart = R"(<!doctype html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'">
)";

// Blue and orange differ to most eyes that cannot tell red from green.
constexpr std::string_view kPageStyle = R"(<style>
  :root { --stronger: #0b62c4; --weaker: #b84a00; --quiet: #656d76; }
  @media (prefers-color-scheme: dark) { :root { --stronger: #6cb6ff; --weaker: #ffa657; --quiet: #9ea7b3; } }
  h1 { margin-bottom: 0.3rem; }
  main > h2 { font-size: 1.15rem; margin: 1.4rem 0 0.4rem; }
  .notice { border: 2px solid var(--weaker); padding: 0.4rem 0.7rem; font-weight: 600; }
  .legend, .key, .figures small { color: var(--quiet); font-size: 13px; opacity: 1; }
  .key span { margin-right: 1.4rem; white-space: nowrap; }
  .key svg { width: 2.6rem; height: 1rem; vertical-align: middle; }
  .figures { font: inherit; font-size: 14px; font-variant-numeric: tabular-nums; table-layout: auto; margin: 0.6rem 0; }
  .figures :is(td, th) { border: 0; border-bottom: 1px solid var(--line); padding: 0.25rem 0.5rem; text-align: right; vertical-align: middle; white-space: nowrap; }
  .figures .words { text-align: left; white-space: normal; overflow-wrap: anywhere; min-width: 6rem; }
  .figures thead th { position: sticky; top: 0; z-index: 1; background: Canvas; }
  .figures tbody th.words { font-weight: 600; width: 26%; min-width: 10rem; }
  .figures small { font-weight: normal; }
  .figures .what { display: block; }
  .figures .plot { position: relative; width: 26%; min-width: 13rem; padding: 0; }
  td.plot svg[role], td.plot a { position: absolute; inset: 0; width: 100%; height: 100%; }
  tbody tr:hover, tr:target { background: #8882; }
  tr { scroll-margin-top: 3rem; }
  :target > section { outline: 2px solid var(--stronger); outline-offset: 0.3rem; }
  .script td { padding-left: 1.3rem; }
  .del::before, .ins::before { content: "-"; position: absolute; margin-left: -0.9rem; }
  .ins::before { content: "+"; }
  a { color: inherit; text-decoration-color: var(--quiet); }
  svg { overflow: visible; }
  svg text { fill: var(--quiet); font-size: 12px; font-weight: normal; text-anchor: middle; }
  .axis { display: block; width: 100%; height: 1.3rem; }
  .overview { width: calc(100% - 2.5rem); height: 16rem; margin-left: 2.5rem; }
  .overview text { text-anchor: end; }
  .stronger { color: var(--stronger); }
  .weaker { color: var(--weaker); }
  .unclear { color: var(--quiet); }
  line, path, circle { stroke: currentColor; fill: currentColor; stroke-width: 2; }
  path { stroke-width: 0; }
  .unclear circle { fill: Canvas; }
  .rare line { stroke-dasharray: 3 3; }
  .overview a * { stroke-width: 1; }
  .overview a line { opacity: 0.5; }
  .grid { stroke: var(--line); stroke-width: 1; }
  .zero { stroke: var(--quiet); stroke-width: 1.5; }
</style>
)";

/// "power 40 → 60; accuracy 100 → 90".
std::string outlineOf(const Change& change) {
  std::string text;
  std::size_t count = 0;
  for (const ChangeDetail& detail : change.details) {
    if (++count > kMostPhrases) {
      return text + "; …";
    }
    text += concat(text.empty() ? "" : "; ", pipeline::phraseOf(detail));
  }
  return change.details.empty() ? std::string(pipeline::spell(change.type)) : text;
}

class Page {
 public:
  Page(const BalanceReport& report, const Difference* difference) : report_(report) {
    if (difference != nullptr) {
      for (const Change& change : difference->changes) {
        changes_.emplace(concat(change.kind, ":", change.id), &change);
      }
    }
  }

  std::string body() {
    std::string html;
    for (const Group& group : groupsOf(report_)) {
      html += table(group);
    }
    if (!html.empty()) {
      html = concat("<p class=\"legend\">", legendOf(report_), "</p>\n", plotKey(), html);
    }
    return concat(html, diffs_.empty() ? "" : "<h2>What changed</h2>\n", diffs_);
  }

 private:
  std::string table(const Group& group) {
    const Scale scale(group);
    std::string html = group.kind.empty() ? "" : concat("<h2>", escapeHtml(group.kind), "</h2>\n");
    if (group.entries.size() > kMostRowsAtAGlance) {
      html += plotOverview(group, scale, rowCount_);
    }
    html += concat(R"(<table class="figures"><thead><tr><th class="words">Entry</th>)",
                   R"(<th class="plot">)", plotAxis(scale), "</th>");
    for (const std::string& heading : headingsOfFigures(report_)) {
      html += concat("<th>", heading, "</th>");
    }
    html += "<th class=\"words\">Verdict</th></tr></thead><tbody>\n";
    for (const EntryBalance* entry : group.entries) {
      html += row(*entry, scale);
    }
    return html + "</tbody></table>\n";
  }

  /// Anchors are numbered, so that no user's text goes into one.
  std::string row(const EntryBalance& entry, const Scale& scale) {
    const std::size_t number = rowCount_++;
    std::string name = escapeHtml(nameOf(entry));
    std::string plot = plotEntry(entry, scale);
    std::string outline;
    if (const auto found = changes_.find(labelOf(entry)); found != changes_.end()) {
      name = fmt::format(R"(<a href="#diff-{}">{}</a>)", number, name);
      plot = fmt::format(R"(<a href="#diff-{}" tabindex="-1">{}</a>)", number, plot);
      outline =
          concat(R"(<small class="what">)", escapeHtml(outlineOf(*found->second)), "</small>");
      diffs_ += fmt::format("<div id=\"diff-{}\">{}</div>\n", number,
                            pipeline::changeAsHtml(*found->second));
    }
    const std::string html = fmt::format(
        R"(<tr id="entry-{}"><th scope="row" class="words">{} <small>{}</small>{}</th>)", number,
        name, escapeHtml(labelOf(entry)), outline);
    const std::vector<std::string> figures = figuresOf(entry);
    const std::string verdict = escapeHtml(describeVerdict(entry));
    if (entry.battles == 0) {
      return html + fmt::format("<td class=\"words unclear\" colspan=\"{}\">{}</td></tr>\n",
                                figures.size() + 2, verdict);
    }
    std::string cells = concat(R"(<td class="plot">)", plot, "</td>");
    for (const std::string& figure : figures) {
      cells += concat("<td>", figure, "</td>");
    }
    return concat(html, cells, R"(<td class="words">)",
                  entry.isSignificant ? concat("<strong>", verdict, "</strong>") : verdict,
                  "</td></tr>\n");
  }

  const BalanceReport& report_;
  /// By `kind:id`.
  std::map<std::string, const Change*> changes_;
  std::size_t rowCount_ = 0;
  std::string diffs_;
};

}  // namespace

std::string renderPage(const BalanceReport& report, const RenderBalanceOptions& options) {
  const std::string title = escapeHtml(titleOf(report, options));
  std::string html = concat(kPageStart, "<title>", title, "</title>\n", pipeline::diffHtmlStyle(),
                            kPageStyle, "</head>\n<body>\n<main>\n");
  html += fmt::format("<h1>{}</h1>\n<p><strong>{}</strong></p>\n<p>{}</p>\n", title,
                      countVerdicts(report), caveatOf(report));
  if (!report.isComplete) {
    html += concat("<p class=\"notice\">", kInterruption, "</p>\n");
  }
  return concat(html, Page(report, options.difference).body(), "</main>\n</body>\n</html>\n");
}

}  // namespace fxdb::simulation::balance_report
