#include "pipeline/fxlang/lower.h"

#include <algorithm>
#include <span>
#include <utility>

#include "pipeline/fxlang/lower_expression.h"

namespace fxdb::pipeline {
namespace {

bool continuesChain(const Node& node) {
  return node.is(NodeKind::ElseIf) || node.is(NodeKind::Else);
}

/// An `if` and its `else`s. A block without a header may stand between them without ending it.
std::span<const Node> takeChain(std::span<const Node> statements) {
  std::size_t length = 1;
  for (std::size_t next = 1; next < statements.size(); ++next) {
    if (continuesChain(statements[next])) {
      length = next + 1;
    } else if (!statements[next].is(NodeKind::Block)) {
      break;
    }
  }
  return statements.first(length);
}

class StatementLowering {
 public:
  StatementLowering(const Node& program, const Scope& scope, StringTable& strings, Assembler& code)
      : code_(code), expressions_(program, scope, strings, code) {}

  void lowerBlock(const Node* block) {
    std::span<const Node> rest = block == nullptr ? std::span<const Node>() : block->children;
    while (!rest.empty()) {
      const std::span<const Node> taken =
          rest[0].is(NodeKind::If) ? takeChain(rest) : rest.first(1);
      const Register mark = code_.mark();
      if (rest[0].is(NodeKind::If)) {
        lowerChain(taken);
      } else {
        lowerStatement(rest[0]);
      }
      code_.release(mark);
      rest = rest.subspan(taken.size());
    }
  }

  void returnNothing(Span where) { code_.emit(where, Op::Return, code_.constant({})); }

 private:
  struct Loop {
    Label next;
    Label done;
  };

  void lowerStatement(const Node& statement) {
    if (statement.is(NodeKind::Block)) {
      lowerBlock(&statement);
      return;
    }
    expressions_.beginStatement(statement);
    switch (statement.kind) {
      case NodeKind::Assignment:
        expressions_.assign(statement);
        break;
      case NodeKind::Foreach:
        lowerLoop(statement);
        break;
      case NodeKind::Return:
        lowerReturn(statement);
        break;
      case NodeKind::Require:
        lowerRequire(statement);
        break;
      case NodeKind::Continue:
      case NodeKind::Break:
        leaveLoop(statement);
        break;
      case NodeKind::ElseIf:
      case NodeKind::Else:
        break;  // With no `if` before it, it never runs.
      default:
        expressions_.evaluateCall(statement, code_.allocate(), false);
    }
  }

  void testCondition(const Node& header, Label& otherwise) {
    if (!header.is(NodeKind::Else)) {
      expressions_.beginStatement(header);
      expressions_.branch(header.children[0], false, otherwise, Op::JumpUnless);
    }
  }

  void lowerChain(std::span<const Node> chain) {
    if (std::ranges::count(chain, NodeKind::Block, &Node::kind) != 0) {
      lowerInterruptedChain(chain);
      return;
    }
    Label done;
    for (const Node& header : chain) {
      Label otherwise;
      testCondition(header, otherwise);
      lowerBlock(header.body());
      if (&header != &chain.back()) {
        code_.jump(header.span, Op::Jump, 0, done);
      }
      code_.bind(otherwise);
    }
    code_.bind(done);
  }

  /// The stray blocks run whichever branch does, so a register remembers whether one has.
  void lowerInterruptedChain(std::span<const Node> chain) {
    const Register taken = code_.allocate();
    code_.emit(chain[0].span, Op::Move, taken, code_.constant(Value::boolean(false)));
    for (const Node& part : chain) {
      Label skip;
      if (!part.is(NodeKind::Block)) {
        code_.jump(part.span, Op::JumpIfTrue, taken, skip);
        testCondition(part, skip);
        code_.emit(part.span, Op::Move, taken, code_.constant(Value::boolean(true)));
      }
      lowerBlock(part.is(NodeKind::Block) ? &part : part.body());
      code_.bind(skip);
    }
  }

  void lowerLoop(const Node& header) {
    if (header.body() == nullptr) {
      return;
    }
    const Register registers = code_.allocate(detail::kLoopRegisters);
    expressions_.evaluateInto(header.children[1], registers);
    code_.emit(header.children[1].span, Op::LoopBegin, registers);
    Loop loop;
    Loop* outer = std::exchange(loop_, &loop);
    const std::uint32_t start = code_.here();
    code_.jump(header.span, Op::LoopNext, registers, loop.done);
    expressions_.overwrite(header.children[0], registers + 2);
    lowerBlock(header.body());
    code_.jump(header.span, Op::Jump, 0, loop.next);
    code_.bind(loop.next, start);
    code_.bind(loop.done);
    loop_ = outer;
  }

  void leaveLoop(const Node& statement) {
    if (loop_ == nullptr) {
      returnNothing(statement.span);
    } else {
      code_.jump(statement.span, Op::Jump, 0,
                 statement.is(NodeKind::Break) ? loop_->done : loop_->next);
    }
  }

  void lowerReturn(const Node& statement) {
    if (statement.children.empty()) {
      returnNothing(statement.span);
    } else {
      code_.emit(statement.span, Op::Return, expressions_.operand(statement.children[0]));
    }
  }

  void lowerRequire(const Node& statement) {
    Label holds;
    if (statement.children.size() > 1) {
      expressions_.branch(statement.children[0], true, holds, Op::JumpIfFalse);
      lowerReturn(statement.children[1]);
    } else {
      const Register result = code_.allocate();
      code_.emit(statement.span, Op::Logical, result, expressions_.operand(statement.children[0]));
      code_.jump(statement.span, Op::JumpIfTrue, result, holds);
      code_.emit(statement.span, Op::Return, result);
    }
    code_.bind(holds);
  }

  Assembler& code_;
  ExpressionLowering expressions_;
  Loop* loop_ = nullptr;
};

}  // namespace

void lowerProgram(const Node& program, const Scope& scope, StringTable& strings, Assembler& code) {
  StatementLowering lowering(program, scope, strings, code);
  lowering.lowerBlock(&program);
  if (program.children.empty() || !program.children.back().is(NodeKind::Return)) {
    lowering.returnNothing(program.span);
  }
}

}  // namespace fxdb::pipeline
