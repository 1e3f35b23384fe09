#include <algorithm>
#include <utility>

#include "pipeline/base/utf8.h"
#include "pipeline/check/checker.h"
#include "pipeline/check/expressions.h"
#include "pipeline/check/literals.h"
#include "pipeline/check/type_rules.h"
#include "pipeline/content/type_words.h"

namespace fxdb::pipeline {
namespace {

using detail::kUndefinedType;

/// Real scripts settle in two or three.
constexpr int kMostPasses = 8;

/// What each loop's later rounds start with, as far as is known.
struct LoopHeads {
  std::map<const Node*, Variables> states;
  bool changed = false;
  /// They did not settle, so in a loop any assigned variable may hold anything.
  bool assumeAnything = false;
};

class StatementChecker {
 public:
  StatementChecker(CheckContext context, LoopHeads& heads)
      : context_(std::move(context)), heads_(heads) {}

  /// Has `seen` take what the variables hold before a statement.
  void watch(const Node& statement, Variables& seen) {
    watched_ = &statement;
    seen_ = &seen;
  }

  void checkProgram(Node& program) {
    std::vector<std::string_view> words;
    forEachNode(program, [&](Node& node) {
      node.proof = {};
      if (node.is(NodeKind::Assignment) || node.is(NodeKind::Foreach)) {
        noteTarget(node.children[0]);
      } else if (node.is(NodeKind::Variable) || node.is(NodeKind::String)) {
        words.push_back(node.text);
      }
    });
    // The variables are copied at each branch, so those that the script never names are left out.
    for (const VariableSource& source : context_.scope.sources()) {
      if (std::ranges::find(words, source.name) != words.end()) {
        variables().declare(context_.api, source);
      }
    }
    checkBlock(program);
    if (variables().isReachable) {
      checkResult(program, StaticType::of(kUndefinedType));
    }
    reportUnreadVariables(program);
  }

 private:
  struct Loop {
    Variables next = kUnreachable;
    Variables done = kUnreachable;
  };

  Variables& variables() { return context_.variables; }

  void noteTarget(const Node& variable) {
    if (variable.children.empty()) {
      context_.assignedAnywhere.insert(variable.text);
    }
  }

  /// While an `if` chain is open, `taken` holds the paths that have run one of its branches, and
  /// the current variables those that have not.
  void checkBlock(Node& block) {
    Variables taken = kUnreachable;
    bool inChain = false;
    for (Node& statement : block.children) {
      const bool continues = statement.is(NodeKind::ElseIf) || statement.is(NodeKind::Else);
      if (!continues) {
        variables().merge(std::exchange(taken, kUnreachable));
        inChain = statement.is(NodeKind::If) || (inChain && statement.is(NodeKind::Block));
      }
      if (&statement == watched_) {
        *seen_ = variables();
      }
      if (continues && !inChain) {
        // It never runs, but may have errors.
        const Variables before = variables();
        checkBranch(statement, taken);
        variables() = before;
        taken = kUnreachable;
      } else if (continues || statement.is(NodeKind::If)) {
        checkBranch(statement, taken);
      } else {
        checkStatement(statement);
        // A block in mid-chain: a later `else` is skipped on some of the paths that ran it.
        taken = inChain ? variables() : taken;
      }
    }
    variables().merge(taken);
  }

  void checkBranch(Node& header, Variables& taken) {
    if (!header.is(NodeKind::Else)) {
      checkLogical(context_, header.children[0], false);
    }
    Variables untaken = variables();
    untaken.isReachable = untaken.isReachable && !header.is(NodeKind::Else);
    if (header.body() != nullptr) {
      checkBlock(header.children.back());
    }
    taken.merge(variables());
    // Unreachable code is still checked, with what was last known.
    variables() = std::move(untaken);
  }

  void checkStatement(Node& statement) {
    switch (statement.kind) {
      case NodeKind::Block:
        checkBlock(statement);
        break;
      case NodeKind::Assignment:
        checkAssignment(context_, statement);
        break;
      case NodeKind::Foreach:
        checkLoop(statement);
        break;
      case NodeKind::Return:
        checkReturn(statement);
        variables().isReachable = false;
        break;
      case NodeKind::Require:
        checkRequire(statement);
        break;
      case NodeKind::Continue:
      case NodeKind::Break:
        if (loop_ != nullptr) {
          (statement.is(NodeKind::Break) ? loop_->done : loop_->next).merge(variables());
        }
        variables().isReachable = false;
        break;
      default:
        checkCall(context_, statement);
    }
  }

  void checkLoop(Node& header) {
    const StaticType list = checkExpression(context_, header.children[1]);
    if (list.types.any() && !list.canBe(detail::kListType)) {
      context_.misuse(Code::NotIterable, header.children[1],
                      concat("foreach needs a list, not ", list.describe(context_.api)));
    }
    Variables& head = heads_.states.try_emplace(&header, kUnreachable).first->second;
    const Variables before = variables();
    variables().merge(head);
    for (const std::string_view name :
         heads_.assumeAnything ? context_.assignedAnywhere : std::set<std::string_view>()) {
      variables().states[name] = {StaticType::any(), true};
    }
    Loop loop{kUnreachable, variables()};
    variables().states[header.children[0].text] = {list.elementType()};
    Loop* outer = std::exchange(loop_, &loop);
    if (header.body() != nullptr) {
      checkBlock(header.children.back());
    }
    loop_ = outer;
    loop.next.merge(variables());
    heads_.changed = head.merge(loop.next) || heads_.changed;
    variables() = before;
    variables().merge(loop.done);
    variables().merge(loop.next);
  }

