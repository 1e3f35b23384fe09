#include "pipeline/api/settings.h"

#include <algorithm>

#include "pipeline/base/json_writer.h"
#include "pipeline/json/copy_json.h"

namespace fxdb::pipeline {
namespace {

std::string readWords(const Declaration& declaration) {
  std::string text = declaration.text();
  const bool fits =
      ApiReader::isWithinLimit(declaration, text.size(), kLongestLabel, "bytes in a label");
  return fits ? text : "";
}

std::string readTemplate(const Declaration& declaration) {
  std::string text = readWords(declaration);
  if (!text.empty() && text.find("{}") == std::string::npos) {
    declaration.fail("this needs a {} to say where the value stands")
        .help("write " + quote("{} " + text));
    return "";
  }
  return text;
}

void readValueLabels(const Declaration& values, ApiLabel& label) {
  for (const Declaration& value : values.members()) {
    if (value.name().find("{}") == std::string::npos) {
      label.values.emplace(value.name(), readWords(value));
    } else if (ApiReader::isWithinLimit(value, label.patterns.size() + 1, kMaxLabelPatterns,
                                        "values with a {}")) {
      label.patterns.emplace_back(value.name(), readWords(value));
    }
  }
}

ApiLabel readLabel(const Declaration& declaration) {
  ApiLabel label;
  if (!declaration.json()->isObject()) {
    label.text = readWords(declaration);
    return label;
  }
  declaration.describe(
      {"label", "unit", "divisor", "percent", "signed", "separator", "keys", "values", "show"});
  if (const Declaration text = declaration["label"]) {
    label.text = readWords(text);
  }
  label.unit = readTemplate(declaration["unit"]);
  label.divisor = declaration["divisor"].integer(1);
  if (label.divisor < 1) {
    declaration["divisor"].fail("a divisor must be at least 1");
    label.divisor = 1;
  }
  if (const Declaration percent = declaration["percent"]) {
    label.isPercent = percent.flag();
  }
  label.isSigned = declaration["signed"].flag();
  if (const Declaration separator = declaration["separator"]) {
    label.separator = readWords(separator);
  }
  for (const Declaration& key : declaration["keys"].items()) {
    label.keys.push_back(readTemplate(key));
  }
  readValueLabels(declaration["values"], label);
  label.visibility =
      static_cast<Visibility>(declaration["show"].choice({"always", "changes", "never"}));
  return label;
}

std::vector<std::string> namesThatTakeLabels(const Api& api) {
  std::vector<std::string> names;
  for (const ApiKind& kind : api.kinds) {
    names.push_back(kind.name);
  }
  for (const ApiTable& table : api.tables) {
    names.push_back(table.name);
  }
  for (const ApiRecord& record : api.records) {
    for (const ApiField& field : record.fields) {
      names.push_back(concat(record.name, ".", field.name));
    }
  }
  for (const ApiType& type : api.types) {
    if (type.form == TypeForm::Enumeration) {
      names.push_back(type.name);
    }
  }
  for (const ApiEvent& event : api.events) {
    names.push_back(event.key);
  }
  std::ranges::sort(names);
  return names;
}

void checkEnumerators(const ApiReader& reader, const Declaration& declaration) {
  const ApiType* type = reader.api.types.find(declaration.name());
  if (type == nullptr || type->form != TypeForm::Enumeration) {
    return;
  }
  for (const Declaration& value : declaration["values"].members()) {
    const std::uint32_t index = type->findValue(value.name());
    if (index != kNone && type->values[index][0] == value.name()) {
      continue;
    }
    Suggester suggester(value.name());
    suggester.considerAll(type->values, [](const auto& spellings) { return spellings[0]; });
    reader.report
        .add(Code::BadApi, value.nameSpan(),
             concat(quote(value.name()), " is not the first spelling of a value of ",
                    quote(type->name)))
        .help(index == kNone ? suggester.help() : "write " + quote(type->values[index][0]));
  }
}

}  // namespace

void checkSettings(const ApiReader& reader) {
  for (const Declaration& file : reader.files()) {
    file["binds_everything"].flag();
  }
  const std::vector<Declaration> labels = reader.section("labels");
  if (labels.empty()) {
    return;
  }
  const std::vector<std::string> names = namesThatTakeLabels(reader.api);
  for (const Declaration& declaration : labels) {
    const std::string name = declaration.name();
    if (!std::ranges::binary_search(names, name)) {
      reader.report
          .add(Code::BadApi, declaration.nameSpan(),
               "there is no kind, table, field, enumeration or event key " + quote(name))
          .help(Suggester(name).considerAll(names).help());
    }
    readLabel(declaration);
    checkEnumerators(reader, declaration);
  }
}

std::string writeSettings(const Api& api) {
  const Json* bindsEverything = nullptr;
  JsonWriter json(JsonWriter::Style::Compact);
  json.beginObject().key("labels").beginObject();
  for (const std::unique_ptr<JsonDocument>& document : api.documents) {
    // The first that says so: a file that includes the battle API and adds to it can take it back.
    if (bindsEverything == nullptr) {
      bindsEverything = document->root().find("binds_everything");
    }
    if (const Json* labels = document->root().find("labels")) {
      for (const JsonMember& label : labels->members()) {
        copyJson(label.value, json.key(label.key.text()));
      }
    }
  }
  json.endObject().key("binds_everything");
  return json.boolean(bindsEverything != nullptr && bindsEverything->isTrue()).endObject().text();
}

ApiSettings readSettings(std::string_view text) {
  const SourceFile file("", "", std::string(text));
  Report report = Report::silent();
  ApiSettings settings;
  if (const std::unique_ptr<JsonDocument> document = JsonDocument::parse(file, report)) {
    const Declaration top(report, *document, &document->root(), &document->root());
    settings.bindsEverything = top["binds_everything"].flag();
    for (const Declaration& declaration : top["labels"].members()) {
      settings.labels.emplace(declaration.name(), readLabel(declaration));
    }
  }
  return settings;
}

}  // namespace fxdb::pipeline
