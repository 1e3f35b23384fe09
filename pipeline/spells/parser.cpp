#include "pipeline/spells/parser.h"

#include <set>

#include "pipeline/base/utf8.h"
#include "pipeline/spells/expression_parser.h"
#include "runtime/format/spell_code.h"

namespace fxdb::pipeline::spells {
namespace {

class Parser : public ExpressionParser {
 public:
  using ExpressionParser::ExpressionParser;

  ParsedFile parse(Report& report) {
    ParsedFile file;
    while (peek().kind != TokenKind::End) {
      const Token& first = peek();
      const std::string procedure = sees("PROCEDURE") ? peek(1).text : "";
      try {
        if (!accept(";")) {
          file.definitions.push_back(definition());
        }
      } catch (const SyntaxFault& fault) {
        report.add(Code::SyntaxError, fault.where, fault.message).help(fault.help);
        file.brokenProcedures.push_back(procedure);
        if (&peek() == &first) {
          take();
        }
        skipToDefinition();
      }
    }
    return file;
  }

 private:
  bool seesModifier() const { return sees("LOCAL") || sees("NONMAGIC") || sees("SILENT"); }

  bool seesEndOfDefinition() const {
    return peek().kind == TokenKind::End || seesModifier() || sees("SPELL") || sees("CONST") ||
           sees("PROCEDURE") || sees("TELEPORT-ANCHOR");
  }

  void skipToDefinition() {
    while (!seesEndOfDefinition()) {
      accept("FOREACH");
      take();
    }
  }

  Node definition() {
    const Span where = peek().span;
    if (accept("CONST")) {
      return binding(form::kConstant);
    }
    if (peek().kind == TokenKind::Name) {
      return binding(form::kAssign);
    }
    if (accept("TELEPORT-ANCHOR")) {
      Node anchor = makePhrase(where, form::kAnchor, name());
      addInvocation(anchor);
      anchor.children.push_back(expression());
      return anchor;
    }
    if (accept("PROCEDURE")) {
      Node procedure = makePhrase(where, form::kProcedure, name());
      expect("(");
      procedure.children.push_back(series(")", [this] { return name(); }));
      expect("=");
      procedure.children.push_back(statements());
      return procedure;
    }
    if (!seesModifier() && !sees("SPELL")) {
      expected("a statement, a spell, a procedure, an anchor or a global");
    }
    return spell();
  }

  Node binding(std::string_view shape) {
    Node node = makePhrase(peek().span, shape);
    node.children.push_back(name());
    expect("=");
    node.children.push_back(expression());
    return node;
  }

  void addInvocation(Node& definition) {
    expect(":");
    definition.children.push_back(invocation());
    expect("=");
  }

  Node modifiers() {
    Node all = makeToken(peek().span, "");
    std::set<std::string> words;
    while (seesModifier()) {
      const Node word = take();
      if (!words.insert(word.text).second) {
        throw SyntaxFault(word.span, concat(quote(word.text), " is given twice"));
      }
    }
    for (const std::string& word : words) {
      all.text += word + " ";
    }
    return all;
  }

  Node spellArgument() {
    const Span where = peek().span;
    if (!accept("(")) {
      return makeToken(where, "");
    }
    Node argument = makePhrase(where, form::kArgument, name());
    expect(":");
    if (!sees("PC") && !sees("STRING")) {
      expected("PC or STRING");
    }
    argument.children.push_back(take());
    expect(")");
    return argument;
  }

  Node spell() {
    Node node = makePhrase(peek().span, form::kSpell);
    node.children.push_back(modifiers());
    expect("SPELL");
    node.children.push_back(name());
    node.children.push_back(spellArgument());
    addInvocation(node);
    Node body{NodeKind::Block, peek().span};
    if (accept("LET")) {
      Node bindings{NodeKind::Block, body.span};
      while (!accept("IN")) {
        if (!accept(";")) {
          bindings.children.push_back(binding(form::kAssign));
        }
      }
      body.children.push_back(makePhrase(body.span, form::kLet, std::move(bindings)));
    }
    addBranches(body);
    node.children.push_back(std::move(body));
    return node;
  }

