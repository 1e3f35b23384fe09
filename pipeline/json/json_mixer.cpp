#include "pipeline/json/json_mixer.h"

#include <vector>

namespace fxdb::pipeline {

Json JsonMixer::adopt(const Json& value, const SourceFile& from) {
  const auto [start, isNew] = starts_.try_emplace(&from);
  if (isNew) {
    start->second = mixed_.addPart(from);
  }
  return shift(value, start->second);
}

Json JsonMixer::shift(const Json& value, std::uint32_t distance) {
  const Json moved(value.type(), value.offset() + distance, value.text().data(),
                   value.text().size());
  if (value.isArray()) {
    std::vector<Json> items;
    items.reserve(value.items().size());
    for (const Json& item : value.items()) {
      items.push_back(shift(item, distance));
    }
    return array(items, moved);
  }
  if (value.isObject()) {
    std::vector<JsonMember> members;
    members.reserve(value.members().size());
    for (const JsonMember& each : value.members()) {
      members.push_back({shift(each.key, distance), shift(each.value, distance)});
    }
    return object(members, moved);
  }
  return moved;
}

Json JsonMixer::object(std::span<const JsonMember> members, const Json& place) {
  return {JsonType::Object, place.offset(), document_.keep(members), members.size()};
}

Json JsonMixer::array(std::span<const Json> items, const Json& place) {
  return {JsonType::Array, place.offset(), document_.keep(items), items.size()};
}

Json JsonMixer::scalar(JsonType type, std::string_view text, const Json& place) {
  return {type, place.offset(), document_.keep(std::span(text)), text.size()};
}

JsonMember JsonMixer::member(std::string_view key, const Json& value) {
  return {scalar(JsonType::String, key, value), value};
}

}  // namespace fxdb::pipeline
