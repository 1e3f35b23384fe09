#pragma once

#include <span>
#include <string_view>

#include "pipeline/spells/book.h"
#include "runtime/format/spell_code.h"

namespace fxdb::pipeline::spells {

/// Resolves the names in expressions and statements, and writes their code.
class StatementLowering {
 public:
  StatementLowering(const Book& book, LanguageRoot& root, CodeWriter& code)
      : book_(book), api_(root.content.api), report_(root.report), code_(code) {}

  void block(const Node& node);
  /// Warns of a global that is read before its definition.
  void globals(const Node& node);
  /// Calls one of the language's own steps with the value of an expression.
  void step(Span where, std::string_view function, const Node& value, Register result);
  void jumpUnless(const Node& condition, Label& target);
  void exit(Span where, detail::SpellExit how);
  /// The Input for a Token that is a number or a string.
  std::uint32_t literal(const Node& token);

 private:
  void expression(const Node& node, Register result);
  void leaf(const Node& node, Register result);
  void apply(Span where, std::string_view function, std::span<const Node> arguments,
             Register result);
  void applyLibrary(const Node& call, std::string_view prefix, Register result);
  bool checkCount(const Node& call, std::size_t fewest, std::size_t most);
  void reportUnknown(const Node& name, std::string_view prefix, std::string_view noun);

  void statement(const Node& node);
  void store(std::string_view function, const Node& name, const Node& value);
  void keyword(const Node& word);
  void callProcedure(const Node& node);
  void conditional(const Node& node);
  void countingLoop(const Node& node);
  void areaLoop(const Node& node);
  void loopBody(const Node& body, Label& done);

  const Book& book_;
  const Api& api_;
  Report& report_;
  CodeWriter& code_;
  const std::set<std::string>* readable_ = &book_.variables;
  Label* loopEnd_ = nullptr;
};

}  // namespace fxdb::pipeline::spells
