#include "pipeline/fxlang/respellings.h"

#include <algorithm>
#include <set>

#include "pipeline/base/utf8.h"
#include "pipeline/diagnostics/suggest.h"
#include "pipeline/fxlang/lexer.h"
#include "pipeline/fxlang/pattern.h"
#include "pipeline/fxlang/scope.h"

namespace fxdb::pipeline {
namespace {

std::size_t filterBitOf(std::string_view name) {
  return name.empty() ? 0 : (name.size() % 32 * 32) + (static_cast<unsigned char>(name[0]) % 32);
}

bool someTypeHas(const Api& api, std::string_view member) {
  return findProperty(member) || std::ranges::any_of(api.types, [member](const ApiType& type) {
           return type.members.find(member) != nullptr;
         });
}

class RespellingParser {
 public:
  using Sort = FormerScriptName::Sort;

  RespellingParser(const Api& api, const FormerScriptName& declared, Report& report)
      : api_(api), declared_(declared), report_(report), result_{&declared} {}

  std::optional<Respelling> parse() {
    const std::size_t errorsBefore = report_.errorCount();
    if (declared_.sort == Sort::Function) {
      parseFunction();
    } else if (declared_.sort == Sort::Result) {
      parseResult();
    } else {
      parseName();
    }
    for (const std::optional<Node>& pattern : {result_.now, result_.guard}) {
      if (pattern && report_.errorCount() == errorsBefore) {
        checkReplacement(*pattern, nullptr);
      }
    }
    return report_.errorCount() == errorsBefore ? std::optional(std::move(result_)) : std::nullopt;
  }

 private:
  std::optional<Node> parseText(const Json* text) const {
    return text == nullptr ? std::nullopt : parsePattern(*text, *declared_.file, report_);
  }

  Finding& fail(const Node& where, std::string message) const {
    return report_.add(Code::BadApi, where.span, std::move(message));
  }

  Node wordOf(const Json& text, NodeKind kind) const {
    Node word{kind, text.span(*declared_.file), std::string(text.text())};
    if (word.text.empty() || !std::ranges::all_of(word.text, isWordCharacter)) {
      fail(word, "expected a name");
    }
    return word;
  }

  void parseFunction() {
    const std::optional<Node> was = parseText(declared_.was);
    result_.now = parseText(declared_.now);
    if (!was) {
      return;
    }
    result_.was = *was;
    if (!was->is(NodeKind::Call)) {
      fail(*was, "expected a function's name, or a call of it");
    }
    const bool isRename = was->children.empty() && result_.now && result_.now->is(NodeKind::Call) &&
                          result_.now->children.empty();
    if (isRename && api_.functions.find(was->text) != nullptr && declared_.events.empty()) {
      fail(*was, quote(was->text) + " is still a function");
    }
    if (isRename || (was->children.empty() && declared_.now == nullptr)) {
      const Node rest{NodeKind::Variable, was->span, std::string(kRestPlaceholder)};
      result_.was.children = {rest};
      if (result_.now) {
        result_.now->children = {rest};
      }
    }
    notePlaceholders(result_.was);
    for (const auto& [name, type] : declared_.types) {
      if (!placeholders_.contains(name) || name == kRestPlaceholder ||
          std::ranges::count(was->children, name, &Node::text) == 0) {
        fail(*was, concat("this has no argument ", quote("$" + name), " to give a type"));
      }
    }
  }

  void parseResult() {
    result_.was = parseValue(declared_.was).value_or(Node());
    result_.now = parseValue(declared_.now);
    if (containsNode(result_.was, isPlaceholder)) {
      fail(result_.was, "a result cannot have a placeholder");
    }
  }

  /// Here a bare word is a string, as it is in a script.
  std::optional<Node> parseValue(const Json* text) const {
    std::optional<Node> value = parseText(text);
    if (value && value->is(NodeKind::Return)) {
      fail(*value, "expected a value");
    } else if (value && value->is(NodeKind::Call) && value->text == text->text()) {
      value->kind = NodeKind::String;
    }
    return value;
  }

