#include "pipeline/content/effect_reader.h"

#include "pipeline/base/utf8.h"
#include "pipeline/content/callback_reader.h"
#include "pipeline/content/delegate_parser.h"
#include "pipeline/content/field_messages.h"

namespace fxdb::pipeline {
namespace {

class EffectReader {
 public:
  explicit EffectReader(FieldReader& fields)
      : fields_(fields),
        content_(fields.content()),
        file_(fields.file()),
        report_(fields.report()) {}

  Datum read(const Json& object, const FieldPlace& place) {
    const std::uint32_t firstNested = size32(content_.effects);
    for (const JsonMember& member : object.members()) {
      sortOut(object, member);
    }
    CallbackList list = readCallbacks(fields_, callbacks_, place);
    const MaybeDatum values = fields_.readRecord(Api::kEffectRecord, attributes_, object);
    effect_.where = object.span(file_);
    effect_.entryName = report_.subject.entry;
    effect_.guardedEntry = place.isGuarded ? fields_.entry() : kNone;
    effect_.ownFields = values.orAbsent();
    effect_.ownCallbacks = std::move(list.callbacks);
    const bool isMalformed = isMalformed_ || list.isMalformed || !values;
    if (place.isGuarded && list.hasBrokenCallback && !isMalformed) {
      content_.entries[fields_.entry()].usesFallback = true;
    }
    effect_.isIncomplete = isMalformed || list.hasBrokenCallback;
    const bool isLeftOut = isMalformed || isEmpty();
    content_.effects.push_back(std::move(effect_));
    if (isLeftOut) {
      content_.dropEffects(firstNested, size32(content_.effects));
      return {DatumTag::Effect, Content::kEmptyEffect};
    }
    return {DatumTag::Effect, size32(content_.effects) - 1};
  }

 private:
  void sortOut(const Json& object, const JsonMember& member) {
    const std::string_view key = member.key.text();
    if (key != "callbacks" && key != "delegates") {
      (isCallbackKey(content_.api, key) ? callbacks_ : attributes_).push_back(member);
    } else if (const JsonMember* first = object.findMember(key); first != &member) {
      reportRepeatedKey(member.key, first->key, file_, report_);
      isMalformed_ = true;
    } else if (key == "delegates") {
      readDelegates(member.value);
    } else if (member.value.isObject()) {
      callbacks_.insert(callbacks_.end(), member.value.members().begin(),
                        member.value.members().end());
    } else {
      failShape(member.value, "'callbacks' needs an object");
    }
  }

  void readDelegates(const Json& array) {
    if (!array.isArray()) {
      failShape(array, "'delegates' needs an array")
          .help(array.isString() ? "put it in square brackets, even if there is only one" : "");
    }
    for (const Json& item : array.items()) {
      if (!item.isString()) {
        failShape(item, "a delegate needs a string");
      } else if (std::optional<Delegate> delegate = parseDelegate(content_, item, file_, report_)) {
        effect_.delegates.push_back(std::move(*delegate));
      } else {
        isMalformed_ = true;
      }
    }
  }

  Finding& failShape(const Json& value, std::string_view need) {
    isMalformed_ = true;
    return report_.add(Code::WrongFieldType, value.span(file_),
                       concat(need, ", not ", value.describeType()));
  }

  bool isEmpty() const {
    const Datum defaults = content_.effects[Content::kEmptyEffect].ownFields;
    return effect_.ownCallbacks.empty() && effect_.delegates.empty() &&
           std::is_eq(content_.data.compare(effect_.ownFields, defaults, content_.strings.texts()));
  }

  FieldReader& fields_;
  Content& content_;
  const SourceFile& file_;
  Report& report_;
  EffectSource effect_;
  std::vector<JsonMember> callbacks_;
  std::vector<JsonMember> attributes_;
  bool isMalformed_ = false;
};

}  // namespace

Datum readEffect(FieldReader& fields, const Json& json, const FieldPlace& place) {
  if (json.isObject()) {
    return EffectReader(fields).read(fields.modernise(Api::kEffectRecord, json), place);
  }
  if (!json.isNull()) {
    fields.report().add(Code::WrongFieldType, json.span(fields.file()),
                        concat(quote(place.name), " needs an object, not ", json.describeType()));
  }
  return {DatumTag::Effect, Content::kEmptyEffect};
}

bool isCallbackKey(const Api& api, std::string_view key) {
  return api.records[Api::kEffectRecord].fields.find(key) == nullptr &&
         (key.starts_with("on_") || (key.find('_') != std::string_view::npos && api.findHook(key)));
}

Node makeNoOp(Span where) { return {NodeKind::Block, where, {}, {{NodeKind::Return, where}}}; }

}  // namespace fxdb::pipeline
