#pragma once

#include <array>
#include <deque>
#include <set>
#include <string>
#include <tuple>
#include <utility>
#include <vector>

#include "fxdb/compiler.h"
#include "pipeline/base/common.h"
#include "pipeline/base/source_file.h"
#include "pipeline/diagnostics/codes.h"

namespace fxdb::pipeline {

/// What is being read or checked, to be named in each finding.
struct Subject {
  std::string entry;
  std::string callback = {};
  /// The mapping that moved the callback to this event. What is found only then is reported there.
  Span movedBy = {};
};

class Finding {
 public:
  Finding() = default;
  Finding(Code code, Span where, std::string message, Subject subject)
      : code_(code), where_(where), message_(std::move(message)), subject_(std::move(subject)) {}

  Finding& help(std::string text);
  Finding& note(Span where, std::string text);
  /// Adds to the finding's fix. Only for a fix that is certain, since `check --fix` makes it
  /// unasked. The replacement is the file's own text: within a JSON string, it must be escaped
  /// already.
  Finding& edit(Span where, std::string replacement);

  bool isAt(Code code, const SourceFile& file, std::uint32_t line) const;
  Diagnostic toDiagnostic() const;

 private:
  friend class Report;

  Code code_ = Code::JsonSyntax;
  Span where_;
  std::string message_;
  Subject subject_;
  std::string help_;
  std::vector<std::pair<Span, std::string>> notes_;
  std::vector<std::pair<Span, std::string>> edits_;
};

/// Collects the findings of one run.
class Report {
 public:
  /// Warnings with these codes are dropped.
  explicit Report(std::vector<std::string> allowed = {}) : allowed_(std::move(allowed)) {}

  /// One that only counts errors.
  static Report silent();

  /// A second finding with the same code and place is dropped, so that a script which several
  /// effects share is reported once. The result is only for adding help and notes.
  Finding& add(Code code, Span where, std::string message);

  /// For what ends the build. It is kept even if the report is full.
  void addFinal(Code code, Span where, std::string message);
  /// Adds what another report holds, which has no subjects.
  void addAll(const Report& other);

  /// Counts dropped findings too, so a step can tell whether it failed by comparing before and
  /// after.
  std::size_t errorCount() const { return errorCount_; }
  /// True if the code is allowed or the report is full. A costly suggestion is then wasted.
  bool ignores(Code code) const;

  /// For a file whose findings will mostly not be shown, and so must not fill the report.
  void exemptFromLimit(const SourceFile& file) { exempt_.insert(&file); }

  /// Removes the findings with a code on a line. False if there are none.
  bool withdraw(Code code, const SourceFile& file, std::uint32_t line);

  std::vector<Diagnostic> diagnostics() const;

  Subject subject;

 private:
  std::vector<std::string> allowed_;
  std::deque<Finding> findings_;
  std::set<std::tuple<const SourceFile*, std::uint32_t, Code, std::string>> seen_;
  std::set<const SourceFile*> exempt_;
  Finding dropped_;
  std::size_t errorCount_ = 0;
  /// By severity.
  std::array<std::size_t, 3> kept_ = {};
};

/// Sets the report's subject for as long as it lives.
class SubjectScope {
 public:
  SubjectScope(Report& report, Subject subject)
      : report_(report), outer_(std::exchange(report.subject, std::move(subject))) {}
  SubjectScope(const SubjectScope&) = delete;
  SubjectScope& operator=(const SubjectScope&) = delete;
  ~SubjectScope() { report_.subject = std::move(outer_); }

 private:
  Report& report_;
  Subject outer_;
};

}  // namespace fxdb::pipeline
