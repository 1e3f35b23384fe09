#include "pipeline/diagnostics/report.h"

#include <algorithm>

#include "pipeline/base/limits.h"

namespace fxdb::pipeline {

Finding& Finding::help(std::string text) {
  if (!text.empty()) {
    help_ = std::move(text);
  }
  return *this;
}

Finding& Finding::note(Span where, std::string text) {
  notes_.emplace_back(where, std::move(text));
  return *this;
}

Finding& Finding::edit(Span where, std::string replacement) {
  edits_.emplace_back(where, std::move(replacement));
  return *this;
}

bool Finding::isAt(Code code, const SourceFile& file, std::uint32_t line) const {
  return code_ == code && where_.file == &file && file.position(where_.offset).line == line;
}

Diagnostic Finding::toDiagnostic() const {
  Diagnostic diagnostic{infoOf(code_).severity,
                        std::string(infoOf(code_).name),
                        where_.file->locate(where_),
                        message_,
                        subject_.entry,
                        subject_.callback,
                        help_,
                        {}};
  for (const auto& [where, text] : notes_) {
    diagnostic.notes.push_back({where.file->locate(where), text});
  }
  // A moved script still serves its own event, where it may be right as it is.
  if (subject_.movedBy.file == nullptr) {
    for (const auto& [where, replacement] : edits_) {
      diagnostic.edits.push_back({where.file->locate(where), replacement});
    }
  }
  return diagnostic;
}

Report Report::silent() {
  Report report;
  report.kept_.fill(kMaxDiagnostics + 1);
  return report;
}

bool Report::ignores(Code code) const {
  return kept_[static_cast<std::size_t>(infoOf(code).severity)] > kMaxDiagnostics ||
         std::ranges::find(allowed_, infoOf(code).name) != allowed_.end();
}

Finding& Report::add(Code code, Span where, std::string message) {
  const Severity severity = infoOf(code).severity;
  errorCount_ += severity == Severity::Error ? 1 : 0;
  dropped_ = {};
  // An object may lack several fields, all at one place, and a mod may win over several others.
  const std::string distinction =
      code == Code::MissingField || code == Code::ModConflict ? message : "";
  const bool isMoved = subject.movedBy.file != nullptr;
  const Span place = isMoved ? subject.movedBy : where;
  if (ignores(code) || seen_.contains({where.file, where.offset, code, distinction}) ||
      !seen_.emplace(place.file, place.offset, code, distinction).second) {
    return dropped_;
  }
  const bool isExempt = exempt_.contains(place.file) && findings_.size() < kMaxHiddenDiagnostics;
  if (!isExempt && ++kept_[static_cast<std::size_t>(severity)] > kMaxDiagnostics) {
    message += concat(" (after ", std::to_string(kMaxDiagnostics), " ", severityName(severity),
                      "s, no more are shown)");
  }
  if (isMoved) {
    return findings_.emplace_back(code, place, "after this mapping, " + message, subject)
        .note(where, "in the delegate's script");
  }
  return findings_.emplace_back(code, place, std::move(message), subject);
}

void Report::addFinal(Code code, Span where, std::string message) {
  ++errorCount_;
  findings_.emplace_back(code, where, std::move(message), subject);
}

void Report::addAll(const Report& other) {
  for (const Finding& finding : other.findings_) {
    Finding& copy = add(finding.code_, finding.where_, finding.message_).help(finding.help_);
    copy.notes_ = finding.notes_;
    copy.edits_ = finding.edits_;
  }
}

bool Report::withdraw(Code code, const SourceFile& file, std::uint32_t line) {
  return std::erase_if(findings_,
                       [&](const Finding& each) { return each.isAt(code, file, line); }) > 0;
}

std::vector<Diagnostic> Report::diagnostics() const {
  std::vector<Diagnostic> diagnostics;
  diagnostics.reserve(findings_.size());
  for (const Finding& finding : findings_) {
    diagnostics.push_back(finding.toDiagnostic());
  }
  std::ranges::stable_sort(diagnostics, {}, [](const Diagnostic& each) {
    return std::tie(each.location.file, each.location.line, each.location.column);
  });
  return diagnostics;
}

}  // namespace fxdb::pipeline
