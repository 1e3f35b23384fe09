#include "pipeline/fxlang/older_spellings.h"

#include <algorithm>
#include <map>
#include <ranges>

#include "pipeline/fxlang/pattern.h"

namespace fxdb::pipeline {
namespace {

using Sort = FormerScriptName::Sort;

/// A member's owner may be copied, so a long chain of former members would grow without bound.
constexpr std::size_t kLargestOwner = 64;
/// No script can spell this variable.
constexpr std::string_view kPendingResult = "the result";

bool isBareReturn(const Node& node) { return node.is(NodeKind::Return) && node.children.empty(); }

/// The call's other arguments if a tag stands before any of them; otherwise none.
std::vector<std::size_t> findPositionalAfterTag(const Api& api, const Node& call) {
  const auto isWord = [](const Node& node) { return node.is(NodeKind::String); };
  if (!api.olderSpellings || call.children.size() < 2 ||
      std::none_of(call.children.begin(), call.children.end() - 1, isWord)) {
    return {};
  }
  const ApiFunction* function = api.functions.find(call.text);
  if (function == nullptr || function->tags == 0) {
    return {};
  }
  std::vector<std::size_t> positional = splitArguments(api, *function, call).passed;
  if (!positional.empty() && positional.back() + 1 == positional.size()) {
    positional.clear();
  }
  return positional;
}

/// Today's event, if this argument is the former name of one.
const ApiEvent* findRenamedEvent(const Api& api, const Node& call, const Node& argument) {
  const std::uint32_t event =
      argument.is(NodeKind::String) ? api.findFormerEvent(argument.text) : kNone;
  const ApiFunction* function = event == kNone ? nullptr : api.functions.find(call.text);
  const auto takesEvent = [](const ApiParameter& parameter) {
    return parameter.type.find(Alternative::Tag::Event) != nullptr;
  };
  return function != nullptr && std::ranges::any_of(function->parameters, takesEvent)
             ? &api.events[event]
             : nullptr;
}

/// Whether the program passes a variable to functions or reads its members, and does nothing else
/// with it, such as testing whether it is there.
bool reliesOn(const Node& parent, std::string_view name) {
  return std::ranges::all_of(parent.children, [&](const Node& node) {
    if (!node.is(NodeKind::Variable) || node.text != name) {
      return reliesOn(node, name);
    }
    return node.children.empty() ? parent.is(NodeKind::Call) : !findProperty(node.children[0].text);
  });
}

bool assigns(const Node& program, std::string_view name) {
  return containsNode(program, [name](const Node& node) {
    return (node.is(NodeKind::Assignment) || node.is(NodeKind::Foreach)) &&
           node.children[0].text == name && node.children[0].children.empty();
  });
}

/// Finds the former names that may apply in one callback, whatever the types.
class FormerNameFinder {
 public:
  FormerNameFinder(const Respellings& respellings, const Scope& scope)
      : respellings_(respellings), scope_(scope) {}

  template <typename Test>
  const Respelling* find(Sort sort, std::string_view name, const Test& test) const {
    for (const Respelling& each : respellings_.find(sort, name)) {
      if (each.appliesIn(scope_.api, scope_.event) && test(each)) {
        return &each;
      }
    }
    return nullptr;
  }

  const Respelling* find(Sort sort, std::string_view name) const {
    return find(sort, name, [](const Respelling& /*each*/) { return true; });
  }

  /// Tags are set aside, and come back as `tags`.
  bool matchCall(const Respelling& respelling, const Node& call, Captures& captures,
                 std::vector<const Node*>& tags) const {
    const ApiFunction* function = scope_.api.functions.find(call.text);
    std::vector<const Node*> items;
    captures.clear();
    tags.clear();
    for (const Node& argument : call.children) {
      const bool isTag = function != nullptr && argument.is(NodeKind::String) &&
                         scope_.api.tagBit(*function, argument.text) != 0;
      (isTag ? tags : items).push_back(&argument);
    }
    return matchItems(respelling.was.children, items, captures) &&
           (!respelling.now || takesTags(*respelling.now, tags));
  }

