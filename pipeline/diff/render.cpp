#include "pipeline/diff/render.h"

#include <algorithm>
#include <array>
#include <set>

#include "pipeline/base/common.h"

namespace fxdb::pipeline {

std::vector<std::string> onlyThrough(const Change& change) {
  std::set<std::string> delegates;
  for (const ChangeDetail& detail : change.details) {
    delegates.insert(detail.delegate);
  }
  if (change.type != ChangeType::Changed || delegates.contains("")) {
    return {};
  }
  return {delegates.begin(), delegates.end()};
}

std::string summarise(const Difference& difference) {
  std::string text;
  for (const ChangeType type :
       {ChangeType::Added, ChangeType::Removed, ChangeType::Changed, ChangeType::Renamed}) {
    if (const auto count = std::ranges::count(difference.changes, type, &Change::type); count > 0) {
      text += concat(text.empty() ? "" : ", ", std::to_string(count), " ", spell(type));
    }
  }
  const std::size_t breaking = difference.countBreaking();
  return concat(text.empty() ? "no changes" : text,
                breaking == 0 ? "" : "; " + std::to_string(breaking) + " breaking");
}

std::string joinWords(std::string_view first, std::string_view second) {
  return concat(first, first.empty() || second.empty() ? "" : " ", second);
}

std::string phraseOf(const ChangeDetail& detail) {
  const std::string phrase = joinWords(detail.label, detail.wording);
  return phrase.empty() ? joinWords(detail.path, describeDetail(detail)) : phrase;
}

std::string headingOf(const Change& change) {
  return change.heading.empty() ? change.kind : change.heading;
}

std::string_view spell(ChangeType type) {
  static constexpr std::array<std::string_view, 4> kNames = {"added", "removed", "changed",
                                                             "renamed"};
  return kNames[static_cast<std::size_t>(type)];
}

}  // namespace fxdb::pipeline

namespace fxdb {

std::string renderDiff(const Difference& difference, const RenderDiffOptions& options) {
  switch (options.format) {
    case DiffFormat::Stat:
      return pipeline::renderDiffStat(difference, {options.colour});
    case DiffFormat::Json:
      return pipeline::renderDiffJson(difference);
    case DiffFormat::Markdown:
      return pipeline::renderDiffMarkdown(difference, options.scripts);
    case DiffFormat::Html:
      return pipeline::renderDiffHtml(difference);
    case DiffFormat::Text:
      break;
  }
  return pipeline::renderDiffText(difference, {options.colour});
}

}  // namespace fxdb
