#include "pipeline/content/former_fields.h"

#include <algorithm>
#include <optional>

#include "pipeline/fxlang/lexer.h"

namespace fxdb::pipeline {
namespace {

using KeyPath = std::span<const std::string>;

bool isSameScalar(const Json& left, const Json& right) {
  return left.type() == right.type() && !left.isArray() && !left.isObject() &&
         equalsIgnoringCase(left.text(), right.text());
}

/// A callback counts whether or not it stands under `callbacks`.
bool hasPath(const Json& json, KeyPath path, std::string_view value) {
  if (path.empty()) {
    return value.empty() || equalsIgnoringCase(json.text(), value);
  }
  return std::ranges::any_of(json.members(), [&](const JsonMember& member) {
    return equalsIgnoringCase(member.key.text(), path.front())
               ? hasPath(member.value, path.subspan(1), value)
               : member.key.text() == "callbacks" && hasPath(member.value, path, value);
  });
}

bool meetsRequirements(const Json& object, const FormerField& field) {
  return std::ranges::all_of(field.with, [&](const FormerField::Requirement& each) {
    return hasPath(object, each.path, each.value);
  });
}

/// Makes today's fields from one former field. What it makes is located at that field.
class FieldMover {
 public:
  FieldMover(const FormerField& former, const JsonMember& written, JsonDocument& document)
      : former_(former), written_(written), document_(document) {}

  /// Nothing after a clash.
  std::optional<Json> moveWithin(const Json& object) {
    std::vector<JsonMember> members(object.members().begin(), object.members().end());
    members.erase(std::ranges::find(members, written_.key.offset(), [this](const JsonMember& each) {
      return each.key.text() == former_.was ? each.key.offset() : kNone;
    }));
    Json result = makeObject(members, object.offset());
    for (const FormerField::Setting& setting : former_.settings) {
      const Json value = setting.value == nullptr ? written_.value : fill(*setting.value);
      result = written_.value.isNull() ? result : insert(result, setting.path, value);
    }
    return fits_ ? std::optional(result) : std::nullopt;
  }

 private:
  Json makeObject(std::span<const JsonMember> members, std::uint32_t offset) const {
    return {JsonType::Object, offset, document_.keep(members), members.size()};
  }

  Json makeArray(std::span<const Json> items, std::uint32_t offset) const {
    return {JsonType::Array, offset, document_.keep(items), items.size()};
  }

  Json makeScalar(JsonType type, std::string_view text) const {
    return {type, written_.key.offset(), document_.keep(std::span(text)), text.size()};
  }

  /// A value from the API file, with the written one in place of its placeholder.
  Json fill(const Json& pattern) {
    if (pattern.isObject()) {
      std::vector<JsonMember> members;
      for (const auto& [key, value] : pattern.members()) {
        members.push_back({makeScalar(JsonType::String, key.text()), fill(value)});
      }
      return makeObject(members, written_.key.offset());
    }
    if (!pattern.isArray()) {
      return fillScalar(pattern);
    }
    std::vector<Json> items;
    for (const Json& item : pattern.items()) {
      if (item.text() == kValuePlaceholder && written_.value.isArray()) {
        items.insert(items.end(), written_.value.items().begin(), written_.value.items().end());
      } else {
        items.push_back(fill(item));
      }
    }
    return makeArray(items, written_.key.offset());
  }

  Json fillScalar(const Json& pattern) {
    std::string text(pattern.text());
    if (text == kValuePlaceholder) {
      return written_.value;
    }
    if (const std::size_t place = text.find(kValuePlaceholder); place != std::string::npos) {
      // The string may be a statement, in which anything but a word would be code.
      const std::string_view word = written_.value.text();
      fits_ = fits_ && !word.empty() && std::ranges::all_of(word, isWordCharacter);
      text.replace(place, kValuePlaceholder.size(), toLower(word));
    }
    return makeScalar(pattern.type(), text);
  }

  Json insert(const Json& into, KeyPath path, const Json& value) {
    if (path.empty()) {
      return combine(into, value);
    }
    fits_ = fits_ && (into.isObject() || into.isNull());
    std::vector<JsonMember> members(into.members().begin(), into.members().end());
    auto member = std::ranges::find(members, path.front(),
                                    [](const JsonMember& each) { return each.key.text(); });
    if (member == members.end()) {
      const Json absent(JsonType::Null, written_.key.offset());
      member = members.insert(member, {makeScalar(JsonType::String, path.front()), absent});
    }
    member->value = insert(member->value, path.subspan(1), value);
    return makeObject(members, into.offset());
  }

  Json combine(const Json& present, const Json& value) {
    if (present.isArray() && value.isArray() && !former_.overrides) {
      std::vector<Json> items(present.items().begin(), present.items().end());
      for (const Json& item : value.items()) {
        const auto isSame = [&](const Json& each) { return isSameScalar(each, item); };
        if (std::ranges::none_of(present.items(), isSame)) {
          items.push_back(item);
        }
      }
      return makeArray(items, present.offset());
    }
    fits_ = fits_ && (present.isNull() || former_.overrides || isSameScalar(present, value));
    return value;
  }

  const FormerField& former_;
  const JsonMember& written_;
  JsonDocument& document_;
  bool fits_ = true;
};

Json moderniseField(std::span<const FormerField> former, const Json& object,
                    const JsonMember& member, JsonDocument& document) {
  // The last resort for `false` where only `true` meant something: it is dropped.
  const FormerField* unset = nullptr;
  for (const FormerField& field : former) {
    if (field.was != member.key.text()) {
      continue;
    }
    if ((field.value == nullptr || isSameScalar(*field.value, member.value)) &&
        meetsRequirements(object, field)) {
      return FieldMover(field, member, document).moveWithin(object).value_or(object);
    }
    unset = field.value->isTrue() && member.value.isBoolean() && field.isGone ? &field : unset;
  }
  if (unset == nullptr) {
    return object;
  }
  const FormerField dropped{unset->was};
  return FieldMover(dropped, member, document).moveWithin(object).value_or(object);
}

}  // namespace

Json moderniseFields(std::span<const FormerField> former, const Json& object,
                     JsonDocument& document) {
  Json modern = object;
  for (const JsonMember& member :
       former.empty() ? std::span<const JsonMember>() : object.members()) {
    const bool isFormer =
        std::ranges::find(former, member.key.text(), &FormerField::was) != former.end();
    // Only the first of a repeated key, so that the others are reported.
    if (isFormer && object.findMember(member.key.text()) == &member) {
      modern = moderniseField(former, modern, *modern.findMember(member.key.text()), document);
    }
  }
  return modern;
}

std::string_view moderniseKey(const Api& api, std::string_view key, const Node* program,
                              std::uint32_t record, std::string_view field) {
  for (const ReusedKey& reused : api.former.reusedKeys) {
    if (reused.record == record && reused.field == field && equalsIgnoringCase(reused.was, key) &&
        (program == nullptr || !mentionsVariable(*program, reused.unless))) {
      return api.events[reused.event].key;
    }
  }
  return key;
}

void keepMeaningOfKey(const Api& api, Hook hook, const Node& broken, Node& standIn) {
  for (const ReusedKey& reused : api.former.reusedKeys) {
    if (api.findHook(reused.was) == hook && mentionsVariable(broken, reused.unless)) {
      const Node variable{NodeKind::Variable, standIn.span, reused.unless};
      standIn.children.insert(standIn.children.begin(),
                              {NodeKind::Assignment, standIn.span, {}, {variable, variable}});
    }
  }
}

}  // namespace fxdb::pipeline
