#include "pipeline/describe/json_schema.h"

#include <functional>
#include <set>
#include <utility>

#include "pipeline/base/json_writer.h"
#include "pipeline/base/uri.h"
#include "pipeline/content/content.h"
#include "pipeline/content/patch_target.h"
#include "pipeline/json/copy_json.h"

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

constexpr std::string_view kRemoval =
    R"({"type": "object", "required": ["$remove"], "additionalProperties": false, "properties": {
      "$schema": {"type": "string"},
      "$remove": {"const": true, "description": "Removes this, or returns a field to its default."}}})";
constexpr std::string_view kPatchMark =
    R"({"const": true, "description": "Changes only what is given."})";
constexpr std::string_view kArithmetic =
    R"({"type": "object", "minProperties": 1, "maxProperties": 1, "additionalProperties": false, "properties": {
      "$add": {"$ref": "#/definitions/$operand"}, "$scale": {"$ref": "#/definitions/$operand"}}})";
constexpr std::string_view kOperand =
    R"({"anyOf": [{"type": "number"}, {"type": "string", "pattern": "^[-+]?[0-9]+(%|/\\+?[0-9]+)$"},
      {"type": "array", "items": {"type": "integer"}, "minItems": 2, "maxItems": 2}]})";
constexpr std::string_view kPatchSuffix = "$patch";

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
      writeLayer(table->type);
      return;
    }
    json_.beginObject().key("type").string("object");
    json_.key("properties").beginObject().key("$schema").raw(kString);
    if (const ApiKind* kind = api_.kinds.find(name)) {
      json_.endObject().key("additionalProperties");
      writeLayer(typeOfKind(*kind));
    } else {
      json_.key(kPatchKey).raw(kPatchMark).endObject().key("additionalProperties");
      writePatch(*parseTypeExpression("string"));
    }
    json_.endObject();
  }

  /// An entry or table. Its keys choose the form, so that an editor reports a mistake within that.
  void writeLayer(const TypeExpression& type) {
    json_.beginObject().key("if").beginObject().key("type").string("object");
    requireAnyOf({kPatchKey, kCopyKey, kSetKey, kRemoveKey});
    json_.endObject().key("then");
    writePatch(type);
    json_.key("else");
    writeType(type);
    json_.endObject();
  }

  void writePatch(const TypeExpression& type) {
    json_.beginObject();
    writeAlternatives(type, true);
    json_.endObject();
  }

  void requireAnyOf(std::initializer_list<std::string_view> keys) {
    json_.key("anyOf").beginArray(true);
    for (const std::string_view key : keys) {
      json_.raw(concat(R"({"required": [")", key, R"("]})"));
    }
    json_.endArray();
  }

  /// An object of some operators, whose operand `writeOperand` writes.
  void writeOperators(std::initializer_list<std::string_view> keys,
                      const std::function<void()>& writeOperand) {
    json_.beginObject().key("type").string("object").key("additionalProperties").boolean(false);
    requireAnyOf(keys);
    json_.key("properties").beginObject();
    writeMarks();
    for (const std::string_view key : keys) {
      json_.key(key);
      writeOperand();
    }
    json_.endObject().endObject();
  }

  /// What may stand at the top of a patch, which any object may be.
  void writeMarks() { json_.key(kSchemaKey).raw(kString).key(kPatchKey).raw(kPatchMark); }

  void writeSetAndRemove(const std::function<void()>& writeWhole) {
    writeOperators({kSetKey}, writeWhole);
    refer("$removal");
  }

  void refer(std::string_view name) {
    json_.beginObject().key("$ref").string(pointerTo(name)).endObject();
  }

  void referToRecord(std::uint32_t record, bool isPatch) {
    if (std::ranges::count(records_, std::pair(record, isPatch)) == 0) {
      records_.emplace_back(record, isPatch);
    }
    refer(concat(api_.records[record].name, isPatch ? kPatchSuffix : ""));
  }

  void writeDefinitions() {
    // Writing a record may add more of them.
    for (std::size_t next = 0; next < records_.size(); ++next) {  // NOLINT(modernize-loop-convert)
      writeRecord(records_[next].first, records_[next].second);
    }
    json_.key("$removal")
        .raw(kRemoval)
        .key("$arithmetic")
        .raw(kArithmetic)
        .key("$operand")
        .raw(kOperand);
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
    if (std::ranges::count(records_, std::pair(Api::kEffectRecord, false)) != 0) {
      json_.key("$program").raw(kProgram).key("$callback").raw(kCallback);
      writeCallbackPatch();
      writeCallbacks("");
      writeCallbacks(kPatchSuffix);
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

  void writeCallbackPatch() {
    json_.key(concat("$callback", kPatchSuffix)).beginObject().key("anyOf").beginArray();
    refer("$callback");
    writeSetAndRemove([this] { refer("$callback"); });
    json_.beginObject().key("type").string("object").key("additionalProperties").boolean(false);
    json_.key("properties").beginObject().key("metadata").raw(R"({"type": ["object", "null"]})");
    for (const std::string_view key : {"order", "priority", "sub_order"}) {
      json_.key(key);
      writePatch(*parseTypeExpression(key == "priority" ? "i32?" : "u32?"));
    }
    json_.key("program").beginObject().key("anyOf").beginArray().raw(R"({"type": "null"})");
    refer("$program");
    writeSetAndRemove([this] { refer("$program"); });
    json_.endArray().endObject().endObject().endObject().endArray().endObject();
  }

  void writeCallbacks(std::string_view suffix) {
    const std::string callback = concat("$callback", suffix);
    json_.key(concat("$callbacks", suffix))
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
          json_.key("allOf")
              .raw(concat(R"([{"$ref": "#/definitions/)", callback, R"("}])"))
              .endObject();
        }
      }
    }
    json_.endObject().key("additionalProperties");
    refer(callback);
    json_.endObject();
  }

  void writeRecord(std::uint32_t index, bool isPatch) {
    const ApiRecord& record = api_.records[index];
    const bool isEffect = index == Api::kEffectRecord;
    json_.key(concat(record.name, isPatch ? kPatchSuffix : ""))
        .beginObject()
        .key("description")
        .string(record.description);
    json_.key("type")
        .raw(isEffect ? R"(["object", "null"])" : R"("object")")
        .key("properties")
        .beginObject();
    for (const ApiField& field : record.fields) {
      writeField(field, isPatch);
    }
    writeSpecialKeys(index, isPatch);
    json_.endObject();
    if (isEffect) {
      json_.key("patternProperties").raw(R"({"^on_": {}})");
    }
    json_.key("additionalProperties").boolean(false).key("required").beginArray(true);
    for (const ApiField& field : record.fields) {
      if (field.isRequired() && !isPatch) {
        json_.string(field.name);
      }
    }
    json_.endArray().endObject();
  }

  void writeSpecialKeys(std::uint32_t record, bool isPatch) {
    const ApiKind* kind = api_.kinds.find(api_.records[record].name);
    if (record == Api::kEffectRecord) {
      json_.key("delegates").beginObject();
      writeAlternatives(*parseTypeExpression("list<string>"), isPatch);
      json_.endObject().key("callbacks").beginObject().key("anyOf").beginArray();
      refer(concat("$callbacks", isPatch ? kPatchSuffix : ""));
      if (isPatch) {
        writeSetAndRemove([this] { refer("$callbacks"); });
      }
      json_.endArray().endObject();
    } else if (kind != nullptr && kind->fallbackField != kNone) {
      json_.key(kFallbackKey).raw(R"({"type": "boolean"})");
    }
    // A whole entry lists these too, so that an editor offers them.
    if (kind != nullptr) {
      json_.key(kCopyKey).raw(
          R"({"type": "string", "description": "Starts from the entry with this id."})");
    }
    if (isPatch || kind != nullptr || isTop_.contains(record)) {
      json_.key(kPatchKey).raw(kPatchMark);
    }
    if (isTop_.contains(record)) {
      json_.key(kSchemaKey).raw(kString);
    }
  }

  void writeField(const ApiField& field, bool isPatch) {
    json_.key(field.name).beginObject().key("description").string(field.description);
    if (field.defaultValue != nullptr) {
      copyJson(*field.defaultValue, json_.key("default"));
    }
    writeAlternatives(field.type, isPatch);
    json_.endObject();
  }

  void writeType(const TypeExpression& type) {
    json_.beginObject();
    writeAlternatives(type, false);
    json_.endObject();
  }

  void writeAlternatives(const TypeExpression& type, bool isPatch) {
    json_.key("anyOf").beginArray();
    for (const Alternative& alternative : type.alternatives) {
      writeAlternative(alternative, isPatch);
    }
    if (isPatch) {
      writeOperatorsOf(type);
    }
    if (type.optional) {
      json_.raw(R"({"type": "null"})");
    }
    json_.endArray();
  }

  void writeOperatorsOf(const TypeExpression& type) {
    writeSetAndRemove([&] { writeType(type); });
    const PatchTarget target{.holds = PatchTarget::Holds::Typed, .type = &type};
    if (target.takesNumber()) {
      refer("$arithmetic");
    }
    if (const Alternative* list = target.listType()) {
      writeOperators({kAddKey, kDropKey}, [&] { writeContainer(*list, false); });
    }
  }

  void writeAlternative(const Alternative& type, bool isPatch) {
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
        referToRecord(type.index, isPatch);
        break;
      case Tag::List:
      case Tag::Set:
      case Tag::Pair:
      case Tag::Map:
        writeContainer(type, isPatch);
        break;
      default:
        json_.raw(kString);
    }
  }

  void writeContainer(const Alternative& type, bool isPatch) {
    if (isPatch && type.tag == Tag::Map) {
      writeMapPatch(type);
      return;
    }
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

  void writeMapPatch(const Alternative& type) {
    json_.beginObject().key("type").string("object").key("properties").beginObject();
    writeMarks();
    json_.endObject().key("propertyNames").beginObject().key("anyOf").beginArray();
    writeType(type.arguments[0]);
    json_.raw(R"({"enum": ["$schema", "$patch"]})").endArray().endObject();
    json_.key("additionalProperties");
    writePatch(type.arguments[1]);
    json_.endObject();
  }

  const Api& api_;
  JsonWriter json_{JsonWriter::Style::Indented};
  /// Each with whether it is a patch of the record.
  std::vector<std::pair<std::uint32_t, bool>> records_;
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
