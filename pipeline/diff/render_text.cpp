#include <fmt/format.h>

#include <array>
#include <map>

#include "pipeline/base/utf8.h"
#include "pipeline/diagnostics/suggest.h"
#include "pipeline/diff/render.h"

namespace fxdb::pipeline {
namespace {

std::string paintByMark(char mark, const std::string& text, const Palette& palette) {
  if (mark == '+' || mark == '-') {
    return mark == '+' ? palette.green(text) : palette.red(text);
  }
  return mark == ' ' ? palette.dim(text) : palette.yellow(text);
}

std::string renderChange(const Change& change, const Palette& palette) {
  const char mark = std::string_view("+-~>")[static_cast<std::size_t>(change.type)];
  const std::string circumstance = describeCircumstance(change);
  std::string text = concat(
      paintByMark(mark, printable(fmt::format("{} {}:{}", mark, change.kind, change.id)), palette),
      change.name == change.id ? "" : " " + printable(change.name),
      circumstance.empty() ? "" : " (" + printable(circumstance) + ")",
      change.isBreaking ? " " + palette.red("[breaking]") : "", "\n");
  for (const ChangeDetail& detail : change.details) {
    text += printable(concat("    ", detail.path, ": ", describeDetail(detail),
                             detail.delegate.empty() ? "" : " (from " + detail.delegate + ")")) +
            "\n";
    for (const ScriptLine& line : detail.lines) {
      text += concat(
          "      ",
          paintByMark(markOf(line), printable(fmt::format("{} {}", markOf(line), indented(line))),
                      palette),
          "\n");
    }
  }
  return text;
}

std::string renderEnding(const Difference& difference, const Palette& palette) {
  std::string text = difference.changes.empty() ? "" : "\n";
  for (const std::string& demand : difference.demands) {
    text += concat(palette.red("[breaking]"), " the new pack ", printable(demand), "\n");
  }
  for (const std::string& note : difference.notes) {
    text += concat("note: ", printable(note), "\n");
  }
  return concat(text, palette.bold(summarise(difference)), "\n");
}

}  // namespace

std::string describeDetail(const ChangeDetail& detail) {
  if (detail.form == ChangeDetail::Form::Callback) {
    if (detail.before && detail.after) {
      return "script changed";
    }
    return detail.after ? "added" : "removed";
  }
  const auto text = [](const std::optional<ShownValue>& side) {
    if (!side) {
      return std::string("none");
    }
    return side->text.empty() ? side->json : side->text;
  };
  if (detail.form == ChangeDetail::Form::SetMember) {
    return detail.after ? "gains " + text(detail.after) : "loses " + text(detail.before);
  }
  // The number 1 and the string "1" read alike.
  const bool looksAlike =
      detail.before && detail.after && detail.before->text == detail.after->text;
  return looksAlike ? concat(detail.before->json, " → ", detail.after->json)
                    : concat(text(detail.before), " → ", text(detail.after));
}

std::string describeCircumstance(const Change& change) {
  if (change.type == ChangeType::Renamed) {
    return "renamed from " + change.oldId;
  }
  const std::vector<std::string> delegates = onlyThrough(change);
  return delegates.empty() ? "" : "only through " + listWords(delegates, "and");
}

std::string indented(const ScriptLine& line) {
  return std::string(2 * line.depth, ' ') + line.text;
}

char markOf(const ScriptLine& line) {
  return std::string_view(" -+")[static_cast<std::size_t>(line.side)];
}

std::string renderDiffText(const Difference& difference, const Palette& palette) {
  std::string text;
  for (const Change& change : difference.changes) {
    text += renderChange(change, palette);
  }
  return text + renderEnding(difference, palette);
}

std::string renderDiffStat(const Difference& difference, const Palette& palette) {
  constexpr std::string_view kRow = "{:<14}{:>8}{:>9}{:>9}{:>9}\n";
  std::map<std::string, std::array<std::size_t, 4>> counts;
  for (const Change& change : difference.changes) {
    ++counts[printable(change.kind)][static_cast<std::size_t>(change.type)];
  }
  std::string text =
      counts.empty() ? "" : fmt::format(kRow, "kind", "added", "removed", "changed", "renamed");
  for (const auto& [kind, row] : counts) {
    text += fmt::format(kRow, kind, row[0], row[1], row[2], row[3]);
  }
  return text + renderEnding(difference, palette);
}

}  // namespace fxdb::pipeline