  void addBranches(Node& block) {
    const Nesting nesting(*this);
    block.children.push_back(branch());
    while (sees("|")) {
      const Span where = take().span;
      block.children.push_back(makePhrase(where, form::kLaterBranch, branch()));
    }
  }

  /// Of the two things that `(` can open here, only a group of branches has an EFFECT, and only a
  /// list of guards has a comma of its own before that. The comma tells a list that is not closed.
  bool seesBranchGroup() const {
    std::size_t open = sees("(") ? 1 : 0;
    for (std::size_t ahead = 1; open > 0 && peek(ahead).kind != TokenKind::End; ++ahead) {
      if (sees("EFFECT", ahead)) {
        return true;
      }
      if (open == 1 && sees(",", ahead)) {
        return false;
      }
      open += sees("(", ahead) || sees("[", ahead) ? 1U : 0U;
      open -= sees(")", ahead) || sees("]", ahead) ? 1U : 0U;
    }
    return false;
  }

  Node branch() {
    const Nesting nesting(*this);
    const Span where = peek().span;
    if (sees("EFFECT")) {
      return effect();
    }
    if (seesBranchGroup()) {
      Node block{NodeKind::Block, take().span};
      addBranches(block);
      expect(")");
      return makePhrase(where, form::kGroup, std::move(block));
    }
    Node condition = guard();
    if (!accept("=>")) {
      expected("'=>'", sees(",") ? "put a list of guards in parentheses" : "");
    }
    return makePhrase(where, form::kGuarded, std::move(condition), branch());
  }

  /// A series of its sections.
  Node effect() {
    const Span where = peek().span;
    std::vector<Node> sections;
    for (const std::string_view section : {form::kEffect, form::kAtTrigger, form::kAtEnd}) {
      if (sees(section.substr(0, section.size() - 1))) {
        const Span keyword = take().span;
        sections.push_back(makePhrase(keyword, section, statements()));
      }
    }
    return makeSeries(where, "", std::move(sections));
  }

  /// A series of its alternatives.
  Node guard() {
    const Nesting nesting(*this);
    const Span where = peek().span;
    std::vector<Node> alternatives;
    while (alternatives.empty() || acceptInEitherCase("OR")) {
      alternatives.push_back(requirement());
    }
    return makeSeries(where, " OR ", std::move(alternatives));
  }

  Node requirement() {
    const Nesting nesting(*this);
    const Span where = peek().span;
    if (accept("(")) {
      return makePhrase(where, form::kGroup, series(")", [this] { return guard(); }));
    }
    const auto acceptKeywordOf = [this](std::string_view shape) {
      return accept(shape.substr(0, shape.find(' ')));
    };
    for (const std::string_view shape : {form::kRequire, form::kMana, form::kCastTime}) {
      if (acceptKeywordOf(shape)) {
        return makePhrase(where, shape, expression());
      }
    }
    for (const std::string_view shape : {form::kCatalysts, form::kComponents}) {
      if (acceptKeywordOf(shape)) {
        expect("[");
        return makePhrase(where, shape, series("]", [this] { return countedItem(); }));
      }
    }
    expected("a guard or EFFECT");
  }

  Node countedItem() {
    if (peek().kind != TokenKind::Number || !sees("*", 1)) {
      return item();
    }
    Node count = take();
    const Span where = take().span;
    if (count.text.starts_with('-')) {
      throw SyntaxFault(count.span, "a count cannot be negative");
    }
    return makePhrase(where, form::kCounted, std::move(count), item());
  }