  bool mayBeOlder(const Node& node) const {
    if (node.is(NodeKind::Call)) {
      return mayBeOlderCall(node);
    }
    if (node.is(NodeKind::Return)) {
      return find(Sort::Result, "") != nullptr;
    }
    return node.is(NodeKind::Variable) &&
           (find(Sort::Variable, node.text) != nullptr || mayHaveFormerMember(node));
  }

  bool mayHaveFormerMember(const Node& variable) const {
    const std::string* owner = &variable.text;
    for (const Node& member : variable.children) {
      // A state takes any key, which its name tells without the cost of finding types.
      if (find(Sort::Member, member.text) != nullptr && !isStateName(*owner)) {
        return true;
      }
      owner = &member.text;
    }
    return false;
  }

 private:
  bool isStateName(std::string_view name) const {
    return name == scope_.api.type(detail::kStateType).name;
  }

  bool takesTags(const Node& call, std::span<const Node* const> tags) const {
    return std::ranges::all_of(tags, [&](const Node* tag) {
      return call.is(NodeKind::Call) &&
             scope_.api.tagBit(*scope_.api.functions.find(call.text), tag->text) != 0;
    });
  }

  bool mayBeOlderCall(const Node& call) const {
    const auto matches = [&](const Respelling& each) {
      Captures captures;
      std::vector<const Node*> tags;
      return matchCall(each, call, captures, tags);
    };
    const auto isFormerWord = [&](const Node& argument) {
      return argument.is(NodeKind::String) &&
             (find(Sort::Tag, argument.text) != nullptr ||
              findRenamedEvent(scope_.api, call, argument) != nullptr);
    };
    return find(Sort::Function, call.text, matches) != nullptr ||
           std::ranges::any_of(call.children, isFormerWord) ||
           !findPositionalAfterTag(scope_.api, call).empty();
  }

  const Respellings& respellings_;
  const Scope& scope_;
};

class Moderniser {
 public:
  Moderniser(const FormerNameFinder& finder, const Scope& scope, const ProgramFacts& facts,
             Report& report)
      : finder_(finder), scope_(scope), api_(scope.api), facts_(facts), report_(report) {}

  void rewriteProgram(Node& program) {
    renameVariables(program);
    if (containsNode(program, [this](const Node& node) { return needsTypes(node); })) {
      argumentTypes_ = facts_.inferTypes(program);
    }
    rewriteBlock(program, true);
    if (hasPendingResult_) {
      returnPendingResult(program);
    }
  }

 private:
  bool needsTypes(const Node& node) const {
    const auto isTyped = [](const Respelling& each) { return !each.declared->types.empty(); };
    return node.is(NodeKind::Call)
               ? finder_.find(Sort::Function, node.text, isTyped) != nullptr
               : node.is(NodeKind::Variable) && finder_.mayHaveFormerMember(node);
  }

  /// False if there is nothing to rewrite. A former name that only has a warning is reported.
  bool replaces(const Respelling* respelling, const Node& where) {
    if (respelling != nullptr && !respelling->declared->warning.empty()) {
      report_.add(Code::FormerMeaning, where.span, respelling->declared->warning);
      return false;
    }
    return respelling != nullptr;
  }

  void renameVariables(Node& program) {
    std::map<std::string, const Respelling*> decided;
    std::vector<std::pair<Node*, const Respelling*>> uses;
    forEachNode(program, [&](Node& node) {
      if (node.is(NodeKind::Variable) && finder_.find(Sort::Variable, node.text) != nullptr) {
        const auto [known, isNew] = decided.try_emplace(node.text);
        if (isNew) {
          known->second = finder_.find(Sort::Variable, node.text, [&](const Respelling& each) {
            return isFormerVariable(each, program);
          });
        }
        uses.emplace_back(&node, known->second);
      }
    });
    for (const auto& [node, respelling] : uses) {
      if (replaces(respelling, *node) && respelling->now) {
        node->text = respelling->now->text;
      }
    }
  }

  /// One that the event still declares has no value there, which a script of today may test for.
  bool isFormerVariable(const Respelling& respelling, const Node& program) const {
    const std::string& name = respelling.was.text;
    const bool isDeclared = std::ranges::count(scope_.sources(), name, &VariableSource::name) != 0;
    if (assigns(program, name) || !respelling.now) {
      return !assigns(program, name);
    }
    const std::string& today = respelling.now->text;
    return isDeclared ? !respelling.declared->events.empty() && reliesOn(program, name) &&
                            !mentionsVariable(program, today)
                      : !assigns(program, today);
  }

