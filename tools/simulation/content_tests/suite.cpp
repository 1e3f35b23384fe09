#include "tools/simulation/content_tests/suite.h"

#include <algorithm>
#include <iterator>
#include <map>
#include <set>
#include <utility>

#include "pipeline/base/common.h"
#include "tools/simulation/content_tests/probe.h"
#include "tools/simulation/content_tests/test_sources.h"

namespace fxdb::content_tests {

using pipeline::concat;

namespace {

std::string placeOfFinding(const Diagnostic& finding) {
  const SourceLocation& at = finding.location;
  return concat(at.file, ":", std::to_string(at.line), ":", std::to_string(at.column));
}

std::string identityOfFinding(const Diagnostic& finding) {
  return concat(placeOfFinding(finding), finding.code, finding.message);
}

class Suite {
 public:
  Suite(CompileOptions options, const Compilation& content, Pack pack, std::vector<TestFile> files,
        const RunOptions& runOptions)
      : options_(std::move(options)),
        content_(std::move(pack)),
        files_(std::move(files)),
        runOptions_(runOptions),
        results_(files_.size()) {
    // One test's broken script must not keep the others from running.
    options_.keepGoing = true;
    for (const Diagnostic& finding : content.diagnostics) {
      known_.insert(identityOfFinding(finding));
    }
  }

  /// A file with entries gets a pack of its own, and all the others share one.
  Result<SuiteResult> run() {
    std::vector<std::size_t> sharing;
    for (std::size_t number = 0; number < files_.size(); ++number) {
      std::vector<pipeline::EntriesText> root = entriesOf(files_[number]);
      if (root.empty()) {
        sharing.push_back(number);
      } else if (const std::optional<Error> error = runTogether({number}, std::move(root))) {
        return *error;
      }
    }
    if (const std::optional<Error> error = runTogether(sharing, {})) {
      return *error;
    }
    for (std::vector<TestResult>& results : results_) {
      std::ranges::move(results, std::back_inserter(suite_.tests));
    }
    if (runOptions_.coverage) {
      suite_.coverage = measureCoverage(content_, reach_);
    }
    return std::move(suite_);
  }

 private:
  bool isForBattle() const { return content_.apiName() == "battle"; }

  std::vector<pipeline::EntriesText> entriesOf(TestFile& file) const {
    std::vector<pipeline::EntriesText> root;
    try {
      if (!file.tests.empty()) {
        addEntries(file, content_, root);
      }
    } catch (const BadInput& mistake) {
      file.mistakes.push_back(failureOf(mistake, file.path));
      file.tests.clear();
      root.clear();
    }
    return root;
  }

  std::optional<Error> runTogether(const std::vector<std::size_t>& numbers,
                                   std::vector<pipeline::EntriesText> root) {
    if (isForBattle() && !numbers.empty()) {
      addBlankAbility(root);
      for (const std::size_t number : numbers) {
        addScripts(files_[number], number, root);
      }
    }
    const Result<Pack> pack = root.empty() ? content_ : compileWith(root, numbers);
    if (!pack) {
      return Error{pack.error()};
    }
    const Result<battle::Engine> engine =
        isForBattle() ? battle::Engine::create(*pack)
                      : Error{"this API has no battles, so a test needs 'callback'"};
    const std::unique_ptr<Probe> probe = engine ? std::make_unique<Probe>(*engine) : nullptr;
    for (const std::size_t number : numbers) {
      const TestFile& file = files_[number];
      if (!file.mistakes.empty()) {
        results_[number].push_back({file.path, "", file.path, file.mistakes});
      }
      for (const Test& test : file.tests) {
        record(number, test, [&](TestRun& run) {
          if (test.isOfCallback()) {
            runCallbackTest(*pack, test, run);
          } else if (engine) {
            runBattleTest({*pack, *engine, *probe}, test, number, runOptions_, run);
          } else {
            test.input.fail(engine.error());
          }
        });
      }
    }
    return std::nullopt;
  }

