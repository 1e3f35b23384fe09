#include "tools/simulation/content_tests/test_file.h"

#include <algorithm>

#include "pipeline/base/utf8.h"
#include "pipeline/json/encoding.h"
#include "tools/simulation/content_tests/check_test.h"
#include "tools/simulation/paste/pastes.h"

namespace fxdb::content_tests {

using pipeline::concat;

namespace {

using simulation::core::InputText;

/// What is only a warning in a battle file could make a test pass in vain.
[[noreturn]] void refuseWarning(std::string_view warning) {
  constexpr std::string_view kLabel = " warning:";
  std::string message(warning);
  throw BadInput(message.erase(message.find(kLabel), kLabel.size()));
}

Failure failureOfFirst(const pipeline::Report& report) {
  const Diagnostic first = report.diagnostics().at(0);
  const SourceLocation& at = first.location;
  return {concat(at.file, ":", std::to_string(at.line), ":", std::to_string(at.column)),
          withHelp(first.message, first.help)};
}

const pipeline::Json* expandPastes(InputText& text, simulation::core::NamedFiles named) {
  simulation::paste::Pastes pastes(text, named);
  pipeline::Json root = text.document->root();
  for (const std::string_view id : kPlayerIds) {
    root = pastes.expandMons(root, {"defaults", id});
    root = pastes.expandMons(root, {"defaults", id, "team"});
    root = pastes.expandMons(root, {"tests", "*", id});
    root = pastes.expandMons(root, {"tests", "*", id, "team"});
  }
  return simulation::paste::JsonMaker(*text.document).keep(root);
}

void readTests(TestFile& file) {
  const Input root = file.root();
  root.expectKeys({"tests", "defaults", "entries"});
  checkDefaults(root["defaults"]);
  const Input tests = root.require("tests");
  for (const Input& input : tests.members()) {
    Test test{std::string(input.key()), input, root["defaults"]};
    try {
      if (tests.json()->find(input.key()) != input.json()) {
        input.fail("an earlier test has the same name");
      }
      checkTest(test);
    } catch (const BadInput& mistake) {
      test.mistakes.push_back(failureOf(mistake, file.path));
    }
    file.tests.push_back(std::move(test));
  }
  if (file.tests.empty()) {
    tests.fail("there is no test in this file");
  }
}

}  // namespace

TestFile readTestFile(const std::string& path, std::string bytes,
                      simulation::core::NamedFiles named) {
  TestFile file{path};
  pipeline::SourceFiles files;
  pipeline::Report report;
  const pipeline::SourceFile* decoded =
      pipeline::addDecoded(files, path, path, std::move(bytes), report);
  const auto text =
      std::make_shared<InputText>(path, std::string(decoded == nullptr ? "" : decoded->text()), 0);
  if (decoded != nullptr) {
    text->document = pipeline::JsonDocument::parse(text->file, report);
  }
  if (text->document == nullptr) {
    file.mistakes.push_back(failureOfFirst(report));
    return file;
  }
  text->onWarning = refuseWarning;
  file.text = text;
  file.json = &text->document->root();
  try {
    file.json = expandPastes(*text, named);
    readTests(file);
  } catch (const BadInput& mistake) {
    file.mistakes.push_back(failureOf(mistake, path));
  }
  return file;
}

Failure failureOf(const BadInput& mistake, const std::string& path) {
  const std::string text = mistake.what();
  // The place may be in a paste that the file names.
  const std::size_t end = text.find(": ", text.starts_with(path) ? path.size() : 0);
  return end == std::string::npos ? Failure{path, text}
                                  : Failure{text.substr(0, end), text.substr(end + 2)};
}

std::string withHelp(std::string_view message, std::string_view help) {
  return concat(message, help.empty() ? "" : "; ", help);
}

bool hasTeamKey(const Input& player) { return player && player.json()->find("team") != nullptr; }

std::vector<Input> monsOf(const Input& player) {
  const Input team = hasTeamKey(player) ? player.require("team") : player;
  return !team || team.json()->isArray() ? team.items() : std::vector{team};
}

Extra takeExtra(std::string_view& expression) {
  constexpr auto kEndings = std::to_array<std::pair<std::string_view, Extra>>({
      {".hp_lost", Extra::HpLost},
      {".volatiles", Extra::Volatiles},
      {".conditions", Extra::Conditions},
  });
  for (const auto& [ending, extra] : kEndings) {
    if (expression.ends_with(ending)) {
      expression.remove_suffix(ending.size());
      return extra;
    }
  }
  return Extra::None;
}

}  // namespace fxdb::content_tests
