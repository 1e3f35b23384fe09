#include "pipeline/fxlang/older_spellings.h"

#include <algorithm>
#include <array>
#include <set>

#include "pipeline/fxlang/scope.h"

namespace fxdb::pipeline {
namespace {

/// The functions whose calls may be in an older spelling.
constexpr auto kRespelledFunctions = std::to_array<std::string_view>(
    {"is_defined", "is_undefined", "is_boolean", "cure_status", "new_active_move_from_local_data",
     "log_cant", "log", "remove_volatile_without_end"});

bool mayBeOlder(const Node& node) {
  if (node.is(NodeKind::Member)) {
    return node.text == "infiltrates" || node.text == "thaws_target";
  }
  return node.is(NodeKind::Call) &&
         std::ranges::find(kRespelledFunctions, node.text) != kRespelledFunctions.end();
}

/// The call's other arguments if a tag stands before any of them; otherwise none.
std::vector<std::size_t> findPositionalAfterTag(const Api& api, const Node& call) {
  const ApiFunction* function = call.is(NodeKind::Call) ? api.functions.find(call.text) : nullptr;
  if (function == nullptr || function->tags == 0) {
    return {};
  }
  std::vector<std::size_t> positional = splitArguments(api, *function, call).positional;
  if (!positional.empty() && positional.back() + 1 == positional.size()) {
    positional.clear();
  }
  return positional;
}

Node stringAt(Span span, std::string text) { return {NodeKind::String, span, std::move(text)}; }

Node withMember(Node variable, Span span, std::string name) {
  variable.children.push_back({NodeKind::Member, span, std::move(name)});
  return variable;
}

bool isWord(const Node& node, std::string_view word) {
  return node.is(NodeKind::String) && node.text == word;
}

/// The field has no weather of its own to suffer: this meant each Mon's.
bool isWeatherOfField(std::string_view key, const Node& node) {
  return node.is(NodeKind::Call) && node.text == "run_event" && node.children.size() == 1 &&
         node.children[0].is(NodeKind::String) &&
         equalsIgnoringCase(node.children[0].text, "weather") &&
         equalsIgnoringCase(key, "on_field_residual");
}

class Moderniser {
 public:
  Moderniser(const Api& api, std::string_view key, const Node& program) : api_(api), key_(key) {
    forEachNode(program, [this](const Node& node) { noteStorage(node); });
  }

  void rewrite(Node& node, bool isTarget) {
    for (Node& child : node.children) {
      rewrite(child, node.is(NodeKind::Assignment) && &child == node.children.data());
    }
    if (node.is(NodeKind::Call)) {
      rewriteCall(node);
      moveTagsLast(node);
    } else if (node.is(NodeKind::Variable) && !isTarget) {
      rewriteMember(node);
    }
  }

 private:
  /// Objects and states may have keys of any name, and those are left alone.
  void noteStorage(const Node& node) {
    if (!node.is(NodeKind::Assignment)) {
      return;
    }
    const Node& value = node.children[1];
    const std::string& name = value.is(NodeKind::Variable) && !value.children.empty()
                                  ? value.children.back().text
                                  : value.text;
    if (name.ends_with("effect_state") || name == "new_object" || name == "object_set") {
      storage_.insert(node.children[0].text);
    }
  }

  void rewriteMember(Node& variable) const {
    if (variable.children.empty() || !mayBeOlder(variable.children.back())) {
      return;
    }
    Node owner = variable;
    const Node member = owner.children.back();
    owner.children.pop_back();
    const std::string& ownerName = owner.children.empty() ? owner.text : owner.children.back().text;
    if (ownerName.ends_with("effect_state") || storage_.contains(ownerName)) {
      return;
    }
    const Span span = member.span;
    if (member.text == "thaws_target") {
      variable = {NodeKind::Call, span, "move_has_flag", {owner, stringAt(span, "ThawsTarget")}};
    } else {
      Node inState = withMember(withMember(owner, span, "effect_state"), span, "infiltrates");
      variable = {
          NodeKind::When, span, {}, {withMember(owner, span, "is_move"), std::move(inState)}};
    }
  }

  void rewriteCall(Node& call) const {
    std::vector<Node>& arguments = call.children;
    const Span span = call.span;
    if (call.text.starts_with("is_") && mayBeOlder(call) && arguments.size() == 1) {
      call = arguments[0].is(NodeKind::Variable)
                 ? withMember(arguments[0], span, call.text)
                 : Node{NodeKind::Property, span, call.text, arguments};
    } else if (call.text == "cure_status") {
      rewriteCureStatus(arguments);
    } else if (call.text == "new_active_move_from_local_data" && arguments.size() == 1) {
      arguments = {
          {NodeKind::Variable, span, "this"}, arguments[0], {NodeKind::Variable, span, "user"}};
    } else if (call.text == "log_cant") {
      std::erase_if(arguments, [&](const Node& argument) { return !isTagOf(call, argument); });
    } else if (call.text == "log" && arguments.size() == 1 && arguments[0].is(NodeKind::List)) {
      arguments = std::vector<Node>(arguments[0].children);
    } else if (call.text == "remove_volatile_without_end") {
      call.text = "remove_volatile";
      arguments.push_back(stringAt(span, "no_events"));
    } else if (isWeatherOfField(key_, call)) {
      call.text = "run_event_for_each_active_mon";
    }
  }

