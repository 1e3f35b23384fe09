#pragma once

// Comparing what a test expects with what was found. Each `expect` adds a Failure if they differ.

#include <functional>
#include <optional>
#include <span>
#include <string>
#include <vector>

#include "runtime/vm/vm.h"
#include "tools/simulation/content_tests/test_file.h"

namespace fxdb::content_tests {

/// A script's value, in a form that outlives its Machine.
struct Found {
  static Found word(std::string text);
  static Found list(std::vector<Found> items);

  /// Also what a string must be to match exactly.
  std::string shown;
  /// Only for a number, a Boolean or undefined.
  std::optional<Value> scalar = {};
  /// A string that gives one of these ids matches too.
  std::vector<std::string> ids = {};
  std::optional<std::vector<Found>> items = {};
};

/// `describe` is for what is neither a string nor a list.
Found toFound(const detail::Vm& vm, Value value, const std::function<Found(Value)>& describe);

/// Throws BadInput unless it is a value or a test of one.
void checkExpected(const Input& expected);
void expectValue(const Input& expected, const Found& found, std::vector<Failure>& failures);

/// How to compare the lines of a log, or the calls of a callback.
struct LineSyntax {
  /// What ends a line's first word.
  char separator;
  bool (*matches)(std::string_view pattern, std::string_view line);
};

bool matchesLogLine(std::string_view pattern, std::string_view line);

void expectInOrder(const Input& patterns, std::span<const std::string> lines, LineSyntax syntax,
                   std::vector<Failure>& failures);
void expectAbsent(const Input& patterns, std::span<const std::string> lines, LineSyntax syntax,
                  std::vector<Failure>& failures);

}  // namespace fxdb::content_tests
