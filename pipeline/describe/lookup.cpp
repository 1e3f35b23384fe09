#include "pipeline/describe/lookup.h"

#include <algorithm>
#include <array>

#include "pipeline/api/synonyms.h"
#include "pipeline/base/json_writer.h"
#include "pipeline/base/utf8.h"
#include "pipeline/content/type_words.h"
#include "pipeline/diagnostics/suggest.h"
#include "pipeline/json/copy_json.h"

namespace fxdb::pipeline {
namespace {

using Tag = Alternative::Tag;

std::string describeValue(const Api& api, const TypeExpression& type) {
  return concat(describeScriptType(api, type), type.optional ? ", or undefined" : "");
}

template <typename T>
std::string listNames(const NamedList<T>& declarations) {
  std::vector<std::string> names;
  for (const T& each : declarations) {
    names.push_back(each.name);
  }
  return listWords(names, "and");
}

std::string listEnumerators(const ApiType& type) {
  std::vector<std::string> names;
  for (const std::vector<std::string>& spellings : type.values) {
    names.push_back(spellings[0]);
  }
  return listWords(names, "and");
}

/// What the arrays, sets and maps of a field hold.
void addContents(const Api& api, const TypeExpression& type, Topic& topic) {
  for (const Alternative& each : type.alternatives) {
    if (each.tag == Tag::Named) {
      topic.facts.emplace_back("Values", listEnumerators(api.type(each.index)));
    } else if (each.tag == Tag::Record) {
      topic.facts.emplace_back("Fields", listNames(api.records[each.index].fields));
    } else if ((each.tag == Tag::Id || each.tag == Tag::Name) && !each.name.empty()) {
      topic.facts.emplace_back("Names", withArticle(each.name));
    }
    for (const TypeExpression& inner : each.arguments) {
      const bool isKey = each.tag == Tag::Map && &inner == each.arguments.data();
      topic.facts.emplace_back(isKey ? "Each key" : "Each item", describeFieldType(inner));
      addContents(api, inner, topic);
    }
  }
}

/// A name such as `mon.hp`, in its two parts.
struct OwnedName {
  explicit OwnedName(std::string_view whole)
      : owner(whole.substr(0, whole.rfind('.') + 1)), name(whole.substr(owner.size())) {
    owner.remove_suffix(owner.empty() ? 0 : 1);
  }

  /// After a variable, any type may be meant, and no record.
  bool mayBeIn(const ApiType& type) const {
    return owner.empty() || owner.starts_with('$') || owner == type.name;
  }
  bool mayBeIn(const ApiRecord& record) const { return owner.empty() || owner == record.name; }

