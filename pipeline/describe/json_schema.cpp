#include "pipeline/describe/json_schema.h"

#include <set>

#include "pipeline/base/json_writer.h"
#include "pipeline/base/uri.h"
#include "pipeline/content/content.h"

namespace fxdb::pipeline {
namespace {

using Tag = Alternative::Tag;

constexpr std::string_view kAliases = "aliases";
constexpr std::string_view kString = R"({"type": "string"})";
constexpr std::string_view kNumber =
    R"({"anyOf": [{"type": "number"}, {"type": "array", "items": {"type": "integer"}, "minItems": 2, "maxItems": 2}]})";
constexpr std::string_view kFractionText =
    R"({"type": "string", "pattern": "^\\+?[0-9]+(%|/\\+?[0-9]+)?$"})";
constexpr std::string_view kProgram =
    R"({"anyOf": [{"type": "string"}, {"type": "array", "items": {"$ref": "#/definitions/$program"}}]})";
constexpr std::string_view kCallback =
    R"({"anyOf": [{"type": "null"}, {"$ref": "#/definitions/$program"}, {
      "type": "object", "additionalProperties": false, "properties": {
        "program": {"anyOf": [{"type": "null"}, {"$ref": "#/definitions/$program"}]},
        "order": {"type": ["integer", "null"], "minimum": 0, "description": "Lower runs first."},
        "priority": {"type": ["integer", "null"], "description": "Among equal orders, higher runs first."},
        "sub_order": {"type": ["integer", "null"], "minimum": 0, "description": "Among equal speeds, lower runs first."},
        "metadata": {"type": ["object", "null"], "properties": {"parameters": {"type": "array", "items": {"type": "string"}}}}}}]})";

/// JSON Schema has no flag for ignoring case.
std::string caselessPattern(const std::vector<std::string>& words) {
  std::string pattern;
  for (const std::string& word : words) {
    pattern += pattern.empty() ? "^(" : "|";
    for (const char c : toLower(word)) {
      const bool isSpecial =
          std::string_view(R"(\^$.|?*+()[]{})").find(c) != std::string_view::npos;
      pattern += c >= 'a' && c <= 'z' ? std::string{'[', c, static_cast<char>(c - 'a' + 'A'), ']'}
                                      : concat(isSpecial ? "\\" : "", std::string(1, c));
    }
  }
  return pattern + ")$";
}

/// A JSON Pointer within a URI, each of which has its escapes.
std::string pointerTo(std::string_view definition) {
  std::string pointer = "/definitions/";
  for (const char c : definition) {
    if (c == '~' || c == '/') {
      pointer += c == '~' ? "~0" : "~1";
    } else {
      pointer += c;
    }
  }
  return "#" + encodeUriPath(pointer);
}

void copyJson(const Json& value, JsonWriter& json) {
  if (value.isObject()) {
    json.beginObject();
    for (const auto& [key, member] : value.members()) {
      copyJson(member, json.key(key.text()));
    }
    json.endObject();
  } else if (value.isArray()) {
    json.beginArray();
    for (const Json& item : value.items()) {
      copyJson(item, json);
    }
    json.endArray();
  } else if (value.isString()) {
    json.string(value.text());
  } else {
    json.raw(value.isNumber() ? value.text() : value.describeType());
  }
}

class SchemaWriter {
 public:
  explicit SchemaWriter(const Api& api) : api_(api) {}

  std::string write(const std::string& name) {
    json_.beginObject().key("$schema").string("http://json-schema.org/draft-07/schema#");
    json_.key("title").string(concat(api_.name, " content", name.empty() ? "" : ": ", name));
    // Without these, VS Code marks as errors what fxdb accepts.
    json_.key("allowComments").boolean(true).key("allowTrailingCommas").boolean(true);
    json_.key("anyOf").beginArray();
    for (const std::string& each : name.empty() ? schemaNames(api_) : std::vector{name}) {
      writeFile(each);
    }
    json_.endArray().key("definitions").beginObject();
    writeDefinitions();
    return json_.endObject().endObject().text() + "\n";
  }

