// The sections that describe content files: records, kinds, tables, lookups and delegates.

#include "pipeline/api/api_reader.h"
#include "pipeline/api/load_api.h"
#include "pipeline/api/settings.h"

namespace fxdb::pipeline {
namespace {

using Tag = Alternative::Tag;

constexpr std::size_t kMaxKinds = UINT16_MAX;

bool isNameFree(const ApiReader& reader, const Declaration& declaration) {
  const std::string name = declaration.name();
  const ApiType* type = reader.api.types.find(name);
  const bool isTaken = reader.api.records.find(name) != nullptr || name == kSettingsRecord ||
                       namedAlternative(name).tag != Tag::Named ||
                       (type != nullptr && type->form == TypeForm::Enumeration);
  if (isTaken) {
    reader.report.add(Code::BadApi, declaration.nameSpan(),
                      "there is already a type named " + quote(name));
  }
  return !isTaken;
}

void declareLookups(ApiReader& reader) {
  Api& api = reader.api;
  for (std::uint32_t kind = 0; kind < api.kinds.size(); ++kind) {
    api.lookups.add({{api.kinds[kind].name, api.kinds[kind].description}, {kind}});
  }
  for (const Declaration& declaration : reader.section("lookups")) {
    ApiLookup lookup{declaration.describe({"kinds"})};
    for (const Declaration& kind : declaration.require("kinds").items()) {
      lookup.kinds.push_back(kind.lookUp(api.kinds, "kind"));
    }
    if (api.lookups.find(lookup.name) != nullptr) {
      declaration.fail("there is already a kind named " + quote(lookup.name));
    }
    api.lookups.add(std::move(lookup));
  }
}

void narrowIntegers(TypeExpression& type, std::int64_t min, std::int64_t max) {
  for (Alternative& alternative : type.alternatives) {
    alternative.min = std::max(alternative.min, min);
    alternative.max = std::min(alternative.max, max);
    for (TypeExpression& argument : alternative.arguments) {
      narrowIntegers(argument, min, max);
    }
  }
}

void readFields(const ApiReader& reader, const Declaration& declaration) {
  const std::uint32_t index = reader.api.records.indexOf(declaration.name());
  if (index == kNone) {
    return;
  }
  ApiRecord& record = reader.api.records[index];
  for (const Declaration& each : declaration.require("fields").members()) {
    ApiField field{each.describe({"type", "default", "min", "max"})};
    field.type = reader.readType(each.require("type"), ApiReader::Use::Field);
    narrowIntegers(field.type, each["min"].integer(INT64_MIN), each["max"].integer(INT64_MAX));
    field.defaultValue = each["default"].json();
    field.document = &each.document();
    if (index == Api::kEffectRecord &&
        (field.isRequired() || field.name == "callbacks" || field.name == "delegates")) {
      each.fail("a field of 'effect' must be optional, and not 'callbacks' or 'delegates'");
    }
    record.fields.add(std::move(field));
  }
  ApiReader::isWithinLimit(declaration, record.fields.size(), detail::kMaxFields, "fields");
  for (const Declaration& field : declaration["exclusive"].items()) {
    record.exclusive.push_back(field.lookUp(record.fields, "field"));
  }
}

std::uint32_t findEffectField(const ApiRecord& record, const Declaration& name) {
  const std::uint32_t field = name.lookUp(record.fields, "field");
  if (field != kNone && record.fields[field].type.find(Tag::Effect) == nullptr) {
    name.fail(quote(name.text()) + " is not an effect");
  }
  return field;
}

void readKind(ApiReader& reader, const Declaration& declaration) {
  Api& api = reader.api;
  const std::uint32_t index = api.kinds.indexOf(declaration.name());
  if (index == kNone) {
    return;
  }
  ApiKind& kind = api.kinds[index];
  kind.folder = reader.claimPath(declaration["folder"]);
  for (const Declaration& file : declaration["files"].items()) {
    kind.files.push_back(reader.claimPath(file));
  }
  if (declaration.document().file().path().starts_with(kBuiltInFolder)) {
    kind.language = declaration["language"].text();
  }
  if (kind.folder.empty() && kind.files.empty() && kind.language.empty()) {
    declaration.fail("a kind needs a 'folder' or 'files'");
  }
  if (const Declaration fallback = declaration["fallback"]) {
    fallback.describe({"entry", "field"});
    kind.fallbackEntry = toId(fallback.require("entry").text());
    kind.fallbackField = findEffectField(api.records[kind.record], fallback.require("field"));
  }
}

void readDelegates(ApiReader& reader) {
  Api& api = reader.api;
  for (const Declaration& declaration : reader.section("delegates")) {
    ApiDelegate delegate{declaration.describe({"kind", "field"})};
    delegate.kind = declaration.require("kind").lookUp(api.kinds, "kind");
    if (delegate.kind != kNone) {
      const ApiRecord& record = api.records[api.kinds[delegate.kind].record];
      delegate.field = findEffectField(record, declaration.require("field"));
    }
    api.delegates.add(std::move(delegate));
  }
  api.defaultDelegate = reader.setting("default_delegate").lookUp(api.delegates, "delegate");
}

}  // namespace

void declareRecords(ApiReader& reader) {
  Api& api = reader.api;
  api.records.add({{"effect", "Callbacks, and what goes with them."}});
  for (const Declaration& declaration : reader.section("records")) {
    const Described described = declaration.describe({"fields", "exclusive"});
    if (described.name != "effect" && isNameFree(reader, declaration)) {
      api.records.add({described});
    }
  }
  for (const Declaration& declaration : reader.section("kinds")) {
    const Described described =
        declaration.describe({"fields", "exclusive", "folder", "files", "fallback", "language"});
    if (isNameFree(reader, declaration) &&
        ApiReader::isWithinLimit(declaration, api.kinds.size() + 1, kMaxKinds, "kinds")) {
      api.kinds.add({described, size32(api.records)});
      api.records.add({described});
    }
  }
  declareLookups(reader);
}

void readContentSections(ApiReader& reader) {
  Api& api = reader.api;
  for (const Declaration& declaration : reader.section("records")) {
    readFields(reader, declaration);
  }
  for (const Declaration& declaration : reader.section("kinds")) {
    readFields(reader, declaration);
    readKind(reader, declaration);
  }
  for (const Declaration& declaration : reader.section("tables")) {
    api.tables.add({declaration.describe({"file", "type"}),
                    reader.claimPath(declaration.require("file")),
                    reader.readType(declaration.require("type"), ApiReader::Use::Field)});
  }
  api.aliasesFile = reader.claimPath(reader.setting("aliases"));
  readDelegates(reader);
}

}  // namespace fxdb::pipeline