  void record(std::size_t number, const Test& test, const std::function<void(TestRun&)>& runTest) {
    const std::string& path = files_[number].path;
    TestRun run{test.mistakes, {}, {}};
    try {
      if (run.failures.empty()) {
        runTest(run);
      }
    } catch (const BadInput& mistake) {
      run.failures.push_back(failureOf(mistake, path));
    }
    if (run.failures.empty()) {
      reach_.add(std::move(run.reach));
    }
    const bool tellsStory = runOptions_.trace || !run.failures.empty();
    results_[number].push_back({path, test.name, test.input.place(), std::move(run.failures),
                                tellsStory ? std::move(run.story) : ""});
  }

  Result<Pack> compileWith(const std::vector<pipeline::EntriesText>& root,
                           const std::vector<std::size_t>& numbers) {
    Result<Compilation> compilation = pipeline::compileWith(options_, {.lastRoot = root});
    if (!compilation) {
      return Error{compilation.error()};
    }
    shareOutFindings(compilation->diagnostics, numbers);
    // Without a pack there was an error, and so no test is left to run.
    return compilation->pack ? Pack::fromBytes(std::move(*compilation->pack), Trust::Trusted)
                             : content_;
  }

  /// Any finding in a script fails its test, and any other new error fails all the tests.
  void shareOutFindings(const std::vector<Diagnostic>& findings,
                        const std::vector<std::size_t>& numbers) {
    std::map<std::string, Test*> owners;
    std::vector<Test*> tests;
    for (const std::size_t number : numbers) {
      for (Test& test : files_[number].tests) {
        tests.push_back(&test);
        for (const TestScript& script : test.scripts) {
          owners["condition:" + idOfScript(number, script)] = &test;
        }
      }
    }
    bool hasError = false;
    for (const Diagnostic& finding : findings) {
      const Failure failure{placeOfFinding(finding), withHelp(finding.message, finding.help)};
      if (const auto owner = owners.find(finding.entry); owner != owners.end()) {
        // A Mon's name in a comment gives one of these.
        if (finding.code != "unused-variable") {
          owner->second->mistakes.push_back(failure);
        }
      } else if (!known_.contains(identityOfFinding(finding))) {
        suite_.findings.push_back(finding);
        if (finding.severity == Severity::Error && !std::exchange(hasError, true)) {
          std::ranges::for_each(tests, [&](Test* test) { test->mistakes.push_back(failure); });
        }
      }
    }
  }

  CompileOptions options_;
  Pack content_;
  std::vector<TestFile> files_;
  const RunOptions& runOptions_;
  /// The content's own findings.
  std::set<std::string> known_;
  /// By file.
  std::vector<std::vector<TestResult>> results_;
  Reach reach_;
  SuiteResult suite_;
};

}  // namespace

std::size_t SuiteResult::countPassed() const {
  return static_cast<std::size_t>(std::ranges::count_if(tests, &TestResult::passed));
}

void filterTests(std::vector<TestFile>& files, const std::vector<std::string>& texts) {
  const auto isWanted = [&](std::string_view name) {
    const std::string lower = pipeline::toLower(name);
    return std::ranges::any_of(texts, [&](const std::string& text) {
      return lower.find(pipeline::toLower(text)) != std::string::npos;
    });
  };
  for (TestFile& file : files) {
    if (!isWanted(file.path)) {
      std::erase_if(file.tests, [&](const Test& test) { return !isWanted(test.name); });
    }
  }
}

Result<SuiteResult> runSuite(const CompileOptions& options, const Compilation& content,
                             std::vector<TestFile> files, const RunOptions& runOptions) {
  const Result<Pack> pack = Pack::fromBytes(*content.pack, Trust::Trusted);
  if (!pack) {
    return Error{pack.error()};
  }
  return Suite(options, content, *pack, std::move(files), runOptions).run();
}

}  // namespace fxdb::content_tests
