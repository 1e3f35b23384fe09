#pragma once

#include <map>
#include <set>
#include <string>
#include <vector>

#include "pipeline/fxscript/expansion.h"
#include "pipeline/fxscript/forms.h"

namespace fxdb::pipeline::fxscript {

/// The variables and labels of one script. The tree has no scopes, so a local label, and a variable
/// whose name meant something else before, get a placeholder until `finish` finds them a free name.
class Names {
 public:
  Names(const Vocabulary& vocabulary, Expansion& expansion)
      : vocabulary_(vocabulary), expansion_(expansion) {}

  // Each of these gives the token for the tree.
  Node declareVariable(const Token& name);
  Node declareLabel(const Token& name, bool isLocal);
  Node use(const Token& name, bool isLocal);

  bool isVariable(const Node& node) const { return spelledVariables_.contains(node.text); }
  /// A variable or a host identifier.
  bool isCell(const Node& node) const;

  /// Starts afresh for local labels, and gives the scope that was open.
  std::size_t openScope(std::string_view owner);
  void resumeScope(std::size_t scope) { scope_ = scope; }

  /// Checks that every label exists, and replaces the placeholders.
  void finish(Node& tree);

 private:
  struct LabelUse {
    std::string spelling;
    std::string written;
    Span where;
    std::size_t origin;
  };

  std::string placeholder(Span where, std::string wanted);
  std::string localLabel(const Token& name);
  [[noreturn]] void failUnknown(const LabelUse& use);
  void respell(Node& node) const;

  const Vocabulary& vocabulary_;
  Expansion& expansion_;
  ByName<std::string> variables_;
  std::set<std::string> spelledVariables_;
  std::set<std::string> labels_;
  /// Every name that has stood in an expression or after `var`.
  std::set<std::string> taken_;
  std::vector<LabelUse> uses_;
  std::vector<std::string> scopeOwners_;
  std::size_t scope_ = 0;
  std::map<std::pair<std::size_t, std::string>, std::string> locals_;
  std::vector<std::string> wanted_;
};

}  // namespace fxdb::pipeline::fxscript
