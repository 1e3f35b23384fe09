// What can stand at a word of a script.

#include <algorithm>
#include <array>
#include <set>

#include "pipeline/check/effect_sorts.h"
#include "pipeline/check/type_rules.h"
#include "pipeline/content/type_words.h"
#include "pipeline/editor/offers.h"
#include "pipeline/editor/script_cursor.h"
#include "pipeline/fxlang/lexer.h"

namespace fxdb::pipeline {
namespace {

constexpr auto kPropertyDescriptions = std::to_array<std::string_view>({
    "Whether it has a value.",
    "Whether it has no value.",
    "Whether it is true or false.",
    "Whether it counts as true, as with !!.",
    "The bytes of a string, the elements of a list, or the keys of an object.",
    "Whether its length is 0.",
    "The value as str writes it.",
});
static_assert(kPropertyDescriptions.size() == detail::kPropertyNames.size());

using OfferedKeys = std::set<std::string_view>;

/// With `isOwn`, only those written through the script's own state variable.
void addWrittenKeys(const Node& program, std::string_view state, bool isOwn, OfferedKeys& keys) {
  forEachNode(program, [&](const Node& node) {
    if (!node.is(NodeKind::Assignment) || node.children[0].children.empty()) {
      return;
    }
    const Node& variable = node.children[0];
    const Node& key = variable.children.back();
    if ((variable.text == state && variable.children.size() == 1) ||
        (!isOwn && StaticType{key.proof.owners}.single() == detail::kStateType)) {
      keys.insert(key.text);
    }
  });
}

/// Finds `$state.key =` in text that need not parse.
void addDraftKeys(std::string_view text, std::string_view state, OfferedKeys& keys) {
  const std::string start = concat("$", state, ".");
  for (std::size_t at = text.find(start); at != std::string_view::npos;
       at = text.find(start, at + 1)) {
    const Token key = scanToken(text, at + start.size());
    if (key.kind == TokenKind::Name && scanToken(text, key.end()).is("=")) {
      keys.insert(key.text);
    }
  }
}

class ScriptOfferer {
 public:
  ScriptOfferer(Offers& offers, const ScriptWord& word)
      : offers_(offers),
        place_(offers.place),
        api_(place_.api),
        word_(word),
        script_(place_, word),
        path_(script_.path) {}

  void offer() {
    if (path_.empty()) {
      offerConnectives();
    } else if (path_.back()->is(NodeKind::String)) {
      offerValues();
    } else if (word_.isQuoted) {
      return;
    } else if (path_.back()->is(NodeKind::Call)) {
      offerFunctions();
    } else if (path_.back()->is(NodeKind::Variable)) {
      offerAtVariable();
    } else if (path_.back()->is(NodeKind::Member)) {
      offerMembers();
    }
  }

 private:
  /// The node so many steps out from the marked one, or null.
  const Node* outer(std::size_t steps) const {
    return steps < path_.size() ? path_[path_.size() - 1 - steps] : nullptr;
  }

  void offerKeywords(std::initializer_list<std::string_view> keywords) {
    for (const std::string_view keyword : keywords) {
      offers_.add(Completion::Kind::Keyword, keyword);
    }
  }

  /// Where no value can stand, the parser says which keywords can.
  void offerConnectives() {
    for (const std::string_view words :
         {"and", "or", "has", "hasany", "in", "if", "else return", "return"}) {
      if (!offers_.isHover() && !word_.isQuoted && script_.canGoOnWith(words)) {
        offerKeywords({words.substr(0, words.find(' '))});
      }
    }
  }

  void offerFunctions() {
    const bool isStatement = path_.size() == 1;
    if (isStatement) {
      offerKeywords({"if", "else", "foreach", "return", "require", "continue", "break"});
      offerVariables();
    }
    for (const ApiFunction& function : api_.functions) {
      if (offers_.seeks(function.name)) {
        offers_.topics.push_back(topicOf(api_, function));
      } else if (isStatement || !function.result.alternatives.empty()) {
        offers_.add(Completion::Kind::Function, function.name, describeUsage(function),
                    function.description);
      }
    }
  }

