#pragma once

// A half-typed script, as the parser and the checker see it once the word at the cursor has been
// replaced by a marker and what is open has been closed.

#include <cstddef>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "pipeline/check/variables.h"
#include "pipeline/editor/cursor_place.h"

namespace fxdb::pipeline {

/// Part of a statement. It is empty between tokens.
struct ScriptWord {
  /// The word that touches a place in a statement, or the inside of the quotes around that place.
  static ScriptWord at(std::string_view statement, std::size_t caret);

  std::size_t start = 0;
  std::size_t end = 0;
  bool isQuoted = false;
  bool hasClosingQuote = false;
  bool isNumber = false;
};

class ScriptCursor {
 public:
  /// The place must be a string in a program.
  ScriptCursor(const CursorPlace& place, const ScriptWord& word);
  ScriptCursor(const ScriptCursor&) = delete;
  ScriptCursor& operator=(const ScriptCursor&) = delete;

  /// Whether these words and then a value could stand in place of the word.
  bool canGoOnWith(std::string_view words) const;
  /// How much of the marked node's text stands before the word, as the label of `key:value` does.
  std::size_t labelSize() const;
  /// Puts a name in place of the marker.
  void unmark(std::string_view name) { path.back()->text = name; }

  /// The type that an expression has here.
  StaticType typeOf(Node expression) const;
  /// The type of a variable with its first few members.
  StaticType typeOfPath(Node variable, std::size_t members) const;
  /// The parameters that an argument of a call may be for, given those before it.
  std::vector<const ApiParameter*> parametersFor(const ApiFunction& function, const Node& call,
                                                 const Node& argument) const;

  Scope scope;
  /// From the statement down to the marked node. Empty if no name can stand at the cursor.
  std::vector<Node*> path;
  Variables variables;

 private:
  void readCustomInputs();
  std::string programUpTo(std::string_view statement) const;
  void parse(std::string_view statement);
  void findVariables(Node& statement);

  const CursorPlace& place_;
  std::string head_;
  std::vector<std::string> customInputs_;
  /// The names in `variables` point into the trees, and their spans into the source.
  std::optional<JsonSnippet> source_;
  Node program_;
  Node statement_;
};

}  // namespace fxdb::pipeline
