#include <algorithm>

#include "pipeline/base/utf8.h"
#include "pipeline/describe/markdown.h"
#include "pipeline/diff/render.h"

namespace fxdb::pipeline {
namespace {

/// `hit_effect.boosts.atk` reads as "hit effect boosts atk".
std::string asWords(std::string path) {
  constexpr std::string_view kCallbacks = "callbacks.";
  for (const std::string_view noise : {std::string_view("effect.callbacks."), kCallbacks}) {
    if (const std::size_t start = path.find(noise);
        start != std::string::npos && (start == 0 || noise == kCallbacks)) {
      path.erase(start, noise.size());
    }
  }
  std::ranges::replace_if(path, [](char c) { return c == '_' || c == '.'; }, ' ');
  return path;
}

std::string headingOf(const std::string& kind) {
  std::string heading = asWords(kind);
  if (!heading.empty() && heading[0] >= 'a' && heading[0] <= 'z') {
    heading[0] = static_cast<char>(heading[0] - 'a' + 'A');
  }
  return heading + " changes";
}

/// Every line starts with its mark, indented too far to close the fence unless it is a real one.
std::string renderScript(const ChangeDetail& detail) {
  std::string body;
  for (const ScriptLine& line : detail.lines) {
    body += concat("  ", std::string(1, markOf(line)), " ", printable(indented(line)), "\n");
  }
  std::string fence = "```";
  while (body.find(fence) != std::string::npos) {
    fence += fence;
  }
  return body.empty() ? "" : concat("  ", fence, "diff\n", body, "  ", fence, "\n");
}

std::string changeAsMarkdown(const Change& change) {
  std::vector<std::string> parts;
  if (change.type == ChangeType::Added || change.type == ChangeType::Removed) {
    parts.emplace_back(change.type == ChangeType::Added ? "new" : "removed");
  }
  std::string scripts;
  for (const ChangeDetail& detail : change.details) {
    parts.push_back(
        concat(asWords(detail.path), detail.path.empty() ? "" : " ", describeDetail(detail)));
    scripts += detail.delegate.empty() ? renderScript(detail) : "";
  }
  if (const std::string circumstance = describeCircumstance(change); !circumstance.empty()) {
    // The line starts with the name, and so has not given the new id.
    parts.push_back(change.type == ChangeType::Renamed ? concat(circumstance, " to ", change.id)
                                                       : circumstance);
  }
  std::string text = markdownLineStart(change.name);
  for (const std::string& part : parts) {
    text += (&part == parts.data() ? ": " : "; ") + markdownText(part);
  }
  return concat("- ", text, change.isBreaking ? " (**breaking**)" : "", "\n", scripts);
}

}  // namespace

std::string renderDiffMarkdown(const Difference& difference) {
  std::string text =
      concat("# Changes from ", markdownText(difference.oldName), " to ",
             markdownText(difference.newName), "\n\n", "In all: ", summarise(difference), ".\n");
  for (const std::string& note : difference.notes) {
    text += concat("\nNote: ", markdownText(note), ".\n");
  }
  text += difference.demands.empty() ? "" : "\n## Breaking for the game's code\n\n";
  for (const std::string& demand : difference.demands) {
    text += concat("- The new pack ", markdownText(demand), "\n");
  }
  const std::string* kind = nullptr;
  for (const Change& change : difference.changes) {
    if (kind == nullptr || *kind != change.kind) {
      kind = &change.kind;
      text += concat("\n## ", markdownText(headingOf(*kind)), "\n\n");
    }
    text += changeAsMarkdown(change);
  }
  return text;
}

}  // namespace fxdb::pipeline
