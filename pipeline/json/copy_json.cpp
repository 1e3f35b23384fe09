#include "pipeline/json/copy_json.h"

#include <algorithm>

namespace fxdb::pipeline {

void copyJson(const Json& value, JsonWriter& json) {
  if (value.isObject()) {
    json.beginObject();
    for (const JsonMember& member : value.members()) {
      copyJson(member.value, json.key(member.key.text()));
    }
    json.endObject();
  } else if (value.isArray()) {
    json.beginArray(std::ranges::all_of(value.items(), &Json::isString));
    for (const Json& item : value.items()) {
      copyJson(item, json);
    }
    json.endArray();
  } else if (value.isString()) {
    json.string(value.text());
  } else if (value.isNumber()) {
    json.raw(value.text());
  } else if (value.isBoolean()) {
    json.boolean(value.isTrue());
  } else {
    json.null();
  }
}

}  // namespace fxdb::pipeline
