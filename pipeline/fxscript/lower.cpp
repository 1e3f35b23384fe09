#include "pipeline/fxscript/lower.h"

#include "pipeline/fxscript/lower_expression.h"

namespace fxdb::pipeline::fxscript {
namespace {

using detail::Op;

/// The code starts with a table that has a jump for each command, and one for the end. The start
/// and every computed jump go through it.
class Lowering {
 public:
  Lowering(const Layout& layout, const Vocabulary& vocabulary, CodeWriter& code)
      : vocabulary_(vocabulary),
        code_(code),
        expressions_(layout, code),
        jumpsTo_(layout.commandCount + 1),
        target_(code.allocate()) {}

  void script(const Node& tree) {
    const std::uint32_t table = jumpTable(tree.span);
    Span last = tree.span;
    for (const Node& statement : tree.children) {
      if (!hasForm(statement, kLabelForm) && !isDeclaration(statement)) {
        command(statement);
        last = statement.span;
      }
    }
    starts_.push_back(code_.here());
    code_.call(last, "fxscript.end", target_, target_, 0);
    code_.emit(last, Op::Return, code_.constant({}));
    code_.bind(computed_, table);
    for (std::size_t index = 0; index < starts_.size(); ++index) {
      code_.bind(jumpsTo_[index], starts_[index]);
    }
  }

 private:
  std::uint32_t jumpTable(Span where) {
    code_.emit(where, Op::Move, target_, code_.integer(0));
    code_.emit(where, Op::LoadArgument, target_, 0);
    const std::uint32_t start = code_.here();
    Label farthest;
    code_.jump(where, Op::JumpIndexed, target_, farthest);
    for (Label& label : jumpsTo_) {
      code_.jump(where, Op::Jump, 0, label);
    }
    code_.bind(farthest, code_.here() - 1);
    return start;
  }

  void command(const Node& node) {
    const std::string name = commandName(node);
    const Signature& signature = vocabulary_.commands.at(name);
    const std::uint32_t index = code_.integer(size32(starts_));
    starts_.push_back(code_.here());
    code_.call(node.span, "fxscript.begin", target_, {index, code_.text(name)});
    if (name == "exit") {
      code_.jump(node.span, Op::Jump, 0, jumpsTo_.back());
    } else if (name != "nop") {
      invoke(node, signature, signature.isBuiltIn ? name : "custom");
      continueAfter(node, name);
    }
  }

  void invoke(const Node& node, const Signature& signature, std::string_view function) {
    const Register first = code_.allocate(node.children.size());
    for (std::uint32_t index = 0; index < node.children.size(); ++index) {
      expressions_.argument(node.children[index], signature.typeAt(index), first + index);
    }
    code_.call(node.span, concat("fxscript.", function), target_,
               node.children.empty() ? target_ : first, node.children.size());
    code_.release(first);
  }

  /// The command has left in target_ where to go, or -1.
  void continueAfter(const Node& node, std::string_view name) {
    if (name == "goto" || name == "call") {
      code_.jump(node.span, Op::Jump, 0, destination(node.children.back()));
    } else if (name == "jumpIf") {
      jumpIfAsked(node.span, destination(node.children.back()));
    } else if (name == "ret") {
      jumpIfAsked(node.span, computed_);
      code_.jump(node.span, Op::Jump, 0, jumpsTo_.back());
    } else if (!vocabulary_.commands.find(name)->second.isBuiltIn) {
      jumpIfAsked(node.span, computed_);
    }
  }

  void jumpIfAsked(Span where, Label& label) {
    const Register isAsked = code_.allocate();
    code_.emit(where, Op::GreaterEqual, isAsked, target_, code_.integer(0));
    code_.jump(where, Op::JumpIfTrue, isAsked, label);
    code_.release(isAsked);
  }

  Label& destination(const Node& node) {
    const std::optional<std::int64_t> index = expressions_.labelOf(node);
    return index ? jumpsTo_[static_cast<std::size_t>(*index)] : computed_;
  }

  const Vocabulary& vocabulary_;
  CodeWriter& code_;
  ExpressionLowering expressions_;
  // Both by command, with the end of the script last.
  std::vector<Label> jumpsTo_;
  std::vector<std::uint32_t> starts_;
  Label computed_;
  Register target_;
};

}  // namespace

void lower(const Node& tree, const Layout& layout, const Vocabulary& vocabulary, CodeWriter& code) {
  Lowering(layout, vocabulary, code).script(tree);
}

}  // namespace fxdb::pipeline::fxscript
