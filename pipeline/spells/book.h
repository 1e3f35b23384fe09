#pragma once

#include <map>
#include <set>
#include <span>
#include <string>
#include <vector>

#include "pipeline/languages/language.h"
#include "pipeline/spells/forms.h"

namespace fxdb::pipeline::spells {

/// The variables that the engine sets.
inline constexpr auto kGivenVariables = std::to_array<std::string_view>(
    {"caster", "spellpower", "location", "self_spell", "self_invocation", "target"});

struct Definition {
  Node tree;
  LanguageRoot* root = nullptr;
};

/// All the files of a build, read as one.
struct Book {
  /// Null if there is none.
  const Definition* findProcedure(const std::string& name) const;

  /// A Block, in the order of roots, files and lines.
  Node globals;
  /// By id. A later root's definition has replaced an earlier one's.
  std::map<std::string, Definition> spells, procedures, anchors;
  std::set<std::string> brokenProcedures;
  /// Where each is defined.
  std::map<std::string, Span> constants;
  /// Every name that anything gives a value to.
  std::set<std::string> variables;
};

/// Reports syntax errors, repeated definitions and recursion.
Book readBook(std::span<LanguageRoot> roots);

/// Whether a statement calls a procedure, with or without CALL.
bool callsProcedure(const Node& statement, const Api& api);

/// The Token that a node gives a value to, or null.
const Node* assignedName(const Node& node);

}  // namespace fxdb::pipeline::spells
