#include "tools/lsp/problems.h"

#include <optional>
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
    addFix(finding, problem);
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
    if (!problem.fix.empty()) {
      problem.fixTitle = titleOfFix(finding);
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
