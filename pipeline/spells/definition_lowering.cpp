#include "pipeline/spells/definition_lowering.h"

#include "pipeline/spells/statement_lowering.h"

namespace fxdb::pipeline::spells {
namespace {

using detail::SpellExit;
using detail::SpellPlace;

/// A script ends with a table of its places. It starts at the one that it is given, and a guard
/// that fails goes on at the one that the last fork left, so no alternative's code is repeated.
/// Saves count statements in the order of the code, which must stay that of the source.
class DefinitionLowering {
 public:
  DefinitionLowering(const Book& book, LanguageRoot& root, CodeWriter& code)
      : statements_(book, root, code), code_(code), scratch_(code.allocate()) {}

  void lower(const Node& tree) {
    const Node& definition = tree.children.front();
    const Span where = definition.span;
    Label table;
    code_.emit(where, Op::LoadArgument, scratch_, 0);
    code_.jump(where, Op::Jump, 0, table);
    start(SpellPlace::Main);
    const Node* invocation = lowerMain(tree);
    statements_.exit(where, SpellExit::Done);
    start(SpellPlace::Invocation);
    if (invocation != nullptr) {
      statements_.step(invocation->span, "spell.result", *invocation, scratch_);
    }
    start(SpellPlace::Nothing);
    statements_.exit(where, SpellExit::Done);
    code_.bind(failure_);
    code_.call(where, "spell.backtrack", scratch_, {});
    code_.bind(table);
    writeTable(where);
  }

 private:
  /// Gives the invocation, if the definition has one.
  const Node* lowerMain(const Node& tree) {
    const Node& definition = tree.children.front();
    const std::vector<Node>& parts = definition.children;
    if (hasForm(definition, form::kAnchor)) {
      statements_.step(parts[2].span, "spell.result", parts[2], scratch_);
      return &parts[1];
    }
    if (hasForm(definition, form::kSpell)) {
      std::span<const Node> body = parts[4].children;
      if (hasForm(body.front(), form::kLet)) {
        statements_.block(body.front().children[0]);
        body = body.subspan(1);
      }
      alternatives(body, &DefinitionLowering::branch);
      return &parts[3];
    }
    if (hasForm(definition, form::kProcedure)) {
      statements_.block(parts[2]);
    } else {
      statements_.globals(tree);
    }
    return nullptr;
  }

  std::uint32_t addPlace() {
    places_.push_back(0);
    return size32(places_) - 1;
  }
  void start(SpellPlace place) { places_[static_cast<std::size_t>(place)] = code_.here(); }

  void writeTable(Span where) {
    Label last;
    code_.jump(where, Op::JumpIndexed, scratch_, last);
    code_.bind(last, code_.here() + size32(places_) - 1);
    for (const std::uint32_t target : places_) {
      Label row;
      code_.jump(where, Op::Jump, 0, row);
      code_.bind(row, target);
    }
  }

  void alternatives(std::span<const Node> choices,
                    void (DefinitionLowering::*lowerOne)(const Node&)) {
    Label passed;
    for (const Node& choice : choices.first(choices.size() - 1)) {
      const std::uint32_t next = addPlace();
      code_.call(choice.span, "spell.fork", scratch_, {code_.integer(next)});
      (this->*lowerOne)(choice);
      code_.jump(choice.span, Op::Jump, 0, passed);
      places_[next] = code_.here();
    }
    (this->*lowerOne)(choices.back());
    code_.bind(passed);
  }

  void branch(const Node& node) {
    if (hasForm(node, form::kLaterBranch)) {
      branch(node.children[0]);
    } else if (hasForm(node, form::kGroup)) {
      alternatives(node.children[0].children, &DefinitionLowering::branch);
    } else if (hasForm(node, form::kGuarded)) {
      guard(node.children[0]);
      branch(node.children[1]);
    } else {
      effect(node);
    }
  }

  void guard(const Node& node) { alternatives(node.children, &DefinitionLowering::requirement); }

  void requirement(const Node& node) {
    const Node& operand = node.children[0];
    if (hasForm(node, form::kRequire)) {
      return statements_.jumpUnless(operand, failure_);
    }
    if (hasForm(node, form::kMana) || hasForm(node, form::kCastTime)) {
      const bool isMana = hasForm(node, form::kMana);
      return statements_.step(node.span, isMana ? "spell.mana" : "spell.casttime", operand,
                              scratch_);
    }
    for (const Node& part : operand.children) {
      if (hasForm(node, form::kGroup)) {
        guard(part);
      } else {
        item(part, hasForm(node, form::kComponents));
      }
    }
  }

  void item(const Node& node, bool isConsumed) {
    const bool isCounted = hasForm(node, form::kCounted);
    code_.call(node.span, "spell.need", scratch_,
               {statements_.literal(isCounted ? node.children[1] : node),
                isCounted ? statements_.literal(node.children[0]) : code_.integer(1),
                code_.integer(isConsumed ? 1 : 0)});
  }

  void effect(const Node& node) {
    auto trigger = static_cast<std::uint32_t>(SpellPlace::Nothing);
    std::uint32_t end = trigger;
    for (const Node& section : node.children) {
      trigger = hasForm(section, form::kAtTrigger) ? addPlace() : trigger;
      end = hasForm(section, form::kAtEnd) ? addPlace() : end;
    }
    code_.call(node.span, "spell.pay", scratch_, {code_.integer(trigger), code_.integer(end)});
    code_.jump(node.span, Op::JumpIfFalse, scratch_, failure_);
    for (const Node& section : node.children) {
      if (!hasForm(section, form::kEffect)) {
        places_[hasForm(section, form::kAtEnd) ? end : trigger] = code_.here();
      }
      statements_.block(section.children[0]);
      statements_.exit(section.span, SpellExit::Done);
    }
  }

  StatementLowering statements_;
  CodeWriter& code_;
  Register scratch_;
  std::vector<std::uint32_t> places_ =
      std::vector<std::uint32_t>(static_cast<std::size_t>(SpellPlace::Nothing) + 1);
  Label failure_;
};

}  // namespace

void lowerDefinition(const Node& tree, const Book& book, LanguageRoot& root, CodeWriter& code) {
  DefinitionLowering(book, root, code).lower(tree);
}

}  // namespace fxdb::pipeline::spells