 private:
  void writeFile(const std::string& name) {
    if (const ApiTable* table = api_.tables.find(name)) {
      isTop_.insert(table->type.alternatives.front().index);
      writeType(table->type);
      return;
    }
    json_.beginObject().key("type").string("object");
    json_.key("properties").beginObject().key("$schema").raw(kString).endObject();
    json_.key("additionalProperties");
    if (const ApiKind* kind = api_.kinds.find(name)) {
      referToRecord(kind->record);
    } else {
      json_.raw(kString);
    }
    json_.endObject();
  }

  void refer(std::string_view name) {
    json_.beginObject().key("$ref").string(pointerTo(name)).endObject();
  }

  void referToRecord(std::uint32_t record) {
    if (std::ranges::count(records_, record) == 0) {
      records_.push_back(record);
    }
    refer(api_.records[record].name);
  }

  void writeDefinitions() {
    // Writing a record may add more of them.
    for (std::size_t next = 0; next < records_.size(); ++next) {  // NOLINT(modernize-loop-convert)
      writeRecord(records_[next]);
    }
    for (const std::uint32_t type : enumerations_) {
      std::vector<std::string> printed;
      std::vector<std::string> accepted;
      for (const std::vector<std::string>& spellings : api_.type(type).values) {
        printed.push_back(spellings[0]);
        accepted.insert(accepted.end(), spellings.begin(), spellings.end());
      }
      json_.key(api_.type(type).name);
      writeWords(printed, accepted);
    }
    if (std::ranges::count(records_, Api::kEffectRecord) != 0) {
      writeCallbackDefinitions();
    }
  }

  /// An editor offers the list, and the pattern accepts the other spellings.
  void writeWords(const std::vector<std::string>& printed,
                  const std::vector<std::string>& accepted) {
    json_.beginObject().key("type").string("string").key("anyOf").beginArray();
    json_.beginObject().key("enum").beginArray(true);
    for (const std::string& word : printed) {
      json_.string(word);
    }
    json_.endArray()
        .endObject()
        .beginObject()
        .key("pattern")
        .string(caselessPattern(accepted))
        .endObject();
    json_.endArray().endObject();
  }

