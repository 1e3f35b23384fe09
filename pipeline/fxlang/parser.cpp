#include "pipeline/fxlang/parser.h"

#include "pipeline/base/limits.h"
#include "pipeline/base/utf8.h"
#include "pipeline/diagnostics/edits.h"
#include "pipeline/fxlang/expression_parser.h"
#include "pipeline/fxlang/habits.h"

namespace fxdb::pipeline {
namespace {

bool isEndOrComment(const Token& token) { return token.kind == TokenKind::End || token.is("#"); }

class StatementParser {
 public:
  StatementParser(const Json& statement, const SourceFile& file, Report& report)
      : tokens_(statement, file, report) {}

  Node parse() {
    if (tokens_.text().size() > kMaxStatementBytes) {
      tokens_.fail(
          tokens_.peek(),
          concat("the statement is longer than ", std::to_string(kMaxStatementBytes), " bytes"), {},
          Code::LimitExceeded);
    }
    Node statement = parseStatement();
    if (statement.isHeader()) {
      tokens_.expect(":", "to end the header");
    }
    if (statement.isHeader() || statement.is(NodeKind::Continue) || statement.is(NodeKind::Break)) {
      refuseIgnoredText();
    } else if (tokens_.peek().kind != TokenKind::End) {
      failAfter(statement);
    }
    return statement;
  }

  const TokenReader& tokens() const { return tokens_; }

 private:
  Node parseStatement() {
    const Token first = tokens_.peek();
    if (first.kind == TokenKind::Name) {
      return expressions_.parseCall();
    }
    if (first.is("$")) {
      return expressions_.parseAssignment();
    }
    if (first.is("return")) {
      return parseReturn();
    }
    if (first.is("require")) {
      return parseRequire();
    }
    if (first.is("foreach")) {
      return parseForeach();
    }
    if (first.is("if") || first.is("else")) {
      return parseBranch();
    }
    if (first.is("continue") || first.is("break")) {
      return keyword(first.is("break") ? NodeKind::Break : NodeKind::Continue);
    }
    tokens_.failExpecting("a statement");
    return {};
  }

  Node keyword(NodeKind kind) { return {kind, tokens_.spanOf(tokens_.take())}; }

  Node parseBranch() {
    Node branch = keyword(tokens_.peek().is("if") ? NodeKind::If : NodeKind::Else);
    if (branch.is(NodeKind::Else) && tokens_.accept("if")) {
      branch.kind = NodeKind::ElseIf;
    }
    if (!branch.is(NodeKind::Else)) {
      branch.children.push_back(expressions_.parseExpression());
    }
    return branch;
  }

  Node parseForeach() {
    Node loop = keyword(NodeKind::Foreach);
    const std::size_t start = tokens_.peek().offset;
    tokens_.accept("$");
    const Token name = tokens_.expectName("the loop's variable");
    loop.children.push_back(
        {NodeKind::Variable, tokens_.spanOf(start, name.end()), std::string(name.text)});
    tokens_.expect("in", "after the loop's variable");
    loop.children.push_back(expressions_.parseValue());
    return loop;
  }

  Node parseReturn() {
    Node statement = keyword(NodeKind::Return);
    if (tokens_.peek().kind != TokenKind::End) {
      statement.children.push_back(expressions_.parseExpression());
    }
    return statement;
  }

  Node parseRequire() {
    Node statement = keyword(NodeKind::Require);
    statement.children.push_back(expressions_.parseExpression());
    if (tokens_.accept("else")) {
      if (!tokens_.peek().is("return")) {
        tokens_.failExpecting("'return' after 'else'");
      }
      statement.children.push_back(parseReturn());
    }
    return statement;
  }

  void failAfter(const Node& statement) {
    const bool isBareName = statement.is(NodeKind::Call) && statement.children.empty();
    if (isBareName && (tokens_.peek().is("=") || tokens_.peek().is("."))) {
      tokens_.fail(tokens_.previous(), "a variable needs its '$'",
                   concat("write ", quote("$" + statement.text)));
    }
    tokens_.failExpecting(isBareName ? "':' before the arguments" : "the end of the statement");
  }

  /// This is only a warning, so the statement stands.
  void refuseIgnoredText() {
    const Token first = tokens_.peek();
    if (!isEndOrComment(first)) {
      tokens_.fail({first.kind, tokens_.text().substr(first.offset), first.offset},
                   concat("the text after ", quote(tokens_.previous().text), " is ignored"),
                   "a condition goes before the colon, and a body in the array after the header",
                   Code::IgnoredText);
    }
  }