  std::string describeType(const StaticType& type) const {
    if (type.isAny()) {
      return "any value";
    }
    const StaticType element = type.elementType();
    if (type.single() == detail::kListType && !element.isAny() && element.defined().any()) {
      return concat("a list (each ", describeType(element), ")");
    }
    return type.describe(api_);
  }

  std::string_view describeVariable(std::string_view name) const {
    for (const ApiVariable& argument : script_.scope.event.arguments) {
      if (argument.name == name && !argument.description.empty()) {
        return argument.description;
      }
    }
    const ApiVariable* declared = api_.variables.find(name);
    return declared == nullptr ? std::string_view() : declared->description;
  }

  void offerVariable(std::string_view name, const StaticType& type) {
    const std::string label = concat("$", name);
    if (offers_.seeks(label)) {
      offers_.topics.push_back({"variable",
                                label,
                                std::string(describeVariable(name)),
                                {{"Holds", describeType(type)}}});
    } else {
      offers_.add(Completion::Kind::Variable, label, describeType(type), describeVariable(name));
    }
  }

  /// The variables that the event has, but never for this effect.
  std::set<std::string_view> findUnsetVariables() const {
    std::set<std::string_view> names;
    if (offers_.isHover() || !place_.hook || place_.sorts == nullptr) {
      return names;
    }
    const SortSet hearing = place_.sortsOfEffect() & place_.sorts->hearersOf(*place_.hook);
    for (const UnsetVariable& unset : api_.meaning->unsetVariables) {
      if (hearing != 0 && (hearing & ~unset.sorts) == 0 &&
          (unset.hooks.empty() || std::ranges::count(unset.hooks, *place_.hook) != 0)) {
        names.insert(unset.name);
      }
    }
    return names;
  }

  void offerVariables() {
    const std::set<std::string_view> unset = findUnsetVariables();
    for (const auto& [name, state] : script_.variables.states) {
      if (state.isAssigned || !unset.contains(name)) {
        offerVariable(name, state.type);
      }
    }
  }

  void offerAtVariable() {
    const bool hasSigil = word_.start > 0 && place_.cursor.text[word_.start - 1] == '$';
    offers_.setWord(word_.start - (hasSigil ? 1 : 0), word_.end);
    const std::string name = offers_.word.substr(hasSigil ? 1 : 0);
    const Node* parent = outer(1);
    const bool isTarget = parent != nullptr && parent->children.data() == path_.back();
    if (isTarget && parent->is(NodeKind::Foreach)) {
      if (offers_.isHover()) {
        offers_.word = "$" + name;
        offerVariable(name, script_.typeOf(parent->children[1]).elementType());
      }
    } else if (offers_.isHover() && isTarget && parent->is(NodeKind::Assignment) &&
               path_.back()->children.empty() && !script_.variables.states.contains(name)) {
      offerVariable(name, script_.typeOf(parent->children[1]));
    } else {
      offerVariables();
    }
  }

  void offerMembers() {
    const Node& variable = *outer(1);
    const auto before = static_cast<std::size_t>(path_.back() - variable.children.data());
    const StaticType owner = script_.typeOfPath(variable, before);
    const bool mayBeWritten = outer(2) != nullptr && outer(2)->is(NodeKind::Assignment) &&
                              outer(2)->children.data() == &variable;
    OfferedKeys seen;
    for (const TypeId id : typesIn(api_, owner.isAny() ? TypeSet() : owner.types)) {
      if (id >= detail::kFirstNamedType) {
        offerMembersOf(api_.type(id), mayBeWritten, seen);
      }
    }
    if (!owner.isAny() && owner.canBe(detail::kStateType)) {
      offerStateKeys(before == 0 ? variable.text : "", seen);
    }
    const bool hasElements = owner.canBe(detail::kListType) || owner.canBe(detail::kStringType) ||
                             owner.canBe(detail::kObjectType) || offers_.isHover();
    for (std::size_t index = 0; index < kPropertyDescriptions.size(); ++index) {
      const std::string_view name = detail::kPropertyNames[index];
      if (hasElements || (name != "length" && name != "is_empty")) {
        offers_.add(Completion::Kind::Member, name, "built-in member",
                    kPropertyDescriptions[index]);
      }
    }
  }

