#include "pipeline/fxscript/parser.h"

#include <ranges>

#include "pipeline/base/utf8.h"
#include "pipeline/diagnostics/suggest.h"
#include "pipeline/fxscript/expressions.h"
#include "pipeline/fxscript/macros.h"

namespace fxdb::pipeline::fxscript {
namespace {

constexpr std::int64_t kMaxCells = std::int64_t{1} << 20U;
constexpr std::size_t kMaxArguments = 255;

class Parser {
 public:
  Parser(Sources& sources, const Vocabulary& vocabulary, Report& report)
      : sources_(sources), vocabulary_(vocabulary), expansion_(report, sources.budget()) {}

  Node parse(const SourceFile& file) {
    included_.insert(&file);
    statements(sources_.tokensOf(file), "_");
    names_.finish(tree_);
    return std::move(tree_);
  }

 private:
  void statements(const Tokens& tokens, std::string_view owner) {
    const std::size_t outer = names_.openScope(owner);
    Cursor cursor(tokens, expansion_);
    while (!cursor.isAtEnd()) {
      labels(cursor);
      if (!cursor.isAtLineEnd()) {
        statement(cursor);
      }
      if (!cursor.isAtLineEnd()) {
        cursor.unexpected("the end of the line");
      }
      cursor.take();
    }
    names_.resumeScope(outer);
  }

  void add(Node statement) {
    expansion_.spend(statement.span, 0);
    tree_.children.push_back(std::move(statement));
  }

  void labels(Cursor& cursor) {
    while (cursor.peek().is("%") || (!cursor.isAtLineEnd() && cursor.peek(1).is(":"))) {
      const bool isLocal = cursor.accept("%");
      const Token& name = cursor.expectName();
      cursor.expect(":");
      add(makePhrase(name.span, kLabelForm, names_.declareLabel(name, isLocal)));
    }
  }

  void statement(Cursor& cursor) {
    const Token& first = cursor.peek();
    if (first.kind == TokenKind::Directive) {
      directive(cursor.take());
    } else if (cursor.accept("var")) {
      variable(cursor);
    } else if (cursor.accept("macro")) {
      const Token& name = cursor.expectName();
      macros_.insert_or_assign(std::string(name.text), readMacro(name, cursor, expansion_));
    } else if (vocabulary_.commands.contains(first.text)) {
      command(cursor);
    } else if (macros_.contains(first.text)) {
      expand(cursor);
    } else if (cursor.accept("def") || cursor.accept("const")) {
      expressions_.define(cursor);
    } else if (first.kind != TokenKind::Name || isKeyword(first.text)) {
      cursor.unexpected("a command");
    } else {
      Suggester suggester(first.text);
      suggester.considerAll(std::views::keys(vocabulary_.commands))
          .considerAll(std::views::keys(macros_));
      const std::string help = suggester.help();
      expansion_.fail(
          Code::UnknownFunction, first.span, "there is no command or macro " + quote(first.text),
          help.empty() ? "list a game's own command under the API's fxscript.commands" : help);
    }
  }

  void directive(const Token& token) {
    const auto [name, argument] = splitDirective(token.text);
    if (name == "include") {
      include(token.span, argument);
    } else if (name == "def" || name == "const") {
      lookUp(token.span, argument);
    } else {
      expansion_.report(Code::IgnoredText, token.span,
                        concat("the directive ", quote(name), " is unknown, and is ignored"));
    }
  }

  void include(Span where, std::string_view path) {
    const Result<const SourceFile*> file = sources_.resolve(*where.file, path);
    if (!file) {
      expansion_.fail(Code::SyntaxError, where,
                      concat("cannot include ", quote(path), ": ", file.error()));
    }
    if (included_.insert(*file).second) {
      expansion_.enter(where, "included file " + quote((*file)->name()));
      statements(sources_.tokensOf(**file), "_");
      expansion_.leave();
    }
  }

  std::string answerTo(Span where, std::string_view question) const {
    const ByName<std::string>& lookups = vocabulary_.lookups;
    if (const auto exact = lookups.find(question); exact != lookups.end()) {
      return exact->second;
    }
    if (!lookups.contains("*")) {
      expansion_.fail(Code::UnknownMember, where, "the API has no lookup " + quote(question),
                      Suggester(question).considerAll(std::views::keys(lookups)).help());
    }
    std::string answer = lookups.at("*");
    for (std::size_t hole = answer.find("{}"); hole != std::string::npos;
         hole = answer.find("{}", hole + question.size())) {
      answer.replace(hole, 2, question);
    }
    return answer;
  }

  void lookUp(Span where, std::string_view question) {
    const std::string answer = answerTo(where, question);
    Tokens tokens = tokenize(answer, where.file);
    for (Token& token : tokens) {
      token.span = where;
    }
    expansion_.enter(where, "API's answer " + quote(answer));
    Cursor cursor(tokens, expansion_);
    expressions_.define(cursor);
    if (!cursor.isAtLineEnd()) {
      cursor.unexpected("the end of the definition");
    }
    expansion_.leave();
  }

