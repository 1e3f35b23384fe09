#include <algorithm>
#include <set>

#include "pipeline/base/files.h"
#include "pipeline/diagnostics/render.h"
#include "pipeline/driver/test_files.h"
#include "pipeline/platform/file_system.h"
#include "tools/cli/compile_options.h"
#include "tools/simulation/content_tests/test_reports.h"

namespace fxdb::cli {
namespace {

bool namesOnlyTests(const std::string& root) {
  const Result<pipeline::FoundTests> found = pipeline::findTestFiles(root);
  return found && found->areAlone();
}

Result<std::vector<content_tests::TestFile>> readTestFiles(const std::vector<std::string>& roots) {
  std::vector<content_tests::TestFile> files;
  std::set<std::string> seen;
  for (const std::string& root : roots) {
    const Result<pipeline::FoundTests> found = pipeline::findTestFiles(root);
    if (!found) {
      return Error{found.error()};
    }
    for (const std::string& path : found->files) {
      Result<std::string> bytes = pipeline::readFile(path);
      if (!bytes) {
        return Error{bytes.error()};
      }
      if (seen.insert(pipeline::realPath(path).text()).second) {
        files.push_back(content_tests::readTestFile(path, std::move(*bytes)));
      }
    }
  }
  return files;
}

class TestContent : public Command {
 public:
  void declare(Arguments& arguments) override {
    compile_.declare(arguments, {"text", "json", "junit"});
    arguments.add("--filter TEXT", filters_, "Run only the tests whose name or file has this text");
    arguments.add("--trace", options_.trace, "Narrate every test's battle, with each callback");
    arguments.add("--coverage", options_.coverage,
                  "List the functions, events and callbacks that no passing test reached");
    arguments.example("fxdb test content --filter undertow --trace");
  }

  Status run() override {
    std::vector<std::string> testRoots = compile_.options.roots;
    // Tests alone are those of the project's content.
    if (compile_.options.base.empty() && std::ranges::all_of(testRoots, namesOnlyTests) &&
        !pipeline::findProject().empty()) {
      compile_.options.roots.clear();
    }
    if (!compile_.findProject()) {
      return Status::CouldNotRun;
    }
    const pipeline::Project project = compile_.readProject();
    const Result<Compilation> content = compile_.compile(project);
    if (!content) {
      return fail(content.error());
    }
    if (!content->pack) {
      return report(*content, {});
    }
    Result<std::vector<content_tests::TestFile>> files =
        readTestFiles(testRoots.empty() ? project.roots : testRoots);
    if (!files) {
      return fail(files.error());
    }
    if (files->empty()) {
      return fail("there is no test here; a file of tests is named NAME.test.json");
    }
    if (!filters_.empty()) {
      content_tests::filterTests(*files, filters_);
    }
    options_.palette = compile_.format == "text" ? outputPalette() : pipeline::Palette();
    const Result<content_tests::SuiteResult> suite = content_tests::runSuite(
        withProject(compile_.options, project), *content, std::move(*files), options_);
    if (!suite || suite->tests.empty()) {
      return fail(suite ? "no test's name or file has the text of a --filter" : suite.error());
    }
    return report(*content, *suite);
  }

 private:
  /// The suite is empty if the content has errors.
  Status report(const Compilation& content, const content_tests::SuiteResult& suite) const {
    std::vector<Diagnostic> findings = pipeline::allFindings(content);
    findings.insert(findings.end(), suite.findings.begin(), suite.findings.end());
    if (compile_.format == "json") {
      printJson([&](JsonWriter& json) {
        pipeline::renderJson(findings, json);
        content_tests::reportAsJson(suite, json);
      });
    } else {
      printNotice(pipeline::renderText(findings, noticePalette().enabled));
    }
    if (compile_.format == "junit") {
      print(content_tests::reportAsJunit(suite));
    } else if (compile_.format == "text" && content.pack) {
      print(content_tests::reportAsText(suite, options_.palette));
    }
    return content.pack && suite.countPassed() == suite.tests.size() ? Status::Done : Status::No;
  }

  CompileArguments compile_;
  std::vector<std::string> filters_;
  content_tests::RunOptions options_;
};

}  // namespace

CommandInfo testCommand() {
  return {"test", "Run the tests that stand beside the content", std::make_unique<TestContent>()};
}

}  // namespace fxdb::cli
