// The ids, variables, state keys and tokens of one callback.

#include <algorithm>
#include <map>
#include <optional>
#include <set>
#include <utility>

#include "pipeline/base/limits.h"
#include "pipeline/check/checker.h"
#include "pipeline/check/static_type.h"
#include "pipeline/editor/mentions.h"
#include "pipeline/fxlang/lexer.h"
#include "pipeline/fxlang/parser.h"

namespace fxdb::pipeline::navigation {
namespace {

std::uint32_t endOfSpan(Span span) { return span.offset + span.length; }

/// A quote may itself be written as an escape of JSON.
Span withoutQuotes(Span literal) {
  constexpr std::string_view kEscapedQuote = "\\u0027";
  const std::string_view text = literal.file->text().substr(literal.offset, literal.length);
  if (!text.starts_with('\'') && !text.starts_with(kEscapedQuote)) {
    return literal;
  }
  const std::uint32_t before = text.starts_with('\'') ? 1 : size32(kEscapedQuote);
  const std::uint32_t after = text.ends_with('\'') ? 1 : size32(kEscapedQuote);
  return {literal.file, literal.offset + before, literal.length - before - after};
}

class ProgramIndexer {
 public:
  ProgramIndexer(const Content& content, ProgramPlace place, JsonDocument& document,
                 FileIndex& index)
      : content_(content),
        api_(content.api),
        place_(std::move(place)),
        document_(document),
        file_(document.file()),
        index_(index) {}

  void index(const Scope* scope, const Json& program) {
    std::optional<Node> tree = parse(program);
    if (!tree) {
      tree = parse(withoutMistakes(program));
    }
    if (!tree) {
      forEachStatement(program, [this](const Json& statement) { addUnread(statement); });
    }
    if (scope != nullptr) {
      for (const VariableSource& source : scope->sources()) {
        place_.given.emplace_back(source.name);
      }
    }
    if (tree && (!index_.filter || hasWantedName(*tree))) {
      if (scope != nullptr) {
        check(*scope, *tree);
      }
      forEachNode(std::as_const(*tree), [this](const Node& node) { visit(node); });
    }
    if (!index_.filter) {
      forEachStatement(program, [this](const Json& statement) { scan(statement); });
    }
    index_.programs.push_back(std::move(place_));
  }

 private:
  using Kind = SemanticToken::Kind;
  using Tag = Alternative::Tag;
  /// Finds a written node again in the tree that has today's spelling.
  using NodeKey = std::pair<std::uint32_t, std::string>;

  static NodeKey keyOf(const Node& node) { return {node.span.offset, node.text}; }

  template <typename Visit>
  static void forEachStatement(const Json& program, const Visit& visit) {
    if (program.isString()) {
      visit(program);
    }
    for (const Json& item : program.items()) {
      forEachStatement(item, visit);
    }
  }

  std::optional<Node> parse(const Json& program) const {
    Report silent = Report::silent();
    return findNonProgram(program) == nullptr ? parseProgram(program, file_, silent) : std::nullopt;
  }

  void addUnread(const Json& statement) {
    index_.unread.push_back({statement.span(file_), std::string(statement.text())});
  }

  /// So that one half-typed statement does not hide the others.
  Json withoutMistakes(const Json& program) {
    std::vector<Json> kept;
    for (const Json& item : program.isArray() ? program.items() : std::span(&program, 1)) {
      if (item.isArray()) {
        kept.push_back(withoutMistakes(item));
      } else if (parse({JsonType::Array, item.offset(), &item, 1})) {
        kept.push_back(item);
      } else if (item.isString()) {
        addUnread(item);
      }
    }
    return {JsonType::Array, program.offset(), document_.keep<Json>(kept), kept.size()};
  }

  bool hasWantedName(const Node& tree) const {
    return containsNode(tree, [this](const Node& node) {
      return (node.is(NodeKind::String) && index_.wants(toId(node.text))) ||
             (node.is(NodeKind::Member) && index_.wants(node.text));
    });
  }

  void check(const Scope& scope, Node& written) {
    Report silent = Report::silent();
    const ProgramFacts facts{[&](Node& tree) { return inferTypes(content_, scope, tree); },
                             [](std::string_view) { return false; }};
    std::optional<Node> modern =
        moderniseProgram(content_.respellings, scope, written, facts, silent);
    Node& tree = modern ? *modern : written;
    for (const auto& [literal, type] : findLiteralUses(content_, scope, tree)) {
      const Alternative*& known = types_[keyOf(*literal)];
      // A literal that goes to several places is an id if any of them takes one.
      if (!isIdType(known) || (isIdType(type) && known->index == kNone)) {
        known = type;
      }
    }
    forEachNode(std::as_const(tree), [this](const Node& node) { noteProofs(node); });
  }