  TokenReader tokens_;
  ExpressionParser expressions_{tokens_};
};

std::optional<std::size_t> findMistakeIn(std::string_view text) {
  if (isEndOrComment(scanToken(text, 0))) {
    return std::nullopt;
  }
  const SourceFile nowhere("", "", "");
  const Json statement(JsonType::String, 0, text.data(), text.size());
  Report silent = Report::silent();
  StatementParser parser(statement, nowhere, silent);
  parser.parse();
  const std::optional<Mistake>& failure = parser.tokens().failure();
  return failure ? std::optional(failure->where.offset) : std::nullopt;
}

void reportWithFix(const TokenReader& tokens, Mistake mistake, const StatementSetting& setting) {
  const bool wantsHelp =
      mistake.code != Code::LimitExceeded && !tokens.report().ignores(mistake.code);
  const std::optional<Habit> habit =
      wantsHelp ? translateStatement(tokens.text(), setting, findMistakeIn) : std::nullopt;
  if (!habit) {
    tokens.add(mistake);
    return;
  }
  if (!habit->problem.empty()) {
    mistake.message = habit->problem;
    mistake.where = habit->place;
  }
  Finding& finding = tokens.add(mistake).help(habit->help);
  for (const Splice& splice : habit->splices) {
    finding.edit(tokens.spanOf(splice.start, splice.end), escapeForJson(splice.text));
  }
}

class ProgramParser {
 public:
  ProgramParser(const SourceFile& file, Report& report, const Api* api, std::string_view key)
      : file_(file), report_(report), api_(api), key_(key) {}

  Node parseBlock(std::span<const Json> items, Span span, bool isOutermost = false) {
    Node block{NodeKind::Block, span};
    block.children.reserve(items.size());
    for (const Json& item : items) {
      if (!count(item)) {
        break;
      }
      if (item.isArray()) {
        addBlock(parseBlock(item.items(), item.span(file_)), block.children);
      } else if (!isEndOrComment(scanToken(item.text(), 0))) {
        StatementParser parser(item, file_, report_);
        block.children.push_back(parser.parse());
        if (const std::optional<Mistake>& failure = parser.tokens().failure()) {
          const std::span<const Json> rest = items.subspan(&item - items.data() + 1);
          reportWithFix(
              parser.tokens(), *failure,
              {api_, key_, isOutermost && rest.empty(), !rest.empty() && rest[0].isArray()});
        }
        countVariables(block.children.back(), item);
      }
    }
    return block;
  }

 private:
  static void addBlock(Node block, std::vector<Node>& siblings) {
    const bool isBody =
        !siblings.empty() && siblings.back().isHeader() && siblings.back().body() == nullptr;
    (isBody ? siblings.back().children : siblings).push_back(std::move(block));
  }

  /// False once the program is too long.
  bool count(const Json& item) {
    if (!isTooLong_ && item.isString()) {
      bytes_ += item.text().size();
      isTooLong_ = exceeds(++statements_, kMaxStatements, "statements", item) ||
                   exceeds(bytes_, kMaxProgramBytes, "bytes", item);
    }
    return !isTooLong_;
  }

  void countVariables(const Node& statement, const Json& item) {
    forEachNode(statement, [this](const Node& node) {
      if (node.is(NodeKind::Variable) && variables_.size() <= kMaxVariables &&
          std::ranges::find(variables_, node.text) == variables_.end()) {
        variables_.push_back(node.text);
      }
    });
    isTooLong_ = exceeds(variables_.size(), kMaxVariables, "variables", item);
  }

  bool exceeds(std::size_t amount, std::size_t limit, std::string_view what, const Json& item) {
    if (amount > limit) {
      report_.add(Code::LimitExceeded, item.span(file_),
                  concat("the program has more than ", std::to_string(limit), " ", what));
    }
    return amount > limit;
  }

  const SourceFile& file_;
  Report& report_;
  const Api* api_;
  std::string_view key_;
  std::size_t statements_ = 0;
  std::size_t bytes_ = 0;
  std::vector<std::string> variables_;
  bool isTooLong_ = false;
};

}  // namespace

const Json* findNonProgram(const Json& program) {
  for (const Json& item : program.items()) {
    if (const Json* found = findNonProgram(item)) {
      return found;
    }
  }
  return program.isString() || program.isArray() ? nullptr : &program;
}

std::optional<Node> parseProgram(const Json& program, const SourceFile& file, Report& report,
                                 const Api* api, std::string_view key) {
  const std::size_t errorsBefore = report.errorCount();
  Node block = ProgramParser(file, report, api, key)
                   .parseBlock(program.isArray() ? program.items() : std::span(&program, 1),
                               program.span(file), true);
  if (program.isString() && block.children.empty()) {
    report.add(Code::SyntaxError, program.span(file), "this program has no statement")
        .help("write [] for a callback that does nothing");
  }
  return report.errorCount() == errorsBefore ? std::optional(std::move(block)) : std::nullopt;
}

}  // namespace fxdb::pipeline
