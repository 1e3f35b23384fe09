#pragma once

#include <map>
#include <set>
#include <string>
#include <string_view>

#include "pipeline/check/value_use.h"
#include "pipeline/check/variables.h"
#include "pipeline/content/content.h"
#include "pipeline/fxlang/older_spellings.h"
#include "pipeline/fxlang/scope.h"

namespace fxdb::pipeline {

/// What the parts of the checker share during one pass over one script.
struct CheckContext {
  /// A node gets one warning at most, since one mistake should give one message.
  Finding& add(Code code, const Node& node, std::string message) {
    return add(code, node, node.span, std::move(message));
  }
  Finding& add(Code code, const Node& node, Span where, std::string message);

  /// Reports a value that cannot be used as it is; as a bare word if that explains it.
  Finding& misuse(Code code, const Node& value, std::string message);
  /// Whether a node is an unquoted word that is also the name of a variable.
  bool lacksSigil(const Node& node) const;
  void reportMissingSigil(const Node& word, bool isCertain = true);
  /// Reports an unquoted word that was meant as a variable, a keyword or a call. False if the node
  /// is no such word.
  bool reportBareWord(Code code, const Node& node);
  /// Reports `null` or `True` wherever it stands, unless the game has a use for the word.
  void checkForeignWord(const Node& word);

  const Content& content;
  const Api& api;
  const Scope& scope;
  Report& report;
  /// Null unless they are wanted.
  ArgumentTypes* argumentTypes = nullptr;
  std::vector<ValueUse>* uses = nullptr;
  std::vector<LiteralUse>* literalUses = nullptr;
  Variables variables = {};

  std::set<std::string_view> assignedAnywhere = {};
  /// The first assignment to each variable, and those whose assigned value is read.
  std::map<std::string_view, const Node*> assigned = {};
  std::set<std::string_view> read = {};
  /// Variables already reported as having no value.
  std::set<std::string_view> missing = {};
  std::set<const Node*> reported = {};
  Finding ignored = {};
};

}  // namespace fxdb::pipeline