  void variable(Cursor& cursor) {
    const Token& name = cursor.expectName();
    const bool isArray = cursor.accept("[");
    const std::int64_t size = isArray ? expressions_.evaluate(expressions_.parse(cursor)) : 1;
    if (size < 1) {
      expansion_.fail(Code::OutOfRange, name.span, "an array needs at least one element");
    }
    if (size > kMaxCells - cells_) {
      expansion_.fail(Code::LimitExceeded, name.span,
                      concat("the variables take more than ", std::to_string(kMaxCells), " cells"));
    }
    cells_ += size;
    Node node =
        makePhrase(name.span, isArray ? kArrayForm : kVariableForm, names_.declareVariable(name));
    if (isArray) {
      cursor.expect("]");
      node.children.push_back(makeToken(name.span, std::to_string(size)));
    }
    add(std::move(node));
  }

  void expand(Cursor& cursor) {
    const Token& name = cursor.take();
    const std::vector<Tokens> arguments = readMacroArguments(cursor);
    expansion_.enter(name.span, "macro " + quote(name.text));
    statements(substitute(macros_.find(name.text)->second, arguments, expansion_), name.text);
    expansion_.leave();
  }

  void command(Cursor& cursor) {
    const Token& name = cursor.take();
    std::vector<Node> arguments;
    while (!cursor.isAtLineEnd()) {
      arguments.push_back(expressions_.parse(cursor));
      cursor.accept(",");
    }
    checkArguments(name, arguments);
    Node node = makeSeries(name.span, ", ", std::move(arguments));
    node.text = concat(name.text, node.children.empty() ? "" : " ", node.text);
    add(std::move(node));
  }

  void checkArguments(const Token& name, const std::vector<Node>& arguments) const {
    const Signature& signature = vocabulary_.commands.find(name.text)->second;
    const std::size_t most = signature.isVariadic ? kMaxArguments : signature.types.size();
    if (arguments.size() < signature.required || arguments.size() > most) {
      expansion_.fail(Code::SyntaxError, name.span,
                      describeWrongCount(name.text, signature.required, most, arguments.size()));
    }
    for (std::size_t index = 0; index < arguments.size(); ++index) {
      const ParameterType type = signature.typeAt(index);
      const Node& argument = ungrouped(arguments[index]);
      const bool wantsString = type == ParameterType::String;
      if (!signature.isBuiltIn && type != ParameterType::Any && wantsString != isString(argument)) {
        expansion_.fail(Code::WrongFieldType, name.span,
                        concat("argument ", std::to_string(index + 1), " of ", quote(name.text),
                               " must be ", wantsString ? "a string" : "a number"));
      }
      // As a destination, `*A` does go through the pointer.
      const bool isPointer = type == ParameterType::Address && hasForm(argument, "*#");
      warnOfMisreadSigns(isPointer ? argument.children[0] : argument);
    }
  }

  void warnOfMisreadSigns(const Node& node) const {
    if (hasForm(node, "*#") && names_.isCell(ungrouped(node.children[0]))) {
      expansion_.report(Code::IgnoredText, node.span,
                        "'*' before a bare name does nothing: this is the name's own value",
                        "to read through a pointer, write *(name + 0)");
    }
    if (hasForm(node, "&#") && hasForm(ungrouped(node.children[0]), kElementForm)) {
      expansion_.report(Code::IgnoredText, node.span,
                        "'&' before an element does nothing: this is the element's value",
                        "for its address, write &name + index");
    }
    if (hasForm(node, "# & #") && isAddressRightAfter(node, node.children[1])) {
      expansion_.report(Code::WrongType, node.span,
                        "there is no '&&': this is '&' with the address of the name",
                        "join conditions as in (a != 0) & (b != 0)");
    }
    for (const Node& child : node.children) {
      warnOfMisreadSigns(child);
    }
  }

  bool isAddressRightAfter(const Node& sign, const Node& operand) const {
    return hasForm(operand, "&#") && operand.span.offset == sign.span.offset + 1 &&
           names_.isCell(ungrouped(operand.children[0]));
  }

  Sources& sources_;
  const Vocabulary& vocabulary_;
  Expansion expansion_;
  Names names_{vocabulary_, expansion_};
  ExpressionParser expressions_{names_, expansion_};
  ByName<Macro> macros_;
  std::set<const SourceFile*> included_;
  std::int64_t cells_ = 0;
  Node tree_;
};

}  // namespace

std::optional<Node> parseScript(const SourceFile& file, Sources& sources,
                                const Vocabulary& vocabulary, Report& report) {
  try {
    Node tree = Parser(sources, vocabulary, report).parse(file);
    tree.span = {&file, 0, 0};
    return tree;
  } catch (const Abandoned&) {
    return std::nullopt;
  }
}

}  // namespace fxdb::pipeline::fxscript
