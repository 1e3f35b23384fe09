#include <algorithm>
#include <span>

#include "pipeline/base/common.h"
#include "pipeline/base/utf8.h"
#include "pipeline/describe/markdown.h"
#include "pipeline/diff/render.h"

namespace fxdb::pipeline {
namespace {

/// With more phrases than these, each gets a line of its own.
constexpr std::size_t kMostChangesInALine = 4;
constexpr std::size_t kMostContentsInALine = 16;

/// Every line starts with its mark, indented too far to close the fence unless it is a real one.
std::string fencedScript(const ChangeDetail& detail, std::string_view indent) {
  std::string body;
  for (const ScriptLine& line : detail.lines) {
    body += concat(indent, std::string(1, markOf(line)), " ", printable(indented(line)), "\n");
  }
  std::string fence = "```";
  while (body.find(fence) != std::string::npos) {
    fence += fence;
  }
  return body.empty() ? "" : concat(indent, fence, "diff\n", body, indent, fence, "\n");
}

/// Not yet escaped.
struct Phrase {
  std::string text;
  /// Null unless a script goes under it.
  const ChangeDetail* script = nullptr;
};

/// Details that follow one another with one label share it.
std::vector<Phrase> phrasesOf(std::span<const ChangeDetail> details, bool scripts) {
  std::vector<Phrase> phrases;
  const ChangeDetail* last = nullptr;
  for (const ChangeDetail& detail : details) {
    if (detail.isTechnical && !scripts) {
      continue;
    }
    const bool hasScript = scripts && !detail.lines.empty() && detail.delegate.empty();
    if (last == nullptr || detail.label.empty() || detail.label != last->label || hasScript) {
      phrases.push_back({phraseOf(detail), hasScript ? &detail : nullptr});
    } else if (detail.wording != last->wording) {
      phrases.back().text += (last->wording.empty() ? " " : ", ") + detail.wording;
    }
    last = &detail;
  }
  return phrases;
}

std::string phrasesAsList(const std::vector<Phrase>& phrases, const std::string& indent) {
  std::string text;
  for (const Phrase& phrase : phrases) {
    text += concat(indent, "- ", markdownLineStart(phrase.text), "\n",
                   phrase.script == nullptr ? "" : fencedScript(*phrase.script, indent + "  "));
  }
  return text;
}

std::vector<Phrase> phrasesOf(const Change& change, bool scripts) {
  const bool isDescribed = !change.contents.empty();
  std::vector<Phrase> phrases = phrasesOf(isDescribed ? change.contents : change.details, scripts);
  if (change.type == ChangeType::Renamed) {
    // The line starts with the name, and so has not given the new id.
    phrases.push_back({concat(describeCircumstance(change), " to ", change.id)});
  } else if (scripts && !onlyThrough(change).empty()) {
    phrases.push_back({describeCircumstance(change)});
  } else if (phrases.empty() && change.type == ChangeType::Changed) {
    phrases.push_back({"technical changes only"});
  }
  return phrases;
}

std::string entryAsMarkdown(const Change& change, bool scripts) {
  const std::vector<Phrase> phrases = phrasesOf(change, scripts);
  const std::size_t most =
      change.type == ChangeType::Added ? kMostContentsInALine : kMostChangesInALine;
  const auto hasScript = [](const Phrase& phrase) { return phrase.script != nullptr; };
  std::string text = "- " + markdownLineStart(change.name.empty() ? change.id : change.name);
  if (phrases.size() > most || std::ranges::any_of(phrases, hasScript)) {
    return concat(text, ":\n", phrasesAsList(phrases, "  "));
  }
  for (const Phrase& phrase : phrases) {
    text += (&phrase == phrases.data() ? ": " : "; ") + markdownText(phrase.text);
  }
  return text + "\n";
}

std::string_view subheadingOf(const Change& change) {
  if (change.type == ChangeType::Added) {
    return "New";
  }
  return change.type == ChangeType::Removed ? "Removed" : "Changed";
}

/// The entries of one kind, the aliases, or one table.
std::string groupAsMarkdown(std::span<const Change> changes, bool scripts) {
  const Change& first = changes.front();
  std::string text = concat("\n## ", markdownText(headingOf(first)), "\n");
  if (first.kind == "table" && !first.heading.empty()) {
    const std::string list = phrasesAsList(phrasesOf(first, scripts), "");
    const bool isChanged = first.type == ChangeType::Changed;
    return concat(text, isChanged ? "" : concat("\n", subheadingOf(first), ".\n"),
                  list.empty() ? "" : "\n", list);
  }
  for (const std::string_view subheading : {"New", "Changed", "Removed"}) {
    std::string list;
    for (const Change& change : changes) {
      list += subheadingOf(change) == subheading ? entryAsMarkdown(change, scripts) : "";
    }
    text += list.empty() ? "" : concat("\n### ", subheading, "\n\n", list);
  }
  return text;
}

std::string notesForDevelopers(const Difference& difference, bool scripts) {
  std::string list;
  for (const std::string& demand : difference.demands) {
    list += concat("- **Breaking:** the new pack ", markdownText(demand), ".\n");
  }
  for (const Change& change : difference.changes) {
    if (change.isBreaking) {
      const std::string id =
          concat(change.kind, ":", change.oldId.empty() ? change.id : change.oldId);
      list += concat("- **Breaking:** ", markdownCode(id, false), " is no longer found.\n");
    }
  }
  if (scripts) {
    for (const std::string& note : difference.notes) {
      list += concat("- Note: ", markdownText(note), ".\n");
    }
  }
  return list.empty() ? "" : "\n## For developers\n\n" + list;
}

}  // namespace

std::string renderDiffMarkdown(const Difference& difference, bool scripts) {
  std::string text =
      concat("# Changes from ", markdownText(difference.oldName), " to ",
             markdownText(difference.newName), "\n\n", "In all: ", summarise(difference), ".\n");
  for (std::span<const Change> rest = difference.changes; !rest.empty();) {
    const Change& first = rest.front();
    const auto end = std::ranges::find_if(rest.subspan(1), [&first](const Change& change) {
      return change.kind != first.kind || (first.kind == "table" && !first.heading.empty());
    });
    const std::span<const Change> group(rest.begin(), end);
    text += groupAsMarkdown(group, scripts);
    rest = rest.subspan(group.size());
  }
  return text + notesForDevelopers(difference, scripts);
}

}  // namespace fxdb::pipeline