  void checkReturn(Node& statement) {
    if (statement.children.empty()) {
      checkResult(statement, StaticType::of(kUndefinedType));
    } else {
      checkResult(statement.children[0], checkExpression(context_, statement.children[0]));
    }
  }

  void checkRequire(Node& statement) {
    const StaticType logical = checkLogical(context_, statement.children[0], true);
    if (statement.children.size() > 1) {
      const Variables holds = variables();
      checkReturn(statement.children[1]);
      variables() = holds;
    } else if (!isAccepted(logical)) {
      context_
          .add(Code::WrongResult, statement,
               concat("if this fails it returns ", logical.describe(context_.api), ", but ",
                      describeResult()))
          .help("add 'else return'");
    }
  }

  bool isAccepted(const StaticType& type) const {
    const TypeSet possible = type.defined().any() ? type.defined() : type.types;
    return possible.none() || (possible & context_.api.resultTypesOf(context_.scope.event)).any();
  }

  std::string describeResult() const {
    const ApiEvent& event = context_.scope.event;
    return concat(event.key, event.result.alternatives.empty()
                                 ? " takes no result"
                                 : " takes " + describeScriptType(context_.api, event.result));
  }

  void checkResult(const Node& where, const StaticType& type) {
    if (type.isAny() || isAccepted(type)) {
      checkLiterals(context_, where, type, context_.scope.event.result);
    } else if (where.is(NodeKind::Block)) {
      context_
          .add(Code::WrongResult, where,
               concat("this can end without a result, but ", describeResult()))
          .help("end each path with 'return' and a value");
    } else {
      context_.misuse(
          Code::WrongResult, where,
          concat("this returns ", type.describe(context_.api), ", but ", describeResult()));
    }
  }

  void reportUnreadVariables(const Node& program) {
    for (const auto& [name, variable] : context_.assigned) {
      // Host functions read the context variables.
      const ApiVariable* declared = context_.api.variables.find(name);
      if (!context_.read.contains(name) && (declared == nullptr || !declared->slot)) {
        reportUnread(program, *variable);
      }
    }
  }

  void reportUnread(const Node& program, const Node& variable) {
    const Node* word = nullptr;
    forEachNode(program, [&](const Node& node) {
      if (word == nullptr && node.is(NodeKind::String) && node.text == variable.text &&
          node.span.length == node.text.size() && node.span.offset > variable.span.offset) {
        word = &node;
      }
    });
    if (word != nullptr) {
      context_.reportMissingSigil(*word, false);
      return;
    }
    const std::vector<ApiVariable>& arguments = context_.scope.event.arguments;
    const bool isInput = std::ranges::count(arguments, variable.text, &ApiVariable::name) != 0;
    context_
        .add(Code::UnusedVariable, variable,
             concat(quote("$" + variable.text), " is assigned here, but never read afterwards"))
        .help(isInput ? "a callback has its own copy; to pass the change on, return it" : "")
        .help(variable.text.ends_with('-') ? "fxlang has no '-='; write '$x = $x - 1'" : "");
  }

  CheckContext context_;
  LoopHeads& heads_;
  Loop* loop_ = nullptr;
  const Node* watched_ = nullptr;
  Variables* seen_ = nullptr;
};

LoopHeads settleLoops(const Content& content, const Scope& scope, Node& program) {
  LoopHeads heads;
  heads.changed =
      containsNode(program, [](const Node& node) { return node.is(NodeKind::Foreach); });
  // Silent passes carry what the end of each loop knows back to its start.
  for (int pass = 0; heads.changed && pass < kMostPasses; ++pass) {
    Report silent = Report::silent();
    heads.changed = false;
    StatementChecker({content, content.api, scope, silent}, heads).checkProgram(program);
  }
  heads.assumeAnything = heads.changed;
  return heads;
}

}  // namespace

ArgumentTypes inferTypes(const Content& content, const Scope& scope, Node& program) {
  LoopHeads heads = settleLoops(content, scope, program);
  Report silent = Report::silent();
  ArgumentTypes types;
  StatementChecker({content, content.api, scope, silent, &types}, heads).checkProgram(program);
  return types;
}

std::vector<LiteralUse> findLiteralUses(const Content& content, const Scope& scope, Node& program) {
  LoopHeads heads = settleLoops(content, scope, program);
  Report silent = Report::silent();
  std::vector<LiteralUse> uses;
  StatementChecker({content, content.api, scope, silent, nullptr, nullptr, &uses}, heads)
      .checkProgram(program);
  return uses;
}

Variables inferVariables(const Content& content, const Scope& scope, Node& program,
                         const Node& statement) {
  LoopHeads heads = settleLoops(content, scope, program);
  Report silent = Report::silent();
  Variables seen;
  StatementChecker checker({content, content.api, scope, silent}, heads);
  checker.watch(statement, seen);
  checker.checkProgram(program);
  return seen;
}

bool checkProgram(const Content& content, const Scope& scope, Node& program, Report& report,
                  std::vector<ValueUse>& uses) {
  LoopHeads heads = settleLoops(content, scope, program);
  const std::size_t errorsBefore = report.errorCount();
  StatementChecker({content, content.api, scope, report, nullptr, &uses}, heads)
      .checkProgram(program);
  return report.errorCount() == errorsBefore;
}

}  // namespace fxdb::pipeline