  std::string_view owner;
  std::string_view name;
};

void addMembersAndFields(const Api& api, const OwnedName& wanted, std::vector<Topic>& topics) {
  for (const ApiType& type : api.types) {
    const ApiMember* member = type.members.find(wanted.name);
    const ApiType& base = api.type(type.base);
    const bool isInherited = &base != &type && base.members.find(wanted.name) != nullptr;
    if (member != nullptr && wanted.mayBeIn(type) && (!isInherited || wanted.owner == type.name)) {
      topics.push_back(topicOf(api, type, *member));
    }
  }
  for (const ApiRecord& record : api.records) {
    if (const ApiField* field = record.fields.find(wanted.name);
        field != nullptr && wanted.mayBeIn(record)) {
      topics.push_back(topicOf(api, record, *field));
    }
  }
}

void addOtherTopics(const Api& api, std::string_view name, std::vector<Topic>& topics) {
  if (const ApiVariable* variable =
          api.variables.find(name.substr(name.starts_with('$') ? 1 : 0))) {
    topics.push_back({"variable", "$" + variable->name, variable->description});
    topics.back().facts.emplace_back("Holds", describeValue(api, variable->type));
  }
  if (const Described* tag = api.tags.find(name)) {
    topics.push_back({"tag", tag->name, tag->description});
  }
  if (const ApiType* type = api.types.find(name)) {
    topics.push_back({"type", type->name, type->description});
    if (!type->values.empty()) {
      topics.back().facts.emplace_back("Values", listEnumerators(*type));
    }
    if (!type->members.empty()) {
      topics.back().facts.emplace_back("Members", listNames(type->members));
    }
  }
  if (const ApiRecord* record = api.records.find(name)) {
    topics.push_back({"record", record->name, record->description});
    topics.back().facts.emplace_back("Fields", listNames(record->fields));
  }
}

std::string suggestSynonym(const Api& api, const OwnedName& wanted) {
  std::string help;
  const auto consider = [&help](const Intended& found) { help = help.empty() ? found.help : help; };
  if (wanted.owner.empty()) {
    consider(intendedFunction(api, wanted.name));
    consider(intendedEvent(api, wanted.name));
  }
  for (TypeId type = detail::kFirstNamedType; type < api.typeCount(); ++type) {
    if (wanted.mayBeIn(api.type(type))) {
      consider(intendedMember(api, type, wanted.name));
    }
  }
  for (std::uint32_t record = 0; record < api.records.size(); ++record) {
    if (wanted.mayBeIn(api.records[record])) {
      consider(intendedField(api, record, wanted.name));
    }
  }
  return help;
}

}  // namespace

Topic topicOf(const Api& api, const ApiFunction& function) {
  Topic topic{"function", function.name, function.description};
  topic.facts.emplace_back("Usage", describeUsage(function));
  for (const ApiParameter& parameter : function.parameters) {
    topic.facts.emplace_back(parameter.name, describeScriptType(api, parameter.type));
  }
  if (function.tags != 0) {
    topic.facts.emplace_back("Tags", listWords(api.tagNames(function.tags), "and"));
  }
  const std::string call = exampleOfCall(api, function);
  const bool hasResult = !function.result.alternatives.empty();
  if (hasResult) {
    topic.facts.emplace_back("Returns", describeValue(api, function.result));
  }
  topic.facts.emplace_back("Example", hasResult ? concat("$result = func_call(", call, ")") : call);
  return topic;
}

Topic topicOf(const Api& api, Hook hook) {
  static constexpr std::array<std::string_view, 3> kCombinations = {
      "each result is the next listener's input", "the first result decides",
      "the last result decides"};
  const ApiEvent& event = api.events[hook.event];
  Topic topic{"event", api.keyOf(hook), event.description};
  if (hook.prefix != 0) {
    const Described& prefix = api.prefixes[hook.prefix - 1];
    topic.facts.emplace_back("Prefix " + prefix.name, prefix.description);
  }
  for (const ApiVariable& variable : event.arguments) {
    topic.facts.emplace_back("$" + variable.name, describeValue(api, variable.type));
  }
  if (event.result.alternatives.empty()) {
    topic.facts.emplace_back("Returns", "nothing");
    return topic;
  }
  topic.facts.emplace_back("Returns", concat(describeScriptType(api, event.result),
                                             event.result.optional ? ", or nothing" : ""));
  topic.facts.emplace_back("Combines", kCombinations[static_cast<std::size_t>(event.combine)]);
  return topic;
}

Topic topicOf(const Api& api, const ApiType& owner, const ApiMember& member) {
  Topic topic{"member", concat(owner.name, ".", member.name), member.description};
  if (member.readable) {
    topic.facts.emplace_back("Reads as", describeValue(api, member.type));
  }
  if (member.writable || !member.writableOn.empty()) {
    const std::string where = member.writable ? "" : ", on " + withArticle(member.writableOn);
    topic.facts.emplace_back("Can be set to", describeScriptType(api, member.accepts) + where);
  } else {
    topic.facts.emplace_back("Can be set", "no");
  }
  return topic;
}

Topic topicOf(const Api& api, const ApiRecord& owner, const ApiField& field) {
  Topic topic{"field", concat(owner.name, ".", field.name), field.description};
  topic.facts.emplace_back("Takes", describeFieldType(field.type));
  addContents(api, field.type, topic);
  if (field.defaultValue != nullptr) {
    JsonWriter json(JsonWriter::Style::Compact);
    copyJson(*field.defaultValue, json);
    topic.facts.emplace_back("Default", json.text());
  } else {
    topic.facts.emplace_back("Required", field.isRequired() ? "yes" : "no");
  }
  return topic;
}

std::vector<Topic> lookUpTopics(const Api& api, std::string_view name) {
  std::vector<Topic> topics;
  if (const ApiFunction* function = api.functions.find(name)) {
    topics.push_back(topicOf(api, *function));
  }
  addMembersAndFields(api, OwnedName(name), topics);
  addOtherTopics(api, name, topics);
  if (const std::optional<Hook> hook = api.findHook(name)) {
    topics.push_back(topicOf(api, *hook));
  }
  return topics;
}

std::string suggestTopic(const Api& api, std::string_view name) {
  const OwnedName wanted(name);
  if (std::string help = suggestSynonym(api, wanted); !help.empty()) {
    return help;
  }
  const bool namesOwner = !wanted.owner.empty() && !wanted.owner.starts_with('$');
  Suggester suggester(namesOwner ? name : wanted.name);
  const auto considerOwned = [&](const Described& owner, const auto& declarations) {
    for (const Described& each : declarations) {
      suggester.consider(namesOwner ? concat(owner.name, ".", each.name) : each.name);
    }
  };
  if (wanted.owner.empty()) {
    suggester.considerAll(api.functions, &Described::name).considerAll(api.tags, &Described::name);
    suggester.considerAll(api.types, &Described::name).considerAll(api.records, &Described::name);
    considerEventKeys(api, suggester);
  }
  for (const ApiType& type : api.types) {
    considerOwned(type, type.members);
  }
  for (const ApiRecord& record : api.records) {
    considerOwned(record, record.fields);
  }
  return suggester.help();
}

std::string renderTopic(const Topic& topic) {
  std::size_t width = 0;
  for (const auto& [label, text] : topic.facts) {
    width = std::max(width, countCharacters(label));
  }
  std::string page = topic.description.empty() ? "" : printable(topic.description) + "\n";
  page += page.empty() || topic.facts.empty() ? "" : "\n";
  for (const auto& [label, text] : topic.facts) {
    page += concat("  ", printable(label), std::string(width + 2 - countCharacters(label), ' '),
                   printable(text), "\n");
  }
  return page;
}

}  // namespace fxdb::pipeline
