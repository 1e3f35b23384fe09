#include "tools/lsp/problems.h"

#include <optional>
#include <string_view>
#include <utility>

#include "pipeline/base/common.h"
#include "pipeline/base/utf8.h"

namespace fxdb::lsp {
namespace {

using pipeline::concat;

int numberOf(Severity severity) {
  if (severity == Severity::Note) {
    return 3;
  }
  return severity == Severity::Error ? 1 : 2;
}

std::string describePlace(const SourceLocation& place) {
  return concat(place.file, place.line == 0 ? "" : ":" + std::to_string(place.line), ": ");
}

/// Empty unless the text suggests one name, which needs no escapes.
std::string_view suggestionIn(std::string_view text) {
  constexpr std::string_view kOpening = "did you mean '";
  const std::size_t opening = text.find(kOpening);
  if (opening == std::string_view::npos) {
    return {};
  }
  text.remove_prefix(opening + kOpening.size());
  const std::size_t end = text.find_first_of("'\"\\");
  return end != std::string_view::npos && text.substr(end) == "'?" ? text.substr(0, end) : "";
}

class ProblemMaker {
 public:
  explicit ProblemMaker(const Documents& documents) : documents_(documents), locator_(documents) {}

  void add(const Diagnostic& finding, const std::string& fallback, Problems& problems) {
    const std::optional<Location> own = locator_.locate(finding.location);
    const Location where = own.value_or(Location{fallback, {}});
    if (where.path.empty()) {
      return;
    }
    const std::string prefix = own ? "" : describePlace(finding.location);
    Problem problem{where.range, toJson([&](JsonWriter& json) {
                      writeRange(where.range, json.beginObject().key("range"));
                      writeMembers(finding, prefix + finding.message, json);
                      json.endObject();
                    })};
    if (!finding.edits.empty()) {
      addFix(finding, problem);
    } else if (own && finding.location.line > 0) {
      addSuggestion(finding, *own, problem);
    }
    problems[where.path].push_back(std::move(problem));
  }

 private:
  void writeMembers(const Diagnostic& finding, std::string message, JsonWriter& json) {
    json.key("severity").integer(numberOf(finding.severity)).key("source").string("fxdb");
    if (!finding.code.empty()) {
      json.key("code").string(finding.code);
    }
    json.key("relatedInformation").beginArray();
    for (const Diagnostic::Note& note : finding.notes) {
      if (const std::optional<Location> where = locator_.locate(note.location)) {
        writeLocation(*where, documents_, json.beginObject().key("location"));
        json.key("message").string(note.message).endObject();
      } else {
        message += concat("\nnote: ", describePlace(note.location), note.message);
      }
    }
    json.endArray();
    json.key("message").string(
        concat(message, finding.help.empty() ? "" : "\nhelp: ", finding.help));
  }

  void addFix(const Diagnostic& finding, Problem& problem) {
    for (const Diagnostic::Edit& edit : finding.edits) {
      const std::optional<Location> where = locator_.locate(edit.location);
      if (!where) {
        problem.fix.clear();
        return;
      }
      problem.fix.push_back({*where, edit.replacement});
    }
    problem.fixTitle = titleOfFix(finding);
    problem.isFixCertain = true;
  }

  /// `check --fix` does not guess at a misspelt name, but here the user chooses.
  void addSuggestion(const Diagnostic& finding, const Location& where, Problem& problem) {
    const std::string_view meant =
        suggestionIn(finding.help.empty() ? finding.message : finding.help);
    if (meant.empty()) {
      return;
    }
    const pipeline::SourceFile& file = *locator_.read(where.path);
    const std::uint32_t start = locator_.offsetOf(file, where.range.start);
    std::string_view written =
        file.text().substr(start, locator_.offsetOf(file, where.range.end) - start);
    const bool isString = written.size() > 2 && written.starts_with('"') && written.ends_with('"');
    if (isString) {
      written = written.substr(1, written.size() - 2);
    }
    // The place may be more than the name that the suggestion is for.
    if (written != meant && finding.message.find(pipeline::quote(written)) != std::string::npos) {
      problem.fix.push_back({where, isString ? concat("\"", meant, "\"") : std::string(meant)});
      problem.fixTitle = "Change to " + pipeline::quote(meant);
    }
  }

  static std::string titleOfFix(const Diagnostic& finding) {
    const Diagnostic::Edit& edit = finding.edits.front();
    if (finding.edits.size() > 1 || edit.replacement.empty()) {
      return "Fix: " + (finding.help.empty() ? finding.message : finding.help);
    }
    return (edit.location.length == 0 ? "Insert " : "Change to ") +
           pipeline::quote(edit.replacement);
  }

  const Documents& documents_;
  Locator locator_;
};

}  // namespace

Problems toProblems(std::span<const Diagnostic> findings, const Documents& documents,
                    const std::string& fallback) {
  ProblemMaker maker(documents);
  Problems problems;
  for (const Diagnostic& finding : findings) {
    maker.add(finding, fallback, problems);
  }
  return problems;
}

}  // namespace fxdb::lsp