  static bool isIdType(const Alternative* type) {
    return type != nullptr && (type->tag == Tag::Id || type->tag == Tag::Name);
  }

  void noteProofs(const Node& node) {
    if (node.is(NodeKind::Member) &&
        StaticType{node.proof.owners}.defined() == TypeSet().set(detail::kStateType)) {
      stateKeys_.insert(keyOf(node));
    } else if (node.is(NodeKind::String) && node.proof.enumeration != 0) {
      settled_[keyOf(node)] = Kind::Enumerator;
    } else if (node.is(NodeKind::Binary)) {
      noteComparedKind(node.children[0], node.children[1]);
      noteComparedKind(node.children[1], node.children[0]);
    } else if (node.is(NodeKind::Call)) {
      const ApiFunction* function = api_.functions.find(node.text);
      for (const Node& argument : node.children) {
        if (function != nullptr && argument.is(NodeKind::String) &&
            api_.tagBit(*function, argument.text) != 0) {
          settled_[keyOf(argument)] = Kind::Tag;
        }
      }
    }
  }

  /// Any effect has an `id`, but that of a type such as `active_move` is of the kind `move`.
  void noteComparedKind(const Node& path, const Node& other) {
    if (!path.is(NodeKind::Variable) || path.children.empty()) {
      return;
    }
    const TypeId owner = StaticType{path.children.back().proof.owners}.single();
    if (owner < detail::kFirstNamedType) {
      return;
    }
    const std::string& name = api_.type(owner).name;
    const std::uint32_t kind = api_.kinds.indexOf(name.substr(name.rfind('_') + 1));
    for (const Node& literal :
         other.is(NodeKind::List) ? std::span(other.children) : std::span(&other, 1)) {
      if (kind != kNone) {
        comparedKinds_[keyOf(literal)] = kind;
      }
    }
  }

  void visit(const Node& node) {
    if (node.is(NodeKind::Assignment) || node.is(NodeKind::Foreach)) {
      const Node& variable = node.children[0];
      written_.insert(
          endOfSpan((variable.children.empty() ? variable : variable.children.back()).span));
    } else if (node.is(NodeKind::Format)) {
      settled_[keyOf(node.children[0])] = Kind::String;
    } else if (node.is(NodeKind::String)) {
      literalKinds_[node.span.offset] = visitLiteral(node);
    } else if (node.is(NodeKind::Variable)) {
      visitMembers(node);
    }
  }

  Mention::Role roleAt(Span name) const {
    return written_.contains(endOfSpan(name)) ? Mention::Role::Definition : Mention::Role::Use;
  }

  void visitMembers(const Node& variable) {
    const ApiVariable* declared = api_.variables.find(variable.text);
    const bool isState = declared != nullptr && declared->slot == detail::ContextSlot::State;
    for (const Node& key : variable.children) {
      const bool isOwn = isState && &key == variable.children.data();
      if ((isOwn || stateKeys_.contains(keyOf(key))) && !findProperty(key.text)) {
        index_.mentions.push_back({.sort = Mention::Sort::StateKey,
                                   .role = roleAt(key.span),
                                   .where = key.span,
                                   .name = key.text,
                                   .scope = place_.program.offset,
                                   .isOwn = isOwn});
      }
    }
  }

  bool isEnumerator(std::string_view text) const {
    return std::ranges::any_of(api_.types,
                               [&](const ApiType& type) { return type.findValue(text) != kNone; });
  }

  /// For a literal that meets no type, as when it is kept in a state.
  bool looksLikeId(const std::string& text) const {
    const Symbol id = content_.strings.find(text);
    const auto hasIt = [&](std::uint32_t kind) { return content_.findEntry(kind, id) != kNone; };
    return id != kNone && std::ranges::any_of(content_.allKinds, hasIt) && !isEnumerator(text);
  }