  void parseName() {
    result_.was = wordOf(*declared_.was, NodeKind::String);
    if (declared_.now == nullptr) {
      return;
    }
    if (declared_.sort != Sort::Member) {
      result_.now = wordOf(*declared_.now,
                           declared_.sort == Sort::Tag ? NodeKind::String : NodeKind::Variable);
      return;
    }
    placeholders_.emplace(kOwnerPlaceholder);
    result_.isNameInUse = someTypeHas(api_, result_.was.text);
    result_.guard = parseValue(declared_.guard);
    result_.now = parseValue(declared_.now);
    if (result_.now && result_.now->is(NodeKind::String)) {
      const Node& name = *result_.now;
      const Node owner{NodeKind::Variable, name.span, std::string(kOwnerPlaceholder)};
      result_.now = withMember(owner, name.span, name.text);
    }
  }

  void notePlaceholders(const Node& parent) {
    for (const Node& item : parent.children) {
      if (!isPlaceholder(item)) {
        notePlaceholders(item);
      } else if (!item.children.empty() || !placeholders_.insert(item.text).second) {
        fail(item, "a placeholder stands here once, and without members");
      } else if (item.text == kRestPlaceholder && &item != &parent.children.back()) {
        fail(item, "nothing can follow '$Rest'");
      }
    }
  }

  void checkReplacement(const Node& node, const Node* parent) {
    if (isPlaceholder(node)) {
      checkPlaceholder(node, parent);
    } else if (node.is(NodeKind::Variable)) {
      checkVariable(node);
    } else if (node.is(NodeKind::Call) && api_.functions.find(node.text) == nullptr) {
      fail(node, "there is no function " + quote(node.text))
          .help(Suggester(node.text).considerAll(api_.functions, &ApiFunction::name).help());
    } else if (node.is(NodeKind::Assignment)) {
      fail(node, "a former name cannot stand for an assignment");
    }
    for (const Node& child : node.children) {
      checkReplacement(child, &node);
    }
    // Later members may be the keys of a state or an object.
    const bool isOwner = declared_.sort == Sort::Member && node.text == kOwnerPlaceholder;
    if (isOwner && !node.children.empty() && !someTypeHas(api_, node.children[0].text)) {
      fail(node.children[0], "there is no member " + quote(node.children[0].text));
    }
  }

  void checkPlaceholder(const Node& node, const Node* parent) {
    const bool isItem = parent != nullptr && node.children.empty() &&
                        (parent->is(NodeKind::Call) || parent->is(NodeKind::List));
    if (!placeholders_.contains(node.text)) {
      fail(node, "there is no placeholder " + quote("$" + node.text));
    } else if (node.text == kRestPlaceholder && !isItem) {
      fail(node, "'$Rest' can only stand among arguments or in a list");
    } else if (declared_.sort == Sort::Function && !used_.insert(node.text).second) {
      fail(node, "an argument can be used only once, since it may have effects");
    }
  }

  void checkVariable(const Node& variable) const {
    const auto hasIt = [&](const ApiEvent& event) {
      return result_.appliesIn(api_, event) &&
             std::ranges::count(event.arguments, variable.text, &ApiVariable::name) != 0;
    };
    if (api_.variables.find(variable.text) == nullptr && std::ranges::none_of(api_.events, hasIt)) {
      fail(variable, "there is no variable " + quote("$" + variable.text));
    }
  }

  const Api& api_;
  const FormerScriptName& declared_;
  Report& report_;
  Respelling result_;
  std::set<std::string, std::less<>> placeholders_;
  std::set<std::string> used_;
};

}  // namespace

bool Respelling::appliesIn(const Api& api, const ApiEvent& event) const {
  return declared->events.empty() ||
         std::ranges::any_of(declared->events,
                             [&](std::uint32_t index) { return &api.events[index] == &event; });
}

Respellings::Respellings(const Api& api, Report& report) {
  Report silent = Report::silent();
  for (const FormerScriptName& declared : api.former.inScripts) {
    if (std::optional<Respelling> parsed =
            RespellingParser(api, declared, declared.isOptional ? silent : report).parse()) {
      Index& index = indices_[static_cast<std::size_t>(declared.sort)];
      const std::string name = declared.sort == Sort::Result ? "" : parsed->was.text;
      index.filter.set(filterBitOf(name));
      index.byName[name].push_back(std::move(*parsed));
    }
  }
}

std::span<const Respelling> Respellings::find(Sort sort, std::string_view name) const {
  const Index& index = indices_[static_cast<std::size_t>(sort)];
  const auto found = index.filter[filterBitOf(name)] ? index.byName.find(name) : index.byName.end();
  return found == index.byName.end() ? std::span<const Respelling>() : found->second;
}

}  // namespace fxdb::pipeline
