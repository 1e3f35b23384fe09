#include <fmt/format.h>

#include <algorithm>
#include <span>

#include "pipeline/base/embedded_files.h"
#include "pipeline/base/utf8.h"
#include "pipeline/diff/render.h"

namespace fxdb::pipeline {
namespace {

using Side = ScriptLine::Side;

constexpr std::string_view kPlaceholder = "<!-- report -->";

std::string escape(std::string_view text) {
  std::string escaped;
  for (const char c : printable(text)) {
    const bool isMarkup = std::string_view("<>&\"'").find(c) != std::string_view::npos;
    escaped += isMarkup ? fmt::format("&#{};", static_cast<int>(c)) : std::string(1, c);
  }
  return escaped;
}

std::string cell(std::span<const ScriptLine> lines, std::size_t row, std::string_view tag) {
  return row < lines.size() ? fmt::format("<td class=\"{0}\"><{0}>{1}</{0}></td>", tag,
                                          escape(indented(lines[row])))
                            : "<td class=\"gap\"></td>";
}

/// A run of removed lines stands beside the added lines that follow it.
std::string renderScript(std::span<const ScriptLine> lines) {
  const auto take = [&lines](Side side) {
    const std::span<const ScriptLine> run(
        lines.begin(),
        std::ranges::find_if(lines, [side](const ScriptLine& line) { return line.side != side; }));
    lines = lines.subspan(run.size());
    return run;
  };
  std::string rows;
  while (!lines.empty()) {
    for (const ScriptLine& line : take(Side::Both)) {
      rows += fmt::format("<tr><td>{0}</td><td>{0}</td></tr>\n", escape(indented(line)));
    }
    const auto removed = take(Side::Old);
    const auto added = take(Side::New);
    for (std::size_t row = 0; row < std::max(removed.size(), added.size()); ++row) {
      rows += concat("<tr>", cell(removed, row, "del"), cell(added, row, "ins"), "</tr>\n");
    }
  }
  return rows.empty() ? "" : concat("<table>\n", rows, "</table>\n");
}

std::string changeAsHtml(const Change& change) {
  std::string html = fmt::format(
      "<section data-change=\"{0}\"{1}>\n<h2><span class=\"badge {0}\">{0}</span> {2} "
      "<code>{3}</code>{4} <small>{5}</small></h2>\n",
      spell(change.type), change.isBreaking ? " data-breaking" : "", escape(change.name),
      escape(change.kind + ":" + change.id),
      change.isBreaking ? " <span class=\"badge breaking\">breaking</span>" : "",
      escape(describeCircumstance(change)));
  for (const ChangeDetail& detail : change.details) {
    html += fmt::format("<p><code>{}</code> {} <small>{}</small></p>\n{}", escape(detail.path),
                        escape(describeDetail(detail)),
                        escape(detail.delegate.empty() ? "" : "from " + detail.delegate),
                        renderScript(detail.lines));
  }
  return html + "</section>\n";
}

}  // namespace

std::string renderDiffHtml(const Difference& difference) {
  std::string report = fmt::format("<h1>{} → {}</h1>\n<p>{}</p>\n", escape(difference.oldName),
                                   escape(difference.newName), summarise(difference));
  for (const std::string& note : difference.notes) {
    report += concat("<p>Note: ", escape(note), "</p>\n");
  }
  for (const std::string& demand : difference.demands) {
    report += concat(
        "<section data-breaking><p><span class=\"badge breaking\">breaking</span> The new pack ",
        escape(demand), "</p></section>\n");
  }
  for (const Change& change : difference.changes) {
    report += changeAsHtml(change);
  }
  std::string page(embeddedFile("pipeline/diff/page.html"));
  return page.replace(page.find(kPlaceholder), kPlaceholder.size(), report);
}

}  // namespace fxdb::pipeline
