#include "tools/simulation/paste/json_maker.h"

#include <string>
#include <vector>

namespace fxdb::simulation::paste {

using pipeline::JsonType;

Json JsonMaker::string(std::string_view text, std::uint32_t offset) const {
  const char* kept = text.empty() ? "" : document_.keep(std::span(text.data(), text.size()));
  return {JsonType::String, offset, kept, text.size()};
}

Json JsonMaker::number(unsigned value, std::uint32_t offset) const {
  const std::string_view digits = string(std::to_string(value), offset).text();
  return {JsonType::Number, offset, digits.data(), digits.size()};
}

Json JsonMaker::array(std::span<const Json> items, std::uint32_t offset) const {
  return {JsonType::Array, offset, items.empty() ? nullptr : document_.keep(items), items.size()};
}

Json JsonMaker::object(std::span<const JsonMember> members, std::uint32_t offset) const {
  return {JsonType::Object, offset, members.empty() ? nullptr : document_.keep(members),
          members.size()};
}

std::optional<Json> JsonMaker::replaceBelow(const Json& value,
                                            std::span<const std::string_view> path,
                                            const Replacer& replacer) const {
  if (path.empty()) {
    return replacer(value);
  }
  // Both stay empty unless something changes, as in most files nothing does.
  std::vector<Json> items;
  std::vector<JsonMember> members;
  for (std::size_t index = 0; path[0] == "*" && index < value.items().size(); ++index) {
    if (const auto changed = replaceBelow(value.items()[index], path.subspan(1), replacer)) {
      if (items.empty()) {
        items.assign(value.items().begin(), value.items().end());
      }
      items[index] = *changed;
    }
  }
  for (std::size_t index = 0; index < value.members().size(); ++index) {
    const JsonMember& each = value.members()[index];
    if (path[0] != "*" && path[0] != each.key.text()) {
      continue;
    }
    if (const auto changed = replaceBelow(each.value, path.subspan(1), replacer)) {
      if (members.empty()) {
        members.assign(value.members().begin(), value.members().end());
      }
      members[index].value = *changed;
    }
  }
  if (!items.empty()) {
    return array(items, value.offset());
  }
  return members.empty() ? std::nullopt : std::optional(object(members, value.offset()));
}

}  // namespace fxdb::simulation::paste