  /// `isLast` if the program ends with this block.
  void rewriteBlock(Node& block, bool isLast) {
    // Whether nothing runs after the statement, and after the branches of its chain.
    bool endsHere = isLast;
    bool chainEnds = isLast;
    for (Node& statement : std::views::reverse(block.children)) {
      const bool continuesChain = statement.is(NodeKind::ElseIf) || statement.is(NodeKind::Else);
      if (statement.is(NodeKind::Call)) {
        rewriteCallStatement(statement, endsHere);
      } else if (statement.is(NodeKind::Block)) {
        rewriteBlock(statement, endsHere);
      } else {
        rewriteParts(statement, chainEnds && !statement.is(NodeKind::Foreach));
      }
      endsHere = isBareReturn(statement);
      chainEnds = continuesChain ? chainEnds : endsHere;
    }
  }

  void rewriteParts(Node& parent, bool isLast = false) {
    for (Node& node : parent.children) {
      if (node.is(NodeKind::Block)) {
        rewriteBlock(node, isLast);
      } else if (node.is(NodeKind::Variable)) {
        rewritePath(node, parent.is(NodeKind::Assignment) && &node == parent.children.data());
      } else if (node.is(NodeKind::Call)) {
        rewriteCall(node, false);
      } else {
        rewriteParts(node);
      }
    }
    if (parent.is(NodeKind::Return) && !parent.children.empty()) {
      rewriteResult(parent.children[0]);
    }
  }

  void rewriteResult(Node& value) {
    const Respelling* found = finder_.find(Sort::Result, "", [&](const Respelling& each) {
      Captures captures;
      return matchItems({&each.was, 1}, std::array<const Node*, 1>{&value}, captures);
    });
    if (replaces(found, value) && found->now) {
      value = fillPattern(*found->now, {}, value.span);
    }
  }

  /// A call that has become a result did not end its program, so the result may have to wait.
  void rewriteCallStatement(Node& statement, bool isLast) {
    rewriteCall(statement, true);
    if (statement.is(NodeKind::Return) && !isLast) {
      statement.kind = NodeKind::Assignment;
      statement.children.insert(statement.children.begin(), pendingResult(statement.span));
      hasPendingResult_ = true;
    }
  }

  static Node pendingResult(Span where) {
    return {NodeKind::Variable, where, std::string(kPendingResult)};
  }

  static void returnPendingResult(Node& program) {
    const Span span = program.span;
    program.children.insert(
        program.children.begin(),
        {NodeKind::Assignment, span, {}, {pendingResult(span), {NodeKind::Undefined, span}}});
    program.children.push_back({NodeKind::Return, span});
    forEachNode(program, [](Node& node) {
      if (isBareReturn(node)) {
        node.children.push_back(pendingResult(node.span));
      }
    });
  }

  bool isWithin(TypeSet types, const TypeExpression& wanted) const {
    types.reset(detail::kUndefinedType);
    return types.any() && (types & ~api_.typesOf(wanted)).none();
  }

  bool haveDeclaredTypes(const Respelling& respelling, const Captures& captures) const {
    return std::ranges::all_of(respelling.declared->types, [&](const auto& declared) {
      const auto found = argumentTypes_.find(captures.at(declared.first).front());
      return found != argumentTypes_.end() && isWithin(found->second, declared.second);
    });
  }

  static bool canStand(const Node& replacement, bool isStatement) {
    return replacement.is(NodeKind::Call) || replacement.is(NodeKind::Return) == isStatement;
  }

  void rewriteCall(Node& call, bool isStatement) {
    rewriteParts(call);
    Captures captures;
    std::vector<const Node*> tags;
    const Respelling* found = finder_.find(Sort::Function, call.text, [&](const Respelling& each) {
      return (!each.now || canStand(*each.now, isStatement)) &&
             finder_.matchCall(each, call, captures, tags) && haveDeclaredTypes(each, captures);
    });
    if (replaces(found, call) && found->now) {
      Node modern = fillPattern(*found->now, captures, call.span);
      for (const Node* tag : tags) {
        modern.children.push_back(*tag);
      }
      call = std::move(modern);
    }
    if (call.is(NodeKind::Call)) {
      rewriteWords(call);
      moveTagsLast(call);
    }
  }

