// Chooses the excerpt that decides one file's findings, and tells when no excerpt can.

#include <algorithm>
#include <utility>

#include "pipeline/base/limits.h"
#include "pipeline/diagnostics/waivers.h"
#include "pipeline/driver/root_stack.h"
#include "pipeline/driver/severities.h"
#include "pipeline/editor/analysis.h"
#include "pipeline/editor/excerpt.h"
#include "pipeline/json/encoding.h"

namespace fxdb::pipeline {
namespace {

/// Adds all that can be reached by links.
void followLinks(const EntryLinks& links, EntryNames& names) {
  std::vector<std::string_view> waiting(names.begin(), names.end());
  while (!waiting.empty()) {
    auto [link, end] = links.equal_range(waiting.back());
    waiting.pop_back();
    for (; link != end; ++link) {
      if (names.insert(link->second).second) {
        waiting.emplace_back(link->second);
      }
    }
  }
}

void addLinked(const EntryLinks& links, const EntryNames& from, EntryNames& names) {
  for (const std::string& name : from) {
    for (auto [link, end] = links.equal_range(name); link != end; ++link) {
      names.insert(link->second);
    }
  }
}

bool isAnyOf(const Diagnostic& finding, std::initializer_list<Code> codes) {
  return std::ranges::any_of(codes, [&](Code code) { return finding.code == infoOf(code).name; });
}

class EditedFileChecker {
 public:
  EditedFileChecker(const Analysis& last, std::size_t file, const LoadedFile& loaded)
      : last_(last),
        survey_(*last.survey),
        whole_(*last.content),
        file_(survey_.workings.filesRead[file]),
        sources_{survey_, file, loaded} {}

  std::optional<std::vector<Diagnostic>> check() {
    if (!sources_.loaded.document) {
      Report report = startReport();
      return finish(report);
    }
    if (!chooseEntries()) {
      return std::nullopt;
    }
    // Only reading the new text shows what else it needs, so that may take a second round.
    while (true) {
      Report report = startReport();
      const bool hasOtherError = addOtherError(report);
      const Excerpt excerpt(sources_, entries_, report);
      if (addNeededEntries(excerpt)) {
        continue;
      }
      if (!isCertain(excerpt.content(), report.diagnostics(), hasOtherError)) {
        return std::nullopt;
      }
      return finish(report);
    }
  }

 private:
  Report startReport() const {
    Report report(allowedCodes(last_.options));
    report.addAll(sources_.loaded.findings);
    return report;
  }

  bool isHere(const SourceLocation& place) const { return place.file == file_.role.path; }

  /// False if the file has a say in where an alias leads.
  bool chooseEntries() {
    const std::vector<std::string>& before = survey_.entriesIn[sources_.edited];
    users_.insert(before.begin(), before.end());
    if (file_.role.holds == ContentFile::Holds::Entries) {
      for (const auto& [key, value] : sources_.loaded.document->root().members()) {
        users_.insert(nameOfEntry(whole_.api, file_.role.index, toId(key.text())));
        const std::vector<std::string> copied = findCopied(whole_, file_.role.index, value);
        entries_.insert(copied.begin(), copied.end());
      }
    }
    const bool meetsAlias = std::ranges::any_of(users_, [this](std::string_view name) {
      const Symbol id = whole_.strings.find(name.substr(name.rfind(':') + 1));
      return whole_.aliases.contains(id) || whole_.removals.contains(Content::keyOf(kNone, id));
    });
    followLinks(survey_.dependants, users_);
    entries_.insert(users_.begin(), users_.end());
    addLinked(survey_.named, users_, entries_);
    followLinks(survey_.sources, entries_);
    return !meetsAlias;
  }

  bool addNeededEntries(const Excerpt& excerpt) {
    const std::size_t before = entries_.size();
    followLinks(findImports(excerpt.content()), entries_);
    addLinked(findNamed(excerpt.content(), excerpt.uses()), users_, entries_);
    followLinks(survey_.sources, entries_);
    return entries_.size() > before;
  }

  /// Some warnings are held back by any error, also one that the excerpt would not come upon.
  bool addOtherError(Report& report) const {
    const auto isElsewhere = [this](const Diagnostic& finding) {
      const auto pointsHere = [this](const Diagnostic::Note& note) {
        return isHere(note.location);
      };
      return finding.severity == Severity::Error && !isHere(finding.location) &&
             !entries_.contains(finding.entry) && std::ranges::none_of(finding.notes, pointsHere);
    };
    const bool isAny = std::ranges::any_of(survey_.workings.findingsOfJson, isElsewhere);
    if (isAny) {
      report.addFinal(Code::SyntaxError, elsewhere_.whole(), "");
    }
    return isAny;
  }