  Node item() {
    if (peek().kind == TokenKind::Name) {
      const Node word = take();
      return makeToken(word.span, concat("\"", word.text, "\""));
    }
    if (peek().kind != TokenKind::Number && peek().kind != TokenKind::String) {
      expected("an item's number or name");
    }
    return take();
  }

  bool seesKeywordStatement() const {
    return sees("SKIP") || sees("ABORT") || sees("END") || sees("BREAK");
  }

  bool seesStatement() const {
    return peek().kind == TokenKind::Name || peek().kind == TokenKind::Script ||
           seesKeywordStatement() || sees("(") || sees("IF") || sees("FOR") || sees("FOREACH") ||
           sees("WAIT") || sees("CALL");
  }

  Node statements() {
    Node block{NodeKind::Block, peek().span};
    addStatements(block);
    return block;
  }

  void addStatements(Node& block) {
    while (sees(";") || seesStatement()) {
      if (!accept(";")) {
        addStatement(block);
      }
    }
  }

  Node bodyAfter(std::string_view keyword) {
    expect(keyword);
    Node block{NodeKind::Block, peek().span};
    addStatement(block);
    return block;
  }

  /// A group leaves no trace but its statements.
  void addStatement(Node& block) {
    const Nesting nesting(*this);
    if (accept("(")) {
      addStatements(block);
      expect(")");
    } else if (peek().kind == TokenKind::Script) {
      block.children.push_back(take());
    } else if (sees("IF")) {
      block.children.push_back(conditional());
    } else if (sees("FOR") || sees("FOREACH")) {
      block.children.push_back(sees("FOR") ? countingLoop() : areaLoop());
    } else {
      block.children.push_back(simpleStatement());
      endStatement();
    }
  }

  /// The `;` may be left out where a keyword or a branch shows that the statement is over.
  void endStatement() {
    const bool isOver = seesEndOfDefinition() || sees("ELSE") || sees("ATTRIGGER") ||
                        sees("ATEND") || seesLaterBranch();
    if (!accept(";") && !isOver) {
      expected("';'", sees(")") ? "the last statement in parentheses needs its ';' too" : "");
    }
  }

  Node conditional() {
    Node node = makePhrase(take().span, form::kIf);
    node.children.push_back(expression());
    node.children.push_back(bodyAfter("THEN"));
    if (sees("ELSE")) {
      node.text = form::kIfElse;
      node.children.push_back(bodyAfter("ELSE"));
    }
    return node;
  }

  Node countingLoop() {
    const Span where = take().span;
    Node node = binding(form::kFor);
    node.span = where;
    expect("TO");
    node.children.push_back(expression());
    node.children.push_back(bodyAfter("DO"));
    return node;
  }

  Node areaLoop() {
    Node node = makePhrase(take().span, form::kForeach);
    if (std::ranges::none_of(detail::kSpellSelections,
                             [this](std::string_view word) { return sees(word); })) {
      expected("PC, MOB, NPC, ENTITY, TARGET or SPELL");
    }
    node.children.push_back(take());
    node.children.push_back(name());
    expect("IN");
    node.children.push_back(expression());
    node.children.push_back(bodyAfter("DO"));
    return node;
  }

  Node simpleStatement() {
    const Span where = peek().span;
    if (seesKeywordStatement()) {
      return makePhrase(where, form::kKeyword, take());
    }
    if (accept("WAIT")) {
      return makePhrase(where, form::kWait, expression());
    }
    const bool isCall = accept("CALL");
    if (!isCall && peek().kind != TokenKind::Name) {
      expected("a statement");
    }
    if (!isCall && !sees("(", 1)) {
      return binding(form::kAssign);
    }
    Node callee = name();
    return makePhrase(where, isCall ? form::kCall : form::kOperation, std::move(callee),
                      arguments());
  }
};

}  // namespace

ParsedFile parseFile(const SourceFile& file, Report& report) { return Parser(file).parse(report); }

}  // namespace fxdb::pipeline::spells
