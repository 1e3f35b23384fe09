#pragma once

// docs/testing.md describes the format. Whatever is wrong with a test throws BadInput.

#include <array>
#include <memory>
#include <string>
#include <string_view>
#include <vector>

#include "tools/simulation/input.h"

namespace fxdb::content_tests {

using simulation::core::BadInput;
using simulation::core::Input;

/// Those at even positions are on the first side.
inline constexpr auto kPlayerIds =
    std::to_array<std::string_view>({"p1", "p2", "p3", "p4", "p5", "p6"});

struct Failure {
  /// `file:line:column`.
  std::string place;
  std::string message;
  /// Both are empty unless an expectation was not met.
  std::string expected = {};
  std::string found = {};
};

/// What a test has in fxlang: a step's `run`, or the key of an expectation.
struct TestScript {
  /// The value in the file that it belongs to, and its own text there.
  Input owner;
  const pipeline::Json* source;
  /// The variables for Mons that it reads, without `$`.
  std::vector<std::string> mons;

  bool isExpression() const { return source != owner.json(); }
};

struct Test {
  bool isOfCallback() const { return input.json()->find("callback") != nullptr; }
  /// A key of the set-up, from the test or else from its file's defaults.
  Input setting(std::string_view key) const { return input[key] ? input[key] : defaults[key]; }

  std::string name;
  Input input;
  Input defaults;
  std::vector<TestScript> scripts = {};
  /// With any, it is not run.
  std::vector<Failure> mistakes = {};
};

struct TestFile {
  Input root() const { return {*text, json, "the file"}; }

  std::string path;
  std::shared_ptr<const simulation::core::InputText> text = {};
  /// In the text's document, with any pasted teams written out.
  const pipeline::Json* json = nullptr;
  std::vector<Test> tests = {};
  /// Of the file as a whole. With any, it has no tests.
  std::vector<Failure> mistakes = {};
};

TestFile readTestFile(const std::string& path, std::string bytes,
                      simulation::core::NamedFiles named = simulation::core::NamedFiles::Read);

Failure failureOf(const BadInput& mistake, const std::string& path);
/// Ends a message with a suggestion, if there is one.
std::string withHelp(std::string_view message, std::string_view help);

/// The Mons of a player, however they are written.
std::vector<Input> monsOf(const Input& player);
/// Whether the player is written as an object with a `team`.
bool hasTeamKey(const Input& player);

/// What an expectation asks of its expression's value that is no member of the API.
enum class Extra : std::uint8_t { None, HpLost, Volatiles, Conditions };
/// Takes its ending off the expression.
Extra takeExtra(std::string_view& expression);

}  // namespace fxdb::content_tests
