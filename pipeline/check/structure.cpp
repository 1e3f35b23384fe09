#include "pipeline/check/checker.h"

namespace fxdb::pipeline {
namespace {

class StructureChecker {
 public:
  explicit StructureChecker(Report& report) : report_(report) {}

  /// True if no path runs off the block's end.
  bool checkBlock(const Node& block, bool inLoop) {
    Chain chain;
    const Node* exit = nullptr;
    bool hasReportedDeadCode = false;
    for (const Node& statement : block.children) {
      if (exit != nullptr && !std::exchange(hasReportedDeadCode, true)) {
        report_.add(Code::UnreachableCode, fullSpan(statement), "this never runs")
            .note(exit->span, "every path has left by here");
      }
      const bool leaves = statement.isHeader() ? checkHeader(statement, chain, inLoop)
                                               : checkPlain(statement, chain, inLoop);
      exit = exit == nullptr && leaves ? &statement : exit;
    }
    return exit != nullptr;
  }

 private:
  struct Chain {
    bool isOpen = false;
    bool allLeave = false;
    /// Its last header had no block, and that explains an `else` that seems stray.
    bool isBroken = false;
  };

  bool checkHeader(const Node& header, Chain& chain, bool inLoop) {
    const bool continues = header.is(NodeKind::ElseIf) || header.is(NodeKind::Else);
    if (continues && !chain.isOpen && !chain.isBroken) {
      report_
          .add(Code::ElseWithoutIf, header.span,
               "this 'else' has no 'if' to belong to, so it never runs")
          .help("it must follow the block of an 'if' or 'else if'");
    }
    const Node* body = header.body();
    if (body == nullptr) {
      report_
          .add(Code::MissingBlock, header.span, "this header has no block, so it controls nothing")
          .help("put its statements in an array after it");
    }
    const bool leaves =
        body != nullptr && checkBlock(*body, inLoop || header.is(NodeKind::Foreach));
    const bool allLeave = leaves && (!continues || (chain.isOpen && chain.allLeave));
    chain = {header.is(NodeKind::If) || header.is(NodeKind::ElseIf), allLeave, body == nullptr};
    return header.is(NodeKind::Else) && allLeave;
  }

  bool checkPlain(const Node& statement, Chain& chain, bool inLoop) {
    if (statement.is(NodeKind::Block)) {
      if (!chain.isBroken) {
        report_.add(Code::StrayBlock, statement.span, "this block has no header, so it always runs")
            .help("add the header that it lacks, or remove its brackets");
      }
      return checkBlock(statement, inLoop);
    }
    chain.isOpen = false;
    const bool jumps = statement.is(NodeKind::Break) || statement.is(NodeKind::Continue);
    if (jumps && !inLoop) {
      report_
          .add(Code::JumpOutsideLoop, statement.span,
               "this is not in a loop, so it ends the callback")
          .help("write 'return' if that is meant");
    }
    return jumps || statement.is(NodeKind::Return);
  }

  Report& report_;
};

}  // namespace

void checkStructure(const Node& program, Report& report) {
  StructureChecker(report).checkBlock(program, false);
}

}  // namespace fxdb::pipeline