  void writeCallbackDefinitions() {
    json_.key("$program").raw(kProgram).key("$callback").raw(kCallback);
    json_.key("$callbacks")
        .beginObject()
        .key("type")
        .string("object")
        .key("properties")
        .beginObject();
    for (std::size_t prefix = 0; prefix <= api_.prefixes.size(); ++prefix) {
      for (std::size_t event = 0; event < api_.events.size(); ++event) {
        const Hook hook{static_cast<std::uint16_t>(event), static_cast<std::uint8_t>(prefix)};
        if (api_.findHook(api_.keyOf(hook)) == hook) {
          json_.key(api_.keyOf(hook))
              .beginObject()
              .key("description")
              .string(api_.events[event].description);
          json_.key("allOf").raw(R"([{"$ref": "#/definitions/$callback"}])").endObject();
        }
      }
    }
    json_.endObject().key("additionalProperties");
    refer("$callback");
    json_.endObject();
  }

  void writeRecord(std::uint32_t index) {
    const ApiRecord& record = api_.records[index];
    const bool isEffect = index == Api::kEffectRecord;
    json_.key(record.name).beginObject().key("description").string(record.description);
    json_.key("type")
        .raw(isEffect ? R"(["object", "null"])" : R"("object")")
        .key("properties")
        .beginObject();
    for (const ApiField& field : record.fields) {
      writeField(field);
    }
    writeSpecialKeys(index);
    json_.endObject();
    if (isEffect) {
      json_.key("patternProperties").raw(R"({"^on_": {}})");
    }
    json_.key("additionalProperties").boolean(false).key("required").beginArray(true);
    for (const ApiField& field : record.fields) {
      if (field.isRequired()) {
        json_.string(field.name);
      }
    }
    json_.endArray().endObject();
  }

  void writeSpecialKeys(std::uint32_t record) {
    const ApiKind* kind = api_.kinds.find(api_.records[record].name);
    if (record == Api::kEffectRecord) {
      json_.key("delegates")
          .raw(R"({"type": "array", "items": {"type": "string"}})")
          .key("callbacks");
      refer("$callbacks");
    } else if (kind != nullptr && kind->fallbackField != kNone) {
      json_.key(kFallbackKey).raw(R"({"type": "boolean"})");
    } else if (isTop_.contains(record)) {
      json_.key("$schema").raw(kString);
    }
  }

  void writeField(const ApiField& field) {
    json_.key(field.name).beginObject().key("description").string(field.description);
    if (field.defaultValue != nullptr) {
      copyJson(*field.defaultValue, json_.key("default"));
    }
    writeAlternatives(field.type);
    json_.endObject();
  }

  void writeType(const TypeExpression& type) {
    json_.beginObject();
    writeAlternatives(type);
    json_.endObject();
  }

  void writeAlternatives(const TypeExpression& type) {
    json_.key("anyOf").beginArray();
    for (const Alternative& alternative : type.alternatives) {
      writeAlternative(alternative);
    }
    if (type.optional) {
      json_.raw(R"({"type": "null"})");
    }
    json_.endArray();
  }

  void writeAlternative(const Alternative& type) {
    switch (type.tag) {
      case Tag::Boolean:
      case Tag::True:
        json_.raw(type.tag == Tag::True ? R"({"const": true})" : R"({"type": "boolean"})");
        break;
      case Tag::Word:
        writeWords({type.name}, {type.name});
        break;
      case Tag::Integer:
        json_.beginObject()
            .key("type")
            .string("integer")
            .key("minimum")
            .integer(type.min)
            .key("maximum")
            .integer(type.max)
            .endObject();
        break;
      case Tag::Fraction:
        json_.raw(kFractionText).raw(kNumber);
        break;
      case Tag::Number:
        json_.raw(kNumber);
        break;
      case Tag::Named:
        enumerations_.insert(type.index);
        refer(type.name);
        break;
      case Tag::Record:
      case Tag::Effect:
        referToRecord(type.index);
        break;
      case Tag::List:
      case Tag::Set:
      case Tag::Pair:
      case Tag::Map:
        writeContainer(type);
        break;
      default:
        json_.raw(kString);
    }
  }

  void writeContainer(const Alternative& type) {
    json_.beginObject().key("type").string(type.tag == Tag::Map ? "object" : "array");
    json_.key(type.tag == Tag::Map ? "propertyNames" : "items");
    writeType(type.arguments[0]);
    if (type.tag == Tag::Map) {
      json_.key("additionalProperties");
      writeType(type.arguments[1]);
    } else if (type.tag == Tag::Pair) {
      json_.key("minItems").integer(2).key("maxItems").integer(2);
    }
    json_.endObject();
  }

  const Api& api_;
  JsonWriter json_{JsonWriter::Style::Indented};
  std::vector<std::uint32_t> records_;
  std::set<std::uint32_t> enumerations_;
  /// The records that stand at the top of a file.
  std::set<std::uint32_t> isTop_;
};

}  // namespace

std::vector<std::string> schemaNames(const Api& api) {
  std::vector<std::string> names;
  for (const ApiKind& kind : api.kinds) {
    names.push_back(kind.name);
  }
  for (const ApiTable& table : api.tables) {
    names.push_back(table.name);
  }
  if (!api.aliasesFile.empty()) {
    names.emplace_back(kAliases);
  }
  return names;
}

std::string writeJsonSchema(const Api& api, const std::string& name) {
  return SchemaWriter(api).write(name);
}

}  // namespace fxdb::pipeline
