#pragma once

#include <optional>
#include <string>
#include <vector>

#include "fxdb/compiler.h"
#include "tools/simulation/content_tests/test_runners.h"

namespace fxdb::content_tests {

struct TestResult {
  bool passed() const { return failures.empty(); }

  std::string file;
  /// Empty for a mistake in the file as a whole.
  std::string name;
  std::string place;
  std::vector<Failure> failures;
  std::string story = {};
};

struct SuiteResult {
  std::size_t countPassed() const;

  /// In the order of their files.
  std::vector<TestResult> tests;
  /// What the tests' own entries add to the content's findings.
  std::vector<Diagnostic> findings;
  std::optional<Coverage> coverage;
};

/// Keeps the tests whose name or file has one of the texts.
void filterTests(std::vector<TestFile>& files, const std::vector<std::string>& texts);

/// `content` is what `options` compile to, and has a pack. It fails if the content cannot be read
/// again.
Result<SuiteResult> runSuite(const CompileOptions& options, const Compilation& content,
                             std::vector<TestFile> files, const RunOptions& runOptions);

}  // namespace fxdb::content_tests