  void moveTagsLast(Node& call) const {
    const std::vector<std::size_t> positional = findPositionalAfterTag(api_, call);
    for (std::size_t place = 0; place < positional.size(); ++place) {
      const auto argument = call.children.begin() + static_cast<std::ptrdiff_t>(positional[place]);
      std::rotate(call.children.begin() + static_cast<std::ptrdiff_t>(place), argument,
                  argument + 1);
    }
  }

  static void rewriteCureStatus(std::vector<Node>& arguments) {
    std::erase_if(arguments, [](const Node& argument) { return isWord(argument, "log_effect"); });
    for (Node& argument : arguments) {
      if (isWord(argument, "use_source")) {
        argument.text = "use_source_effect";
      }
    }
  }

  bool isTagOf(const Node& call, const Node& argument) const {
    const ApiFunction* function = api_.functions.find(call.text);
    return function != nullptr && argument.is(NodeKind::String) &&
           api_.tagBit(*function, argument.text) != 0;
  }

  const Api& api_;
  std::string_view key_;
  std::set<std::string> storage_;
};

Json jsonString(std::string_view text, const Json& place) {
  return {JsonType::String, place.offset(), text.data(), text.size()};
}

Json makeObject(const std::vector<JsonMember>& members, const Json& place, JsonDocument& document) {
  return {JsonType::Object, place.offset(), document.keep(std::span(members)), members.size()};
}

/// A copy of `into` with `value` added at the end of a path of keys; an empty key is an array's
/// end. What has the wrong type is left for the reader to report.
Json insertAt(const Json& into, std::span<const std::string_view> path, const JsonMember& older,
              const Json& value, JsonDocument& document) {
  if (path.front().empty()) {
    std::vector<Json> items(into.items().begin(), into.items().end());
    items.push_back(value);
    return into.isArray() ? Json(JsonType::Array, into.offset(),
                                 document.keep(std::span<const Json>(items)), items.size())
                          : into;
  }
  if (!into.isObject() && !into.isNull()) {
    return into;
  }
  std::vector<JsonMember> members(into.members().begin(), into.members().end());
  auto member = std::ranges::find(members, path.front(),
                                  [](const JsonMember& each) { return each.key.text(); });
  if (path.size() == 1 || member == members.end()) {
    const Json absent(JsonType::Null, older.key.offset());
    member = members.insert(members.end(), {jsonString(path.front(), older.key), absent});
  }
  member->value =
      path.size() == 1 ? value : insertAt(member->value, path.subspan(1), older, value, document);
  return makeObject(members, into, document);
}

bool isOlderField(const JsonMember& member) {
  const std::string_view key = member.key.text();
  return member.value.isBoolean() &&
         (key == "thaws_target" || key == "no_random_target" || key == "ignore_immunity");
}

Json applyOlderField(const Json& move, const JsonMember& older, JsonDocument& document) {
  using Path = std::initializer_list<std::string_view>;
  const auto insert = [&](Path path, const Json& value) {
    return insertAt(move, {path.begin(), path.size()}, older, value, document);
  };
  if (older.key.text() == "no_random_target") {
    return insert({"advanced_targeting", "no_random_target"}, older.value);
  }
  if (older.key.text() == "ignore_immunity") {
    return insert({"effect", "callbacks", "on_ignore_immunity"},
                  jsonString(older.value.isTrue() ? "return true" : "return false", older.key));
  }
  return older.value.isTrue() ? insert({"flags", ""}, jsonString("ThawsTarget", older.key)) : move;
}

}  // namespace

std::optional<Node> moderniseProgram(const Api& api, std::string_view key, const Node& program) {
  const auto needsRewriting = [&](const Node& node) {
    return mayBeOlder(node) || isWeatherOfField(key, node) ||
           !findPositionalAfterTag(api, node).empty();
  };
  if (!containsNode(program, needsRewriting)) {
    return std::nullopt;
  }
  Node modern = program;
  Moderniser(api, key, program).rewrite(modern, false);
  return modern;
}

std::string_view moderniseCallbackKey(std::string_view key, const Node* program,
                                      std::string_view record, std::string_view field) {
  if (equalsIgnoringCase(key, "on_damage_received")) {
    return "on_damaging_hit";
  }
  const bool isMoveDamage = equalsIgnoringCase(key, "on_damage") && record == "move" &&
                            field == "effect" &&
                            (program == nullptr || !mentionsVariable(*program, "damage"));
  return isMoveDamage ? "on_move_damage" : key;
}

void keepMeaningOfKey(std::string_view key, const Node& broken, Node& standIn) {
  if (key == "on_damage" && mentionsVariable(broken, "damage")) {
    const Node damage{NodeKind::Variable, standIn.span, "damage"};
    standIn.children.insert(standIn.children.begin(),
                            {NodeKind::Assignment, standIn.span, {}, {damage, damage}});
  }
}

Json moderniseFields(std::string_view record, const Json& object, JsonDocument& document) {
  if (record != "move" || std::ranges::none_of(object.members(), isOlderField)) {
    return object;
  }
  std::vector<JsonMember> current(object.members().begin(), object.members().end());
  std::erase_if(current, isOlderField);
  Json move = makeObject(current, object, document);
  for (const JsonMember& member : object.members()) {
    move = isOlderField(member) ? applyOlderField(move, member, document) : move;
  }
  return move;
}

}  // namespace fxdb::pipeline
