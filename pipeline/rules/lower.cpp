#include "pipeline/rules/lower.h"

#include <map>
#include <optional>

#include "pipeline/base/utf8.h"
#include "pipeline/diagnostics/suggest.h"
#include "pipeline/rules/functions.h"
#include "pipeline/rules/lexer.h"
#include "pipeline/rules/parser.h"

namespace fxdb::pipeline::rules {
namespace {

/// A register or a constant.
using Input = std::uint32_t;

bool isHostName(const Node& token) { return token.text.starts_with('$'); }
bool isNumber(const Node& token) { return token.text.find_first_of(".0123456789") == 0; }

/// Of a binary phrase or an assignment, whose forms both start with `# `. None for `=`.
std::optional<Op> operationOf(const Node& phrase) {
  switch (phrase.text[2]) {
    case '+':
      return Op::FloatAdd;
    case '-':
      return Op::FloatSubtract;
    case '*':
      return Op::FloatMultiply;
    case '/':
      return Op::FloatDivide;
    case '%':
      return Op::FloatRemainder;
    case '^':
      return Op::FloatPower;
    default:
      return std::nullopt;
  }
}

/// What is known of a local at the statement being lowered.
struct Local {
  Register place = 0;
  bool maybeDefined = false;
  bool surelyDefined = false;
};

class Lowering {
 public:
  Lowering(CodeWriter& code, Report& report) : code_(code), report_(report) {}

  void rule(const Node& tree) {
    declareLocals(tree);
    // Past that limit the assembler refuses the script.
    if (locals_.size() <= detail::kMaxRegisters) {
      block(tree);
    }
    code_.emit(tree.span, Op::Return, code_.constant({}));
  }

 private:
  void declareLocals(const Node& statements) {
    for (const Node& statement : statements.children) {
      const Node& name = statement.children[0];
      if (!isHostName(name) && !locals_.contains(name.text)) {
        locals_[name.text].place = code_.allocate();
      }
      if (hasForm(statement, kIfForm)) {
        declareLocals(statement.children[1]);
      }
    }
  }

  void block(const Node& statements) {
    for (const Node& statement : statements.children) {
      if (hasForm(statement, kIfForm)) {
        condition(statement.children[0], statement.children[1]);
      } else {
        assignment(statement);
      }
    }
  }

  void prove(Local& local) {
    if (!std::exchange(local.surelyDefined, true)) {
      proven_.push_back(&local);
    }
  }

  void condition(const Node& name, const Node& body) {
    const std::size_t provenBefore = proven_.size();
    const Register test = code_.allocate();
    if (isHostName(name)) {
      code_.call(name.span, "rules.has", test, {hostKey(name)});
    } else {
      Local& local = locals_.at(name.text);
      testLocal(name.span, local, test);
      prove(local);
    }
    Label end;
    code_.jump(name.span, Op::JumpIfFalse, test, end);
    code_.release(test);
    block(body);
    code_.bind(end);
    // The block may be skipped, so what it proved ends with it.
    for (; proven_.size() > provenBefore; proven_.pop_back()) {
      proven_.back()->surelyDefined = false;
    }
  }

  void assignment(const Node& statement) {
    const Node& target = statement.children[0];
    const Register scratch = code_.allocate();
    const std::optional<Op> op = operationOf(statement);
    const Input value =
        op ? binary(statement, *op, scratch) : expression(statement.children[1], scratch);
    if (isHostName(target)) {
      code_.call(target.span, "rules.write", scratch, {hostKey(target), value});
    } else {
      Local& local = locals_.at(target.text);
      code_.emit(target.span, Op::Move, local.place, value);
      local.maybeDefined = true;
      prove(local);
    }
    code_.release(scratch);
  }

