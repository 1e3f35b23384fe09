#include "tools/simulation/json_values.h"

#include <algorithm>

namespace fxdb::simulation::core {
namespace {

using pipeline::concat;
using pipeline::Json;
using pipeline::JsonWriter;

void copy(const Json& value, JsonWriter& json) {
  if (value.isObject()) {
    copyMembers(value, {}, json.beginObject());
    json.endObject();
  } else if (value.isArray()) {
    json.beginArray();
    std::ranges::for_each(value.items(), [&](const Json& item) { copy(item, json); });
    json.endArray();
  } else if (value.isString()) {
    json.string(value.text());
  } else if (value.isNumber()) {
    json.raw(value.text());
  } else {
    value.isNull() ? json.null() : json.boolean(value.isTrue());
  }
}

std::string show(const Json* value) {
  if (value == nullptr) {
    return "(absent)";
  }
  JsonWriter json(JsonWriter::Style::Compact);
  copy(*value, json);
  return json.text();
}

std::optional<JsonDifference> compare(const Json* first, const Json* second) {
  if (first == nullptr || second == nullptr || first->type() != second->type() ||
      first->text() != second->text() || first->items().size() != second->items().size()) {
    return JsonDifference{"", show(first), show(second)};
  }
  for (std::size_t index = 0; index < first->items().size(); ++index) {
    if (auto found = compare(&first->items()[index], &second->items()[index])) {
      found->path.insert(0, concat("[", std::to_string(index), "]"));
      return found;
    }
  }
  for (const Json* object : {first, second}) {
    for (const pipeline::JsonMember& member : object->members()) {
      const std::string_view key = member.key.text();
      const bool isCompared = object == second && first->find(key) != nullptr;
      if (auto found = isCompared ? std::nullopt : compare(first->find(key), second->find(key))) {
        found->path.insert(0, concat(".", key));
        return found;
      }
    }
  }
  return std::nullopt;
}

}  // namespace

void copyMembers(const Json& object, std::initializer_list<std::string_view> except,
                 JsonWriter& json) {
  for (const pipeline::JsonMember& member : object.members()) {
    if (std::ranges::find(except, member.key.text()) == except.end()) {
      copy(member.value, json.key(member.key.text()));
    }
  }
}

std::optional<JsonDifference> findDifference(const Json& first, const std::string& secondText) {
  const pipeline::SourceFile file("", "", secondText);
  pipeline::Report report;
  const auto second = pipeline::JsonDocument::parse(file, report);
  return compare(&first, second == nullptr ? nullptr : &second->root());
}

}  // namespace fxdb::simulation::core