  void offerMembersOf(const ApiType& type, bool mayBeWritten, OfferedKeys& seen) {
    for (const ApiMember& member : type.members) {
      if (!(member.readable || mayBeWritten) || !seen.insert(member.name).second) {
        continue;
      }
      if (offers_.seeks(member.name)) {
        offers_.topics.push_back(topicOf(api_, type, member));
      } else {
        offers_.add(Completion::Kind::Member, member.name,
                    describeScriptType(api_, member.readable ? member.type : member.accepts),
                    member.description);
      }
    }
  }

  /// The script's own state has the keys that its entry writes, and any other may have any.
  void offerStateKeys(std::string_view variable, const OfferedKeys& declared) {
    const Content& content = place_.content;
    std::string_view state;
    for (const ApiVariable& each : api_.variables) {
      state = each.slot == detail::ContextSlot::State ? each.name : state;
    }
    OfferedKeys keys;
    const JsonCursor& cursor = place_.cursor;
    addDraftKeys(cursor.valueAt(cursor.levels[place_.kind == kNone ? 0 : 1].open), state, keys);
    if (variable != state) {
      for (const Program& program : content.programs) {
        addWrittenKeys(program.tree(), state, false, keys);
      }
    } else if (place_.entry != kNone) {
      const EntrySource& entry = content.entries[place_.entry];
      for (std::uint32_t effect = entry.firstEffect; effect < entry.endEffect; ++effect) {
        for (const Callback& callback : content.effects[effect].callbacks) {
          if (callback.program != kNone) {
            addWrittenKeys(content.programs[callback.program].tree(), state, true, keys);
          }
        }
      }
    }
    for (const std::string_view key : keys) {
      if (!declared.contains(key)) {
        offers_.add(Completion::Kind::Member, key, "state key",
                    "A script keeps a value in the effect's state under this key.");
      }
    }
  }

  void offerValues() {
    const std::size_t label = script_.labelSize();
    offers_.setWord(word_.start - label, word_.end);
    const bool isInList = outer(1)->is(NodeKind::List);
    const Node& value = *outer(isInList ? 1 : 0);
    const Node& parent = *outer(isInList ? 2 : 1);
    if (parent.is(NodeKind::Call)) {
      offerArguments(parent, value, isInList);
    } else if (parent.is(NodeKind::Binary)) {
      offerOperands(parent, value, isInList);
    } else if (parent.is(NodeKind::Assignment)) {
      offerAssigned(parent.children[0], isInList);
    } else if (parent.is(NodeKind::Return)) {
      offerExpected(script_.scope.event.result, isInList);
    }
    if (!word_.isQuoted && label == 0) {
      offerVariables();
      offerKeywords({"true", "false", "undefined", "func_call", "expr", "str", "assign"});
    }
  }

  void offerExpected(const TypeExpression& type, bool isInList) {
    if (!isInList) {
      // A list's meaning is that of its elements.
      if (type.find(Alternative::Tag::List) == nullptr || type.alternatives.size() > 1) {
        offers_.addStrings(type);
      }
    } else if (const Alternative* list = type.find(Alternative::Tag::List)) {
      offers_.addStrings(list->arguments[0], type.meaning);
    }
  }