  /// Uses `result` only if the value is not already in a local or a constant.
  Input expression(const Node& node, Register result) {
    if (node.is(NodeKind::Token)) {
      return isNumber(node) ? number(valueOfNumber(node.text)) : read(node, result);
    }
    if (hasForm(node, kCallForm)) {
      return call(node.children[0], node.children[1].children, result);
    }
    if (node.children.size() == 2) {
      return binary(node, operationOf(node).value_or(Op::FloatAdd), result);
    }
    const Input operand = expression(node.children[0], result);
    if (!hasForm(node, kNegationForm)) {
      return operand;
    }
    // Subtracting from zero would lose the sign of -0.
    code_.emit(node.span, Op::FloatMultiply, result, operand, number(-1));
    return result;
  }

  Input binary(const Node& phrase, Op op, Register result) {
    const Input left = expression(phrase.children[0], result);
    const Register scratch = code_.allocate();
    const Input right = expression(phrase.children[1], scratch);
    code_.emit(phrase.span, op, result, left, right);
    code_.release(scratch);
    return result;
  }

  Input call(const Node& name, const std::vector<Node>& arguments, Register result) {
    const Function* function = checkCall(name, arguments.size());
    if (function == nullptr) {
      return result;
    }
    const Register first = code_.allocate(function->most);
    Register next = first;
    if (arguments.size() < function->most) {
      // rand(x) is rand(0, x).
      code_.emit(name.span, Op::Move, next++, number(0));
    }
    for (const Node& argument : arguments) {
      if (const Input value = expression(argument, next); value != next) {
        code_.emit(argument.span, Op::Move, next, value);
      }
      ++next;
    }
    code_.call(name.span, concat("rules.", name.text), result, first, function->most);
    code_.release(first);
    return result;
  }

  const Function* checkCall(const Node& name, std::size_t count) {
    const Function* function = findFunction(name.text);
    if (function == nullptr) {
      const std::string help = Suggester(name.text).considerAll(kFunctions, &Function::name).help();
      report_.add(Code::UnknownFunction, name.span, concat("unknown function ", quote(name.text)))
          .help(help.empty() ? "Rules has sin, cos, rand, min and max" : help);
    } else if (count < function->fewest || count > function->most) {
      report_.add(Code::SyntaxError, name.span,
                  describeWrongCount(name.text, function->fewest, function->most, count));
      return nullptr;
    }
    return function;
  }

  Input read(const Node& name, Register result) {
    if (isHostName(name)) {
      code_.call(name.span, "rules.read", result, {hostKey(name)});
      return result;
    }
    const auto found = locals_.find(name.text);
    if (found == locals_.end() || !(found->second.maybeDefined || found->second.surelyDefined)) {
      reportUnassigned(name);
      return result;
    }
    Local& local = found->second;
    if (!local.surelyDefined) {
      Label defined;
      testLocal(name.span, local, result);
      code_.jump(name.span, Op::JumpIfTrue, result, defined);
      code_.call(name.span, "rules.undefined", result, {code_.text(name.text)});
      code_.bind(defined);
      prove(local);
    }
    return local.place;
  }

  void reportUnassigned(const Node& name) {
    Suggester suggester(name.text);
    if (!report_.ignores(Code::UnknownMember)) {
      for (const auto& [other, local] : locals_) {
        if (local.maybeDefined) {
          suggester.consider(other);
        }
      }
    }
    report_
        .add(Code::UnknownMember, name.span,
             concat("the local ", quote(name.text), " is read before anything assigns it"))
        .help(suggester.best().empty() ? "a variable of the game starts with '$'"
                                       : suggester.help());
  }

  void testLocal(Span where, const Local& local, Register result) {
    code_.emit(where, Op::GetProperty, result, local.place,
               static_cast<std::uint32_t>(detail::Property::IsDefined));
  }

  Input number(double value) { return code_.constant(Value::floating(value)); }
  Input hostKey(const Node& name) { return code_.text(std::string_view(name.text).substr(1)); }

  CodeWriter& code_;
  Report& report_;
  std::map<std::string_view, Local> locals_;
  /// The locals that are surely defined, oldest first.
  std::vector<Local*> proven_;
};

}  // namespace

void lowerRule(const Node& tree, CodeWriter& code, Report& report) {
  Lowering(code, report).rule(tree);
}

}  // namespace fxdb::pipeline::rules