  bool isCertain(const Content& content, const std::vector<Diagnostic>& findings,
                 bool hasOtherError) const {
    const bool isTable = file_.role.holds == ContentFile::Holds::Table;
    if (content.budget.isExceeded() || content.lossyNames.hasLocals() ||
        (isTable && content.effects.size() > 1) ||
        findings.size() + survey_.workings.findingsOfJson.size() > kMaxDiagnostics) {
      return false;
    }
    const bool mayLackAdvice =
        survey_.idSuggestions + content.idSuggestions > Content::kMostIdSuggestions;
    // While the file could not be read, errors elsewhere may have been held back.
    const bool mayLackError = !file_.isRead && !hasOtherError;
    return std::ranges::none_of(findings, [&](const Diagnostic& finding) {
      if (!isHere(finding.location)) {
        // Where these are found depends on the entry from which they are entered.
        return isAnyOf(finding, {Code::Cycle, Code::LimitExceeded}) && !finding.entry.empty();
      }
      return (mayLackError && isAnyOf(finding, {Code::UnheardCallback})) ||
             (mayLackAdvice && isAnyOf(finding, {Code::DanglingId, Code::BadDelegate,
                                                 Code::NothingToPatch, Code::UselessPatch}));
    });
  }

  std::vector<Diagnostic> finish(Report& report) const {
    for (const SourceFile& file : sources_.loaded.holder) {
      applyWaivers(file, report);
    }
    std::vector<Diagnostic> findings = report.diagnostics();
    std::erase_if(findings, [this](const Diagnostic& each) { return !isHere(each.location); });
    survey_.workings.roots->dropForeignEdits(findings);
    const std::vector<Diagnostic> notes = settleSeverities(last_.options, findings);
    findings.insert(findings.end(), notes.begin(), notes.end());
    return findings;
  }

  const Analysis& last_;
  const Survey& survey_;
  const Content& whole_;
  const FileRead& file_;
  EditedSources sources_;
  /// The entries in the file, before and after the edit, and all that import or copy them.
  EntryNames users_;
  /// Those, and what their check needs.
  EntryNames entries_;
  SourceFile elsewhere_{"", "", ""};
};

/// Whether a buffer holds something else than what was checked.
bool isOutdated(const Analysis& last, const std::string& path, const std::string& buffer) {
  const SourceFile* checked = last.findFile(path);
  if (checked == nullptr || checked->text() == buffer) {
    return checked == nullptr && last.roleOf(path).has_value();
  }
  SourceFiles holder;
  Report silent = Report::silent();
  const SourceFile* decoded = addDecoded(holder, path, "", buffer, silent);
  return decoded == nullptr || decoded->text() != checked->text();
}

}  // namespace

std::optional<std::vector<Diagnostic>> checkEditedFile(const Analysis& last,
                                                       const std::string& path,
                                                       const Buffers& buffers) {
  const auto buffer = buffers.find(path);
  if (last.survey == nullptr || !last.survey->allowsExcerpts || buffer == buffers.end() ||
      buffer->second.size() > kMaxFileBytes) {
    return std::nullopt;
  }
  const Workings& workings = last.survey->workings;
  const std::string name = Path(path).name();
  const auto isEdited = [&](const FileRead& file) {
    return file.role.path.ends_with(name) && Path(file.role.path).normal().text() == path;
  };
  const auto file = std::ranges::find_if(workings.filesRead, isEdited);
  const auto isOtherEdit = [&](const auto& other) {
    return other.first != path && isOutdated(last, other.first, other.second);
  };
  if (std::ranges::count_if(workings.filesRead, isEdited) != 1 ||
      file->role.holds == ContentFile::Holds::OtherLanguage ||
      file->root < workings.roots->baseCount || std::ranges::any_of(buffers, isOtherEdit)) {
    return std::nullopt;
  }
  ContentFile edited = file->role;
  edited.text = &buffer->second;
  const std::unique_ptr<LoadedFile> loaded = loadContentFile(edited);
  const auto index = static_cast<std::size_t>(file - workings.filesRead.begin());
  return EditedFileChecker(last, index, *loaded).check();
}

}  // namespace fxdb::pipeline