  void offerArguments(const Node& call, const Node& argument, bool isInList) {
    const ApiFunction* function = api_.functions.find(call.text);
    if (function == nullptr) {
      return;
    }
    bool isRequired = false;
    for (const ApiParameter* parameter : script_.parametersFor(*function, call, argument)) {
      offerExpected(parameter->type, isInList);
      isRequired = parameter->passing == Passing::Required;
    }
    for (const Node& given : call.children) {
      offers_.omit(given.is(NodeKind::String) ? given.text : "");
    }
    const std::string_view typed = offers_.typed();
    for (const std::string& tag : api_.tagNames(isInList ? 0 : function->tags)) {
      // A tag can stand anywhere, but is seldom meant before the arguments.
      if (!isRequired || offers_.isHover() || (!typed.empty() && tag.starts_with(typed))) {
        offers_.add(Completion::Kind::Tag, tag, "tag", api_.tags.find(tag)->description);
      }
    }
  }

  void offerOperands(const Node& binary, const Node& operand, bool isInList) {
    const bool isLeft = &operand == binary.children.data();
    const StaticType other = script_.typeOf(binary.children[isLeft ? 1 : 0]);
    const bool isEquality = binary.op == Op::Equal || binary.op == Op::NotEqual;
    if ((isEquality && !isInList) || (binary.op == Op::Has && isLeft && isInList)) {
      offerComparable(other, other.meaning);
    } else if ((binary.op == Op::Has && !isLeft && !isInList) ||
               (binary.op == Op::HasAny && isInList)) {
      const StaticType element = other.elementType();
      offerComparable(element, element.meaning == nullptr ? other.meaning : element.meaning);
    }
  }

  void offerComparable(const StaticType& other, const ValueMeaning* meaning) {
    if (other.isAny()) {
      return;
    }
    for (const TypeId type : typesIn(api_, enumerationsIn(api_, other.types))) {
      offers_.addEnumerators(api_.type(type));
    }
    const bool isEffect =
        (other.types & TypeSet(api_.type(detail::kEffectType).descendants).set(detail::kEffectType))
            .any();
    if (other.id != nullptr || isEffect || (meaning != nullptr && meaning->lookup != kNone)) {
      offers_.addIds(other.id == nullptr ? kNone : other.id->index, meaning);
    } else if (other.single() >= detail::kFirstNamedType) {
      offers_.addStrings(api_.type(other.single()).comparesWith);
    }
  }

  void offerAssigned(const Node& variable, bool isInList) {
    if (variable.children.empty()) {
      const StaticType held = script_.typeOf(variable);
      offerComparable(isInList ? held.elementType() : held, held.meaning);
      return;
    }
    const StaticType owner = script_.typeOfPath(variable, variable.children.size() - 1);
    for (const TypeId type : typesIn(api_, owner.isAny() ? TypeSet() : owner.types)) {
      const ApiMember* member = type < detail::kFirstNamedType
                                    ? nullptr
                                    : api_.type(type).members.find(variable.children.back().text);
      if (member != nullptr && member->writable) {
        offerExpected(member->accepts, isInList);
        return;
      }
    }
  }

  Offers& offers_;
  const CursorPlace& place_;
  const Api& api_;
  ScriptWord word_;
  ScriptCursor script_;
  const std::vector<Node*>& path_;
};

}  // namespace

void offerInScript(Offers& offers) {
  const JsonCursor& cursor = offers.place.cursor;
  const bool isOverSigil = offers.isHover() && cursor.text[cursor.caret] == '$';
  const ScriptWord word = ScriptWord::at(cursor.text, cursor.caret + (isOverSigil ? 1 : 0));
  if (!cursor.isInString() || word.isNumber) {
    return;
  }
  offers.setWord(word.start, word.end);
  offers.isInScript = true;
  offers.isInScriptQuotes = word.isQuoted;
  offers.closing = word.isQuoted && !word.hasClosingQuote ? "'" : "";
  ScriptOfferer(offers, word).offer();
}

}  // namespace fxdb::pipeline
