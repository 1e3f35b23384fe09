#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <vector>

#include "fxdb/balance_report.h"
#include "pipeline/base/json_writer.h"
#include "pipeline/base/utf8.h"
#include "pipeline/describe/markdown.h"
#include "pipeline/diagnostics/colour.h"
#include "tools/simulation/balance_report/page.h"
#include "tools/simulation/balance_report/wording.h"
#include "tools/simulation/player_names.h"

namespace fxdb::simulation::balance_report {
namespace {

using pipeline::concat;
using pipeline::markdownText;
using pipeline::printable;

using Cells = std::vector<std::string>;

/// The first column is set to the left, and the others to the right.
std::vector<std::string> alignColumns(const std::vector<Cells>& rows) {
  std::vector<std::string> lines(rows.size());
  for (std::size_t column = 0; column < rows.front().size(); ++column) {
    std::size_t width = 0;
    for (const Cells& row : rows) {
      width = std::max(width, pipeline::countCharacters(row[column]));
    }
    for (std::size_t row = 0; row < rows.size(); ++row) {
      const std::string& cell = rows[row][column];
      const std::string padding(width - pipeline::countCharacters(cell), ' ');
      lines[row] += column == 0 ? cell + padding : concat("  ", padding, cell);
    }
  }
  return lines;
}

std::string paintVerdict(const EntryBalance& entry, const pipeline::Palette& palette) {
  const std::string words = printable(describeVerdict(entry));
  const Verdict verdict = verdictOf(entry);
  if (verdict == Verdict::Stronger) {
    return palette.cyan(words);
  }
  return verdict == Verdict::Weaker ? palette.yellow(words) : palette.dim(words);
}

std::string tableAsText(const BalanceReport& report, const Group& group,
                        const pipeline::Palette& palette) {
  std::vector<Cells> rows = {headingsOfFigures(report)};
  rows.back().insert(rows.back().begin(), "Entry");
  for (const EntryBalance* entry : group.entries) {
    rows.push_back(figuresOf(*entry));
    rows.back().insert(rows.back().begin(), printable(labelOf(*entry)));
  }
  const std::vector<std::string> lines = alignColumns(rows);
  std::string text = concat("\n", palette.bold(lines.front()), "\n");
  for (std::size_t index = 0; index < group.entries.size(); ++index) {
    text += concat(lines[index + 1], "  ", paintVerdict(*group.entries[index], palette), "\n");
  }
  return text;
}

std::string wrapSentences(std::string text) {
  constexpr std::size_t kWidth = 100;
  for (std::size_t start = 0; text.size() - start > kWidth;) {
    const std::size_t space = text.rfind(' ', start + kWidth);
    text.at(space) = '\n';
    start = space + 1;
  }
  return text + "\n";
}

std::string reportAsText(const BalanceReport& report, const RenderBalanceOptions& options) {
  const pipeline::Palette palette{options.colour};
  std::string text =
      concat(palette.bold(printable(titleOf(report, options))), ": ", countVerdicts(report), "\n");
  if (!report.isComplete) {
    text += palette.red(kInterruption) + "\n";
  }
  for (const Group& group : groupsOf(report)) {
    text += tableAsText(report, group, palette);
  }
  if (report.entries.empty()) {
    return text;
  }
  return concat(text, "\n", wrapSentences(legendOf(report)), wrapSentences(caveatOf(report)));
}

std::string rowAsMarkdown(std::string_view entry, const Cells& figures, std::string_view verdict) {
  std::string row = concat("| ", entry, " | ");
  for (const std::string& figure : figures) {
    row += figure + " | ";
  }
  return concat(row, verdict, " |\n");
}

std::string reportAsMarkdown(const BalanceReport& report, const RenderBalanceOptions& options) {
  std::string text =
      concat("# ", markdownText(titleOf(report, options)), "\n\n", countVerdicts(report), "\n");
  if (!report.isComplete) {
    text += concat("\n**", kInterruption, "**\n");
  }
  const Cells headings = headingsOfFigures(report);
  for (const Group& group : groupsOf(report)) {
    text += group.kind.empty() ? "\n" : concat("\n## ", markdownText(group.kind), "\n\n");
    text += rowAsMarkdown("Entry", headings, "Verdict");
    text += rowAsMarkdown("---", Cells(headings.size(), "--:"), "---");
    for (const EntryBalance* entry : group.entries) {
      const std::string_view stress = entry->isSignificant ? "**" : "";
      text += rowAsMarkdown(
          concat(markdownText(nameOf(*entry)), " ", pipeline::markdownCode(labelOf(*entry))),
          figuresOf(*entry), concat(stress, markdownText(describeVerdict(*entry)), stress));
    }
  }
  return concat(text, "\n", legendOf(report), "\n", caveatOf(report), "\n");
}

std::string shareAsJson(double share) {
  return std::isfinite(share) ? fmt::format("{:.9g}", share) : "null";
}

void writeEntry(const EntryBalance& entry, pipeline::JsonWriter& json) {
  const bool isMeasured = entry.battles != 0;
  json.beginObject().key("kind").string(entry.kind).key("id").string(entry.id);
  json.key("name").string(nameOf(entry));
  json.key("old").raw(shareAsJson(entry.before)).key("new").raw(shareAsJson(entry.after));
  // Without a battle, any change is possible.
  json.key("interval").beginArray(true).raw(shareAsJson(isMeasured ? entry.low : -1));
  json.raw(shareAsJson(isMeasured ? entry.high : 1)).endArray();
  json.key("significant").boolean(entry.isSignificant).key("battles").count(entry.battles);
  json.key("usage").raw(shareAsJson(entry.usage)).key("hardly_used").boolean(entry.isHardlyUsed);
  if (!entry.obstacle.empty()) {
    json.key("obstacle").string(entry.obstacle);
  }
  if (!entry.note.empty()) {
    json.key("note").string(entry.note);
  }
  json.endObject();
}

std::string reportAsJson(const BalanceReport& report) {
  pipeline::JsonWriter json(pipeline::JsonWriter::Style::Indented);
  json.beginObject().key("ranking").boolean(report.isRanking);
  json.key("complete").boolean(report.isComplete).key("players").beginArray(true);
  for (const battle::ComputerOptions& player : report.players) {
    json.string(core::spellPlayer(player));
  }
  json.endArray().key("note").string(caveatOf(report)).key("seed").count(report.seed);
  json.key("confidence").raw(shareAsJson(report.confidence));
  json.key("margin").raw(shareAsJson(report.margin)).key("entries").beginArray();
  for (const EntryBalance& entry : report.entries) {
    writeEntry(entry, json);
  }
  return json.endArray().endObject().text() + "\n";
}

}  // namespace
}  // namespace fxdb::simulation::balance_report

namespace fxdb::simulation {

std::string renderBalance(const BalanceReport& report, const RenderBalanceOptions& options) {
  switch (options.format) {
    case BalanceFormat::Json:
      return balance_report::reportAsJson(report);
    case BalanceFormat::Markdown:
      return balance_report::reportAsMarkdown(report, options);
    case BalanceFormat::Html:
      return balance_report::renderPage(report, options);
    case BalanceFormat::Text:
      break;
  }
  return balance_report::reportAsText(report, options);
}

}  // namespace fxdb::simulation
