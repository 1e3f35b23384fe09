#include "pipeline/inspect/source_writer.h"

#include <fmt/format.h>

#include "pipeline/content/content.h"
#include "pipeline/fxlang/printer.h"
#include "pipeline/packed/packed.h"
#include "pipeline/syntax/syntax.h"

namespace fxdb::pipeline {
namespace {

void writeNumber(Fraction number, std::string_view type, JsonWriter& json) {
  constexpr std::int64_t kDecimalDenominator = 4096;
  if (number.denominator == 1) {
    json.integer(number.numerator);
  } else if (type.find("fraction") != std::string_view::npos) {
    json.string(printNumber(number));
  } else if (kDecimalDenominator % number.denominator == 0 &&
             std::in_range<int>(number.numerator)) {
    json.raw(fmt::format(
        "{}", static_cast<double>(number.numerator) / static_cast<double>(number.denominator)));
  } else {
    json.beginArray(true).integer(number.numerator).integer(number.denominator).endArray();
  }
}

void writeRecordMembers(Field record, JsonWriter& json, Delegates delegates) {
  const PackData& pack = *PackAccess::packOf(record);
  const std::span<const fb::Field> fields = pack.fieldsOf(PackAccess::datum(record));
  for (std::size_t index = 0; index < fields.size(); ++index) {
    // Equal values share their block, so equal words mean equal values.
    const Field value = record.at(index);
    if (PackAccess::datum(value).word() != fields[index].fallback()) {
      writeField(value, pack.text(pack.shapes[fields[index].shape()].text()),
                 json.key(pack.text(fields[index].name())), delegates);
    }
  }
}

void writeScript(const PackData& pack, std::uint32_t script, JsonWriter& json) {
  if (script == kNone) {
    json.beginArray().endArray();
  } else if (const std::optional<Node> tree = readTree(pack, script)) {
    writeTree(*tree, json);
  } else {
    json.beginArray(true).string("# stripped").endArray();
  }
}

void writeCallback(const PackData& pack, const fb::Callback& callback, JsonWriter& json) {
  const Field parameters = PackAccess::field(pack, kNone, Datum(callback.parameters()));
  if (callback.order() == detail::kDefaultOrder && callback.priority() == 0 &&
      callback.sub_order() == 0 && parameters.size() == 0) {
    writeScript(pack, callback.script(), json);
    return;
  }
  json.beginObject();
  if (callback.order() != detail::kDefaultOrder) {
    json.key("order").integer(callback.order());
  }
  if (callback.priority() != 0) {
    json.key("priority").integer(callback.priority());
  }
  if (callback.sub_order() != 0) {
    json.key("sub_order").integer(callback.sub_order());
  }
  if (parameters.size() > 0) {
    writeField(parameters, {}, json.key("metadata").beginObject().key("parameters"));
    json.endObject();
  }
  if (callback.script() != kNone) {
    writeScript(pack, callback.script(), json.key("program"));
  }
  json.endObject();
}

void writeEffect(Field field, JsonWriter& json, Delegates delegates) {
  const PackData& pack = *PackAccess::packOf(field);
  const fb::Effect& effect = pack.effects[PackAccess::datum(field).payload()];
  json.beginObject();
  const bool isMerged = delegates == Delegates::Merged;
  if (const Field names = PackAccess::field(pack, kNone, Datum(effect.delegates()));
      !isMerged && names.size() > 0) {
    writeField(names, {}, json.key("delegates"));
  }
  const Datum fields(isMerged ? effect.fields() : effect.own_fields());
  writeRecordMembers(PackAccess::field(pack, kNone, fields), json, delegates);
  const fb::Range& callbacks = isMerged ? effect.callbacks() : effect.own_callbacks();
  if (callbacks.count() > 0) {
    json.key("callbacks").beginObject();
    for (const fb::Callback& callback : detail::slice(pack.callbacks, callbacks)) {
      writeCallback(pack, callback, json.key(keyOf(pack, callback)));
    }
    json.endObject();
  }
  json.endObject();
}

void writeArray(Field array, std::string_view type, JsonWriter& json, Delegates delegates) {
  bool isFlat = true;
  for (std::size_t index = 0; index < array.size(); ++index) {
    const Datum item = PackAccess::datum(array.at(index));
    isFlat = isFlat && !item.isBlock() && item.tag() != DatumTag::Effect;
  }
  json.beginArray(isFlat);
  for (std::size_t index = 0; index < array.size(); ++index) {
    writeField(array.at(index), type, json, delegates);
  }
  json.endArray();
}

}  // namespace

void writeField(Field field, std::string_view type, JsonWriter& json, Delegates delegates) {
  switch (PackAccess::datum(field).tag()) {
    case DatumTag::Absent:
      json.null();
      break;
    case DatumTag::Boolean:
      json.boolean(field.boolean() == true);
      break;
    case DatumTag::Integer:
    case DatumTag::Wide:
      writeNumber(field.fraction().value_or(Fraction{}), type, json);
      break;
    case DatumTag::Text:
    case DatumTag::Enumerator:
      json.string(field.text().value_or(""));
      break;
    case DatumTag::Effect:
      writeEffect(field, json, delegates);
      break;
    case DatumTag::List:
    case DatumTag::Set:
      writeArray(field, type, json, delegates);
      break;
    case DatumTag::Map:
    case DatumTag::PaletteMap:
      json.beginObject();
      for (std::size_t index = 0; index < field.size(); ++index) {
        writeField(field.at(index), type, json.key(field.keyAt(index).text().value_or("")),
                   delegates);
      }
      json.endObject();
      break;
    case DatumTag::Record:
      writeRecordMembers(field, json.beginObject(), delegates);
      json.endObject();
      break;
  }
}

void writeAliases(const Pack& pack, JsonWriter& json) {
  const PackData& data = PackAccess::data(pack);
  json.beginObject();
  for (const fb::Alias& alias : detail::spanOf(data.root->aliases())) {
    json.key(data.text(alias.name())).string(data.text(alias.target()));
  }
  json.endObject();
}

void writeEntry(Entry entry, JsonWriter& json, Delegates delegates) {
  json.beginObject();
  if (PackAccess::packOf(entry)->entries[PackAccess::index(entry)].uses_fallback()) {
    json.key(kFallbackKey).boolean(true);
  }
  writeRecordMembers(entry.fields(), json, delegates);
  json.endObject();
}

void writeEntries(std::span<const Entry> entries, JsonWriter& json) {
  json.beginObject();
  for (const Entry entry : entries) {
    writeEntry(entry, json.key(entry.id()));
  }
  json.endObject();
}

void writeTree(const Node& tree, JsonWriter& json) {
  if (!isSyntaxTree(tree)) {
    return writeProgram(tree, json);
  }
  json.beginArray();
  for (const SourceLine& line : printLines(tree)) {
    json.string(std::string(2 * line.depth, ' ') + line.text);
  }
  json.endArray();
}

}  // namespace fxdb::pipeline
