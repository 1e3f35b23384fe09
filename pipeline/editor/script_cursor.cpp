#include "pipeline/editor/script_cursor.h"

#include <algorithm>
#include <memory>
#include <utility>

#include "pipeline/base/limits.h"
#include "pipeline/check/checker.h"
#include "pipeline/check/expressions.h"
#include "pipeline/check/type_rules.h"
#include "pipeline/diagnostics/edits.h"
#include "pipeline/fxlang/lexer.h"
#include "pipeline/fxlang/parser.h"

namespace fxdb::pipeline {
namespace {

constexpr std::string_view kCursorMarker = "TheCursor0Is1Here";

bool isMarkedNode(const Node& node) { return node.text.find(kCursorMarker) != std::string::npos; }

/// Nothing if it does not parse, and otherwise whether the marker is in its tree.
std::optional<bool> tryStatement(std::string_view statement) {
  if (statement.size() > kMaxStatementBytes) {
    return std::nullopt;
  }
  const SourceFile nowhere("", "", "");
  Report silent = Report::silent();
  const std::optional<Node> tree =
      parseProgram(Json(JsonType::String, 0, statement.data(), statement.size()), nowhere, silent);
  return tree ? std::optional(containsNode(*tree, isMarkedNode)) : std::nullopt;
}

std::string missingBrackets(std::string_view statement) {
  std::string closers;
  for (Token token = scanToken(statement, 0); token.kind != TokenKind::End;
       token = scanToken(statement, token.end())) {
    if (token.is("(") || token.is("[")) {
      closers += token.is("(") ? ')' : ']';
    } else if ((token.is(")") || token.is("]")) && !closers.empty()) {
      closers.pop_back();
    }
  }
  std::ranges::reverse(closers);
  return closers;
}

/// Tries each way in which a marked statement may still have to end.
std::optional<std::string> closeStatement(std::string_view start) {
  const std::string closers = missingBrackets(start);
  for (const std::string_view rest : {"", " = 0", " in []"}) {
    for (const std::string_view colon : {"", ":"}) {
      std::string statement = concat(start, rest, closers, colon);
      if (tryStatement(statement).value_or(false)) {
        return statement;
      }
    }
  }
  return std::nullopt;
}

bool findMarkedPath(Node& node, std::vector<Node*>& path) {
  path.push_back(&node);
  if (isMarkedNode(node)) {
    return true;
  }
  for (std::size_t index = node.children.size(); index-- > 0;) {
    if (findMarkedPath(node.children[index], path)) {
      return true;
    }
  }
  path.pop_back();
  return false;
}

/// They point into a tree, which the type may outlive.
StaticType withoutLiterals(StaticType type) {
  type.literals.clear();
  if (type.element) {
    type.element = std::make_shared<StaticType>(withoutLiterals(*type.element));
  }
  return type;
}

const ApiEvent& eventAt(const CursorPlace& place) {
  static const ApiEvent unknown;
  return place.hook ? place.api.events[place.hook->event] : unknown;
}

}  // namespace

ScriptWord ScriptWord::at(std::string_view statement, std::size_t caret) {
  for (Token token = scanToken(statement, 0); token.kind != TokenKind::End && token.offset <= caret;
       token = scanToken(statement, token.end())) {
    const bool isClosed = token.kind == TokenKind::Quoted;
    if (token.kind == TokenKind::Mark || caret > token.end() - (isClosed ? 1 : 0)) {
      continue;
    }
    if (!isClosed && token.kind != TokenKind::UnclosedQuote) {
      return {token.offset, token.end(), false, false, token.kind == TokenKind::Integer};
    }
    if (token.offset == caret) {
      break;
    }
    // The next quote may be the one that opens another string.
    if (isClosed && (token.end() == statement.size() || !isWordCharacter(statement[token.end()]))) {
      return {token.offset + 1, token.end() - 1, true, true};
    }
    std::size_t end = caret;
    while (end < statement.size() && isWordCharacter(statement[end])) {
      ++end;
    }
    return {token.offset + 1, end, true};
  }
  return {caret, caret};
}

ScriptCursor::ScriptCursor(const CursorPlace& place, const ScriptWord& word)
    : scope{place.api, eventAt(place)}, place_(place) {
  const std::string_view text = place.cursor.text;
  const std::string_view gap = word.isQuoted ? " " : "";
  head_ = concat(text.substr(0, word.start - gap.size()), gap);
  const std::string_view tail = text.substr(word.end + (word.hasClosingQuote ? 1 : 0));
  // What follows may tell what the word is compared with, but may also be in the way.
  std::optional<std::string> statement = closeStatement(concat(head_, kCursorMarker, gap, tail));
  if (!statement && !tail.empty()) {
    statement = closeStatement(concat(head_, kCursorMarker));
  }
  if (statement) {
    readCustomInputs();
    parse(*statement);
  }
}

bool ScriptCursor::canGoOnWith(std::string_view words) const {
  return closeStatement(concat(head_, " ", words, " ", kCursorMarker)).has_value();
}

std::size_t ScriptCursor::labelSize() const {
  const std::string& text = path.back()->text;
  const std::string_view label = std::string_view(text).substr(0, text.find(kCursorMarker));
  return head_.ends_with(label) ? label.size() : 0;
}

void ScriptCursor::readCustomInputs() {
  const JsonCursor& cursor = place_.cursor;
  const JsonCursor::Members members =
      place_.callbackOpen ? cursor.membersAt(*place_.callbackOpen) : JsonCursor::Members();
  const JsonCursor::Member* member = JsonCursor::findMember(members, "metadata");
  if (member == nullptr) {
    return;
  }
  const JsonSnippet metadata{std::string(cursor.valueAt(member->value))};
  const Json* names = metadata.root() == nullptr ? nullptr : metadata.root()->find("parameters");
  if (names != nullptr) {
    for (const Json& name : names->items()) {
      customInputs_.emplace_back(name.text());
    }
    scope.customInputs.assign(customInputs_.begin(), customInputs_.end());
  }
}

/// As JSON: the earlier statements that parse, in their blocks, and then this one.
std::string ScriptCursor::programUpTo(std::string_view statement) const {
  const JsonCursor& cursor = place_.cursor;
  const bool isArray = place_.programLevel < cursor.levels.size();
  std::string json = "[";
  std::size_t depth = 1;
  for (JsonPiece piece = isArray ? cursor.pieceAt(cursor.levels[place_.programLevel].open + 1)
                                 : cursor.piece;
       piece.start < cursor.piece.start; piece = cursor.pieceAt(piece.end)) {
    if (piece.is == JsonPiece::Is::Open) {
      json += '[';
      ++depth;
    } else if (piece.is == JsonPiece::Is::Close && depth > 1) {
      json += "],";
      --depth;
    } else if (piece.is == JsonPiece::Is::String) {
      const std::string earlier = decodeJsonString(cursor.contentsOf(piece)).value_or("");
      json += tryStatement(earlier).has_value() ? concat("\"", escapeForJson(earlier), "\",") : "";
    }
  }
  return concat(json, "\"", escapeForJson(statement), "\"", std::string(depth, ']'));
}

void ScriptCursor::parse(std::string_view statement) {
  const JsonSnippet& source = source_.emplace(programUpTo(statement));
  Report silent = Report::silent();
  std::optional<Node> written =
      source.root() == nullptr ? std::nullopt : parseProgram(*source.root(), source.file(), silent);
  if (!written) {
    return;
  }
  const Content& content = place_.content;
  const ProgramFacts facts{[&](Node& tree) { return inferTypes(content, scope, tree); },
                           [](std::string_view /*key*/) { return false; }};
  std::optional<Node> modern =
      moderniseProgram(content.respellings, scope, *written, facts, silent);
  program_ = std::move(modern && containsNode(*modern, isMarkedNode) ? *modern : *written);
  std::vector<Node*> whole;
  if (!findMarkedPath(program_, whole)) {
    return;
  }
  std::size_t block = whole.size() - 1;
  while (!whole[block]->is(NodeKind::Block)) {
    --block;
  }
  findVariables(*whole[block + 1]);
  findMarkedPath(statement_, path);
}

void ScriptCursor::findVariables(Node& statement) {
  // In a loop, what the unfinished statement assigns would come round to it.
  const NodeKind standIn = statement.is(NodeKind::ElseIf) ? NodeKind::Else : NodeKind::Block;
  statement_ = std::exchange(statement, Node{standIn, statement.span});
  variables = inferVariables(place_.content, scope, program_, statement);
  Variables unnamed;
  for (const VariableSource& source : scope.sources()) {
    unnamed.declare(place_.api, source);
  }
  variables.states.merge(unnamed.states);
  forEachNode(std::as_const(statement_), [this](const Node& node) {
    if (node.is(NodeKind::Assignment) && node.children[0].children.empty() &&
        !containsNode(node, isMarkedNode)) {
      variables.states.try_emplace(node.children[0].text, VariableState{typeOf(node.children[1])});
    }
  });
}

StaticType ScriptCursor::typeOf(Node expression) const {
  Report silent = Report::silent();
  CheckContext context{place_.content, place_.api, scope, silent};
  context.variables = variables;
  return withoutLiterals(checkExpression(context, expression));
}

StaticType ScriptCursor::typeOfPath(Node variable, std::size_t members) const {
  variable.children.resize(members);
  return typeOf(std::move(variable));
}

std::vector<const ApiParameter*> ScriptCursor::parametersFor(const ApiFunction& function,
                                                             const Node& call,
                                                             const Node& argument) const {
  const std::vector<ApiParameter>& parameters = function.parameters;
  std::size_t next = 0;
  for (const std::size_t index : splitArguments(place_.api, function, call).positional) {
    if (&call.children[index] >= &argument || next == parameters.size() ||
        parameters[next].passing == Passing::Rest) {
      break;
    }
    const StaticType type = typeOf(call.children[index]);
    while (next < parameters.size() && parameters[next].passing == Passing::IfTypeFits &&
           !canConvert(place_.api, type, parameters[next].type)) {
      ++next;
    }
    next += next < parameters.size() && parameters[next].passing != Passing::Rest ? 1 : 0;
  }
  std::vector<const ApiParameter*> possible;
  for (; next < parameters.size(); ++next) {
    possible.push_back(&parameters[next]);
    if (parameters[next].passing != Passing::IfTypeFits) {
      break;
    }
  }
  return possible;
}

}  // namespace fxdb::pipeline
