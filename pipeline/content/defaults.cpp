#include <vector>

#include "pipeline/base/utf8.h"
#include "pipeline/content/field_reader.h"

namespace fxdb::pipeline {
namespace {

using Tag = Alternative::Tag;

/// A default that is a record takes that record's own defaults, so those are read first.
class DefaultsReader {
 public:
  DefaultsReader(Content& content, Report& report)
      : content_(content), report_(report), progress_(content.api.records.size()) {}

  void readRecord(std::uint32_t record) {
    if (progress_[record] != Progress::Waiting) {
      return;
    }
    progress_[record] = Progress::Reading;
    const NamedList<ApiField>& fields = content_.api.records[record].fields;
    std::vector<Datum> defaults;
    for (const ApiField& field : fields) {
      defaults.push_back(readField(record, field));
    }
    content_.defaults[record] = std::move(defaults);
    progress_[record] = Progress::Done;
  }

 private:
  enum class Progress : std::uint8_t { Waiting, Reading, Done };

  Datum readField(std::uint32_t record, const ApiField& field) {
    if (field.defaultValue == nullptr) {
      const bool isEffect = !field.type.optional && field.type.find(Tag::Effect) != nullptr;
      return isEffect ? Datum(DatumTag::Effect, Content::kEmptyEffect) : Datum();
    }
    if (!prepare(field.type, *field.defaultValue)) {
      report_.add(Code::BadApi, field.defaultValue->span(field.document->file()),
                  concat("the default of ", quote(field.name), " cannot hold an effect or itself"));
      return {};
    }
    return FieldReader(content_, *field.document, report_)
        .read(field.type, *field.defaultValue, {record, field.name})
        .orAbsent();
  }

  /// Reads the defaults of the records within a value. False if that cannot be done.
  bool prepare(const TypeExpression& type, const Json& value) {
    bool isReady = true;
    for (const Alternative& alternative : type.alternatives) {
      const bool isRecord = alternative.tag == Tag::Record && value.isObject();
      if (isRecord) {
        readRecord(alternative.index);
      }
      isReady = isReady && alternative.tag != Tag::Effect &&
                (!isRecord || progress_[alternative.index] == Progress::Done) &&
                prepareParts(alternative, value);
    }
    return isReady;
  }

  bool prepareParts(const Alternative& alternative, const Json& value) {
    bool isReady = true;
    for (const Json& item : value.items()) {
      isReady =
          isReady && (alternative.arguments.empty() || prepare(alternative.arguments[0], item));
    }
    for (const auto& [key, part] : value.members()) {
      const ApiField* field = alternative.tag == Tag::Record
                                  ? content_.api.records[alternative.index].fields.find(key.text())
                                  : nullptr;
      isReady = isReady && (field == nullptr || prepare(field->type, part)) &&
                (alternative.tag != Tag::Map || prepare(alternative.arguments[1], part));
    }
    return isReady;
  }

  Content& content_;
  Report& report_;
  std::vector<Progress> progress_;
};

}  // namespace

void readDefaults(Content& content, Report& report) {
  DefaultsReader reader(content, report);
  for (std::uint32_t record = 0; record < content.api.records.size(); ++record) {
    reader.readRecord(record);
  }
  EffectSource& empty = content.effects[Content::kEmptyEffect];
  empty.ownFields =
      content.data.addRecord(Api::kEffectRecord, content.defaults[Api::kEffectRecord]);
  empty.fields = empty.ownFields;
  content.references.clear();
  content.written = {};
}

}  // namespace fxdb::pipeline
