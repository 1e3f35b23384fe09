#include "pipeline/inspect/value_json.h"

namespace fxdb::pipeline {

void writeValue(Machine& machine, Value value, const std::function<std::string(Value)>& name,
                JsonWriter& json) {
  if (const auto text = machine.as<std::string_view>(value)) {
    json.string(*text);
  } else if (const auto items = machine.as<std::span<const Value>>(value)) {
    json.beginArray();
    for (const Value item : *items) {
      writeValue(machine, item, name, json);
    }
    json.endArray();
  } else if (value.kind() == ValueKind::Object || value.kind() == ValueKind::Record) {
    json.beginObject().key("object").beginObject();
    for (const std::string& key : machine.keys(value)) {
      writeValue(machine, machine.get(value, key), name, json.key(key));
    }
    json.endObject().endObject();
  } else if (value.isNumber()) {
    json.beginObject().key("number").string(machine.describe(value)).endObject();
  } else if (value.isBoolean()) {
    json.boolean(value.asBoolean());
  } else if (value.isUndefined()) {
    json.null();
  } else {
    json.string(name(value));
  }
}

}  // namespace fxdb::pipeline