  bool isTagOf(const Respelling& tag, const Node& call) const {
    const std::uint32_t function = api_.functions.indexOf(call.text);
    if (tag.declared->functions.empty()) {
      return function != kNone && tag.now &&
             api_.tagBit(api_.functions[function], tag.now->text) != 0;
    }
    return std::ranges::count(tag.declared->functions, function) != 0;
  }

  void rewriteWords(Node& call) {
    std::vector<Node> arguments;
    for (Node& argument : call.children) {
      const auto fits = [&](const Respelling& each) {
        return argument.is(NodeKind::String) && isTagOf(each, call);
      };
      const Respelling* tag = finder_.find(Sort::Tag, argument.text, fits);
      if (const ApiEvent* event = findRenamedEvent(api_, call, argument)) {
        argument.text = event->name;
      } else if (replaces(tag, argument)) {
        if (!tag->now) {
          continue;
        }
        argument.text = tag->now->text;
      }
      arguments.push_back(std::move(argument));
    }
    call.children = std::move(arguments);
  }

  void moveTagsLast(Node& call) const {
    const std::vector<std::size_t> positional = findPositionalAfterTag(api_, call);
    for (std::size_t place = 0; place < positional.size(); ++place) {
      const auto argument = call.children.begin() + static_cast<std::ptrdiff_t>(positional[place]);
      std::rotate(call.children.begin() + static_cast<std::ptrdiff_t>(place), argument,
                  argument + 1);
    }
  }

  /// An owner of unknown type may be an object, so then no script may store that key.
  const Respelling* findFormerMember(const Node& member) const {
    const Respelling* widest = nullptr;
    const Respelling* found = finder_.find(Sort::Member, member.text, [&](const Respelling& each) {
      widest = &each;
      return isWithin(member.proof.owners, each.declared->types.begin()->second);
    });
    const bool isGuess = widest != nullptr && widest->now && !widest->isNameInUse &&
                         member.proof.owners.all() && !facts_.isStoredKey(member.text);
    return isGuess ? widest : found;
  }

  /// Nothing for a target that would no longer be one.
  static std::optional<Node> replaceMember(const Respelling& respelling, const Node& owner,
                                           Span where, bool isTarget) {
    if (!respelling.now || countNodes(owner) > kLargestOwner) {
      return std::nullopt;
    }
    const Captures captures{{std::string(kOwnerPlaceholder), {&owner}}};
    Node value = fillPattern(*respelling.now, captures, where);
    if (isTarget) {
      const bool isPath = value.is(NodeKind::Variable) && !value.children.empty();
      return isPath ? std::optional(std::move(value)) : std::nullopt;
    }
    if (!respelling.guard) {
      return value;
    }
    return Node{
        NodeKind::When, where, {}, {fillPattern(*respelling.guard, captures, where), value}};
  }

  void rewritePath(Node& variable, bool isTarget) {
    if (!finder_.mayHaveFormerMember(variable)) {
      return;
    }
    Node path{NodeKind::Variable, variable.span, variable.text};
    for (const Node& member : variable.children) {
      const Respelling* found = findFormerMember(member);
      std::optional<Node> modern = replaces(found, member)
                                       ? replaceMember(*found, path, member.span, isTarget)
                                       : std::nullopt;
      path = modern ? std::move(*modern) : withMember(std::move(path), member.span, member.text);
    }
    variable = std::move(path);
  }

  const FormerNameFinder& finder_;
  const Scope& scope_;
  const Api& api_;
  const ProgramFacts& facts_;
  Report& report_;
  ArgumentTypes argumentTypes_;
  bool hasPendingResult_ = false;
};

}  // namespace

std::optional<Node> moderniseProgram(const Respellings& respellings, const Scope& scope,
                                     const Node& program, const ProgramFacts& facts,
                                     Report& report) {
  const FormerNameFinder finder(respellings, scope);
  if (!containsNode(program, [&](const Node& node) { return finder.mayBeOlder(node); })) {
    return std::nullopt;
  }
  Node modern = program;
  Moderniser(finder, scope, facts, report).rewriteProgram(modern);
  return modern;
}

}  // namespace fxdb::pipeline