  Kind visitLiteral(const Node& literal) {
    const NodeKey key = keyOf(literal);
    if (const auto settled = settled_.find(key); settled != settled_.end()) {
      return settled->second;
    }
    const auto known = types_.find(key);
    const Alternative* type = known == types_.end() ? nullptr : known->second;
    if (type != nullptr && (type->tag == Tag::Named || type->tag == Tag::Event)) {
      return type->tag == Tag::Named ? Kind::Enumerator : Kind::Event;
    }
    const bool isId = known == types_.end() ? looksLikeId(literal.text) : isIdType(type);
    if (!isId || toId(literal.text).empty()) {
      return Kind::String;
    }
    Mention mention{Mention::Sort::Id, Mention::Role::Use, withoutQuotes(literal.span),
                    toId(literal.text), place_.program.offset};
    mention.isBare = mention.where.length == literal.span.length;
    if (type != nullptr && type->index != kNone) {
      mention.kinds = content_.kindsOf(type->index);
    } else if (const auto kind = comparedKinds_.find(key); kind != comparedKinds_.end()) {
      mention.kinds = {&content_.allKinds[kind->second], 1};
    }
    if (index_.wants(mention.name)) {
      index_.mentions.push_back(std::move(mention));
    }
    return Kind::Id;
  }

  /// Goes by tokens, so that it serves a statement that does not parse.
  void scan(const Json& statement) {
    const std::string_view text = statement.text();
    if (text.size() > kMaxStatementBytes) {
      return;
    }
    Token previous;
    Token beforePrevious;
    for (Token token = scanToken(text, 0); token.kind != TokenKind::End;
         token = scanToken(text, token.end())) {
      if (token.is("#")) {
        const Span rest = statement.spanWithin(file_, token.offset, text.size() - token.offset);
        index_.tokens.push_back({Kind::Comment, rest});
        return;
      }
      const Span where = statement.spanWithin(file_, token.offset, token.text.size());
      const bool isWord = token.kind == TokenKind::Name || token.kind == TokenKind::Keyword;
      if (isWord && (previous.is("$") || previous.is("foreach"))) {
        const std::size_t start = previous.is("$") ? previous.offset : token.offset;
        addVariable(token.text, where, statement.spanWithin(file_, start, token.end() - start));
      } else if (isWord && previous.is(".")) {
        index_.tokens.push_back({Kind::Property, where});
      } else if (token.kind == TokenKind::Name &&
                 (previous.kind == TokenKind::End || beforePrevious.is("func_call"))) {
        index_.tokens.push_back({Kind::Function, where});
      } else if (const std::optional<Kind> kind = kindOf(token, where)) {
        index_.tokens.push_back({*kind, where});
      }
      beforePrevious = std::exchange(previous, token);
    }
  }

  void addVariable(std::string_view name, Span where, Span withSigil) {
    const bool isGiven = std::ranges::find(place_.given, name) != place_.given.end();
    index_.tokens.push_back({isGiven ? Kind::Parameter : Kind::Variable, withSigil});
    index_.mentions.push_back(
        {Mention::Sort::Variable, roleAt(where), where, std::string(name), place_.program.offset});
  }

  std::optional<Kind> kindOf(const Token& token, Span where) const {
    if (const auto literal = literalKinds_.find(where.offset); literal != literalKinds_.end()) {
      return literal->second;
    }
    if (token.kind == TokenKind::Mark) {
      const bool isOperator = findOperator(token.text) != nullptr || token.is("=") || token.is("!");
      return isOperator ? std::optional(Kind::Operator) : std::nullopt;
    }
    if (token.kind == TokenKind::Keyword) {
      return Kind::Keyword;
    }
    return token.kind == TokenKind::Integer ? Kind::Number : Kind::String;
  }

  const Content& content_;
  const Api& api_;
  ProgramPlace place_;
  JsonDocument& document_;
  const SourceFile& file_;
  FileIndex& index_;
  /// What the checker found.
  std::map<NodeKey, const Alternative*> types_;
  std::map<NodeKey, std::uint32_t> comparedKinds_;
  std::set<NodeKey> stateKeys_;
  /// The literals that are surely no ids.
  std::map<NodeKey, Kind> settled_;
  /// By offset.
  std::map<std::uint32_t, Kind> literalKinds_;
  /// Where the names end that are assigned.
  std::set<std::uint32_t> written_;
};

}  // namespace

void indexProgram(const Content& content, const Scope* scope, const Json& program,
                  ProgramPlace place, JsonDocument& document, FileIndex& index) {
  ProgramIndexer(content, std::move(place), document, index).index(scope, program);
}

}  // namespace fxdb::pipeline::navigation
