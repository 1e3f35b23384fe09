#include <fmt/format.h>

#include <algorithm>
#include <span>

#include "pipeline/base/embedded_files.h"
#include "pipeline/base/utf8.h"
#include "pipeline/diff/render.h"

namespace fxdb::pipeline {
namespace {

using Side = ScriptLine::Side;

constexpr std::string_view kPagePath = "pipeline/diff/page.html";
constexpr std::string_view kPlaceholder = "<!-- report -->";
/// The unchanged lines that stay in view on each side of a change.
constexpr std::size_t kContextLines = 2;
/// A fold takes a line itself.
constexpr std::size_t kFewestFolded = 2;

std::string cell(std::span<const ScriptLine> lines, std::size_t row, std::string_view tag) {
  return row < lines.size() ? fmt::format("<td class=\"{0}\"><{0}>{1}</{0}></td>", tag,
                                          escapeHtml(indented(lines[row])))
                            : "<td class=\"gap\"></td>";
}

std::string asTable(const std::string& rows) {
  return rows.empty() ? "" : concat("<table>\n", rows, "</table>\n");
}

std::string unchangedRows(std::span<const ScriptLine> lines) {
  std::string rows;
  for (const ScriptLine& line : lines) {
    rows += fmt::format("<tr><td>{0}</td><td>{0}</td></tr>\n", escapeHtml(indented(line)));
  }
  return rows;
}

/// A run of removed lines stands beside the added lines that follow it. Unchanged lines that are
/// not near either are folded.
std::string renderScript(std::span<const ScriptLine> lines) {
  const auto take = [&lines](Side side) {
    const std::span<const ScriptLine> run(
        lines.begin(),
        std::ranges::find_if(lines, [side](const ScriptLine& line) { return line.side != side; }));
    lines = lines.subspan(run.size());
    return run;
  };
  std::string html;
  std::string rows;
  while (!lines.empty()) {
    auto kept = take(Side::Both);
    const std::size_t above = rows.empty() ? 0 : kContextLines;
    const std::size_t below = lines.empty() ? 0 : kContextLines;
    if (kept.size() >= above + below + kFewestFolded) {
      const auto folded = kept.subspan(above, kept.size() - above - below);
      html += asTable(rows + unchangedRows(kept.first(above)));
      html += fmt::format("<details><summary>{} unchanged lines</summary>\n{}</details>\n",
                          folded.size(), asTable(unchangedRows(folded)));
      rows.clear();
      kept = kept.last(below);
    }
    rows += unchangedRows(kept);
    const auto removed = take(Side::Old);
    const auto added = take(Side::New);
    for (std::size_t row = 0; row < std::max(removed.size(), added.size()); ++row) {
      rows += concat("<tr>", cell(removed, row, "del"), cell(added, row, "ins"), "</tr>\n");
    }
  }
  return html + asTable(rows);
}

/// A script of an added entry has nothing to stand beside.
std::string renderNewScript(std::span<const ScriptLine> lines) {
  std::string rows;
  for (std::size_t row = 0; row < lines.size(); ++row) {
    rows += concat("<tr>", cell(lines, row, "ins"), "</tr>\n");
  }
  return asTable(rows);
}

std::string detailAsHtml(const ChangeDetail& detail, const std::string& script) {
  const bool isWorded = !detail.label.empty() || !detail.wording.empty();
  // Patch notes leave out the numbers that order a callback.
  const bool isTiming = detail.wording == kNewTiming;
  return fmt::format("<p>{} <strong>{}</strong> <small><code>{}</code>{}</small></p>\n{}",
                     escapeHtml(detail.label),
                     escapeHtml(isWorded && !isTiming ? detail.wording : describeDetail(detail)),
                     escapeHtml(detail.path),
                     escapeHtml(detail.delegate.empty() ? "" : " from " + detail.delegate),
                     script.empty() ? "" : concat("<div class=\"script\">\n", script, "</div>\n"));
}

}  // namespace

std::string escapeHtml(std::string_view text) {
  std::string escaped;
  for (const char c : printable(text)) {
    const bool isMarkup = std::string_view("<>&\"'").find(c) != std::string_view::npos;
    escaped += isMarkup ? fmt::format("&#{};", static_cast<int>(c)) : std::string(1, c);
  }
  return escaped;
}

std::string_view diffHtmlStyle() {
  const std::string_view page = embeddedFile(kPagePath);
  const std::size_t start = page.find("<style>");
  return page.substr(start, page.find("</head>") - start);
}

std::string changeAsHtml(const Change& change) {
  std::string html = fmt::format(
      "<section data-change=\"{0}\"{1}>\n<h2><span class=\"badge {0}\">{0}</span> {2} "
      "<code>{3}</code>{4} <small>{5}</small></h2>\n",
      spell(change.type), change.isBreaking ? " data-breaking" : "", escapeHtml(change.name),
      escapeHtml(change.kind + ":" + change.id),
      change.isBreaking ? " <span class=\"badge breaking\">breaking</span>" : "",
      escapeHtml(describeCircumstance(change)));
  for (const ChangeDetail& detail : change.details) {
    html += detailAsHtml(detail, renderScript(detail.lines));
  }
  for (const ChangeDetail& detail : change.contents) {
    html += detailAsHtml(detail, renderNewScript(detail.lines));
  }
  return html + "</section>\n";
}

std::string renderDiffHtml(const Difference& difference) {
  std::string report = fmt::format("<h1>{} → {}</h1>\n<p>{}</p>\n", escapeHtml(difference.oldName),
                                   escapeHtml(difference.newName), summarise(difference));
  for (const std::string& note : difference.notes) {
    report += concat("<p>Note: ", escapeHtml(note), "</p>\n");
  }
  for (const std::string& demand : difference.demands) {
    report += concat(
        "<section data-breaking><p><span class=\"badge breaking\">breaking</span> The new pack ",
        escapeHtml(demand), "</p></section>\n");
  }
  for (const Change& change : difference.changes) {
    report += changeAsHtml(change);
  }
  std::string page(embeddedFile(kPagePath));
  return page.replace(page.find(kPlaceholder), kPlaceholder.size(), report);
}

}  // namespace fxdb::pipeline
