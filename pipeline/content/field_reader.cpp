#include "pipeline/content/field_reader.h"

#include <algorithm>
#include <array>
#include <utility>

#include "pipeline/base/utf8.h"
#include "pipeline/content/effect_reader.h"
#include "pipeline/content/former_fields.h"
#include "pipeline/content/numbers.h"

namespace fxdb::pipeline {
namespace {

using Tag = Alternative::Tag;

bool isArrayFor(const Alternative& type, const Json& json) {
  return json.isArray() && (type.tag == Tag::List || type.tag == Tag::Set ||
                            (type.tag == Tag::Pair && json.items().size() == 2));
}

bool fitsSixteenBits(Fraction fraction) {
  return std::in_range<std::uint16_t>(fraction.numerator) &&
         std::in_range<std::uint16_t>(fraction.denominator);
}

}  // namespace

MaybeDatum FieldReader::read(const TypeExpression& type, const Json& json,
                             const FieldPlace& place) {
  if (json.isNull() && type.optional) {
    return Datum();
  }
  for (const Alternative& alternative : type.alternatives) {
    if (alternative.tag == Tag::Effect && (json.isObject() || type.alternatives.size() == 1)) {
      return readEffect(*this, json, place);
    }
    if (alternative.tag == Tag::Record && json.isObject()) {
      return readRecord(alternative.index, json, json);
    }
    if (alternative.tag == Tag::Map && json.isObject()) {
      return readMap(alternative, json, place);
    }
    if (isArrayFor(alternative, json)) {
      return readArray(alternative, json, place);
    }
    if (const MaybeDatum scalar = readScalar(alternative, json)) {
      if (type.meaning != nullptr) {
        content_.written.values.push_back({type.meaning, *scalar, entry_, placeOf(json), &file()});
      }
      return scalar;
    }
  }
  reportMismatch(content_.api, type, place.name, json, file(), report_);
  return std::nullopt;
}

MaybeDatum FieldReader::readScalar(const Alternative& type, const Json& json) {
  std::optional<Fraction> number;
  if (type.tag == Tag::Integer) {
    const std::optional<std::int64_t> whole = json.integer();
    if (whole && *whole >= type.min && *whole <= type.max) {
      number = {*whole, 1};
    }
  } else if (type.tag == Tag::Number) {
    number = parseNumber(json);
  } else if (type.tag == Tag::Fraction) {
    number = parseFraction(json);
    number = number && fitsSixteenBits(*number) ? number : std::nullopt;
  } else if (json.isString()) {
    return readText(type, json);
  } else if ((type.tag == Tag::Boolean && json.isBoolean()) ||
             (type.tag == Tag::True && json.isTrue())) {
    return Datum(DatumTag::Boolean, json.isTrue() ? 1 : 0);
  }
  return number ? MaybeDatum(content_.data.addNumber(*number)) : std::nullopt;
}

MaybeDatum FieldReader::readText(const Alternative& type, const Json& json) {
  const std::string_view text = json.text();
  StringTable& strings = content_.strings;
  if (type.tag == Tag::Id || type.tag == Tag::Name) {
    const Symbol id = strings.addId(text);
    if (strings[id].size() != text.size() && isBeyondAscii(text)) {
      noteLossyName(type, json);
    }
    if (type.index != kNone) {
      content_.references.push_back({type.index, id, entry_, json.offset(), size32(text), &file()});
    } else if (!strings[id].empty() || text.empty()) {
      content_.localIds.insert(id);
      content_.written.localIds.push_back({id, entry_, &file()});
    }
    return Datum(DatumTag::Text, type.tag == Tag::Id ? id : strings.add(text));
  }
  if (type.tag == Tag::Text) {
    return readTemplated(type, text);
  }
  if (type.tag == Tag::String) {
    return Datum(DatumTag::Text, strings.add(text));
  }
  if (type.tag == Tag::Word && equalsIgnoringCase(type.name, text)) {
    return Datum(DatumTag::Text, strings.add(type.name));
  }
  const std::uint32_t value =
      type.tag == Tag::Named ? content_.api.type(type.index).findValue(text) : kNone;
  return value == kNone ? std::nullopt : MaybeDatum(Datum::enumerator(type.index, value));
}

void FieldReader::noteLossyName(const Alternative& type, const Json& json) {
  const Span where = json.span(file());
  if (type.index != kNone) {
    content_.lossyNames.deferUse(content_.kindsOf(type.index), json.text(), where, report_);
  } else if (type.tag == Tag::Id && toId(json.text()).empty()) {
    report_.add(Code::DanglingId, where, "this gives an empty id").help(std::string(kIdRule));
  } else if (type.tag == Tag::Id) {
    content_.lossyNames.defineLocal(json.text(), where);
  }
}

MaybeDatum FieldReader::readTemplated(const Alternative& type, std::string_view text) {
  std::vector<const Alternative*>& matched = content_.matchedTemplates;
  Symbol symbol = content_.strings.find(text);
  if (symbol >= matched.size() || matched[symbol] != &type) {
    if (!content_.api.matchesTemplates(type, text)) {
      return std::nullopt;
    }
    symbol = content_.strings.add(text);
    matched.resize(content_.strings.size());
    matched[symbol] = &type;
  }
  return Datum(DatumTag::Text, symbol);
}

void FieldReader::sortItems(std::span<Item> items) const {
  const auto isBefore = [this](const Item& left, const Item& right) {
    const std::strong_ordering order =
        content_.data.compare(left.key, right.key, content_.strings.texts());
    return std::is_eq(order) ? left.json < right.json : std::is_lt(order);
  };
  if (!std::ranges::is_sorted(items, isBefore)) {
    std::ranges::sort(items, isBefore);
  }
}

/// Makes a block of the items from `firstItem` on, and pops them.
Datum FieldReader::addBlock(DatumTag tag, std::size_t firstItem) {
  const std::span<Item> items = std::span(items_).subspan(firstItem);
  if (tag != DatumTag::List && items.size() > 1) {
    sortItems(items);
  }
  const auto isSameKey = [this](Datum left, Datum right) {
    return left.isBlock() ? std::is_eq(content_.data.compare(left, right, content_.strings.texts()))
                          : left == right;
  };
  words_.clear();
  const Item* kept = nullptr;
  for (const Item& item : items) {
    if (tag == DatumTag::List || kept == nullptr || !isSameKey(kept->key, item.key)) {
      kept = &item;
      words_.push_back(item.key);
      if (tag == DatumTag::Map) {
        words_.push_back(item.value);
      }
    } else if (tag == DatumTag::Map) {
      reportRepeatedKey(*item.json, *kept->json, file(), report_);
    } else {
      report_.add(Code::DuplicateMember, item.json->span(file()), "this is already in the set")
          .note(kept->json->span(file()), "first listed here");
    }
  }
  items_.erase(items_.end() - std::ssize(items), items_.end());
  return content_.data.addBlock(tag, words_);
}

MaybeDatum FieldReader::readArray(const Alternative& type, const Json& json,
                                  const FieldPlace& place) {
  const DatumTag tag = type.tag == Tag::Set ? DatumTag::Set : DatumTag::List;
  if (json.items().size() == 1) {
    const MaybeDatum only = read(type.arguments[0], json.items()[0], {place.record, place.name});
    return only ? content_.data.addBlock(tag, std::array{*only}) : only;
  }
  const std::size_t first = items_.size();
  bool isValid = true;
  for (const Json& element : json.items()) {
    const MaybeDatum value = read(type.arguments[0], element, {place.record, place.name});
    if (value) {
      items_.emplace_back(*value, Datum(), &element);
    }
    isValid = isValid && value;
  }
  const Datum block = addBlock(tag, first);
  return isValid ? MaybeDatum(block) : std::nullopt;
}

MaybeDatum FieldReader::readMap(const Alternative& type, const Json& json,
                                const FieldPlace& place) {
  const std::size_t first = items_.size();
  for (const JsonMember& member : json.members()) {
    const MaybeDatum key = read(type.arguments[0], member.key, place);
    const MaybeDatum value =
        read(type.arguments[1], member.value, {place.record, member.key.text()});
    if (key && value) {
      items_.emplace_back(*key, *value, &member.key);
    }
  }
  const Datum block = addBlock(DatumTag::Map, first);
  const bool isWhole = content_.data.items(block).size() == 2 * json.members().size();
  return isWhole ? MaybeDatum(block) : std::nullopt;
}

MaybeDatum FieldReader::readRecord(std::uint32_t record, const Json& object, const Json& where,
                                   std::uint32_t guarded) {
  const Json modern = modernise(record, object);
  return readRecord(record, modern.members(), where, guarded);
}

Json FieldReader::modernise(std::uint32_t record, const Json& object) const {
  return moderniseFields(content_.api.former.fields[record], object, document_);
}

MaybeDatum FieldReader::readRecord(std::uint32_t record, std::span<const JsonMember> members,
                                   const Json& where, std::uint32_t guarded) {
  const ApiRecord& declared = content_.api.records[record];
  std::vector<Datum> values = content_.defaults[record];
  std::vector<const Json*> keys(values.size());
  const Enclosing outer = std::exchange(enclosing_, {record, members});
  bool isValid = true;
  for (const auto& [key, json] : members) {
    const std::uint32_t field = declared.fields.indexOf(key.text());
    if (field == kNone) {
      if (key.text() != kFallbackKey || guarded == kNone) {
        reportUnknownKey(content_.api, record, outer, members, key, file(), report_);
      }
      continue;
    }
    if (const Json* first = std::exchange(keys[field], &key)) {
      reportRepeatedKey(key, *first, file(), report_);
      isValid = false;
    }
    const MaybeDatum value =
        read(declared.fields[field].type, json, {record, key.text(), field == guarded});
    values[field] = value.orAbsent();
    isValid = isValid && value;
  }
  enclosing_ = outer;
  keepFirstExclusive(declared, keys, values);
  if (!checkPresence(declared, keys, where) || !isValid) {
    return std::nullopt;
  }
  const Datum result = content_.data.addRecord(record, values);
  // An effect is added right after its fields are read.
  const std::uint32_t effect = record == Api::kEffectRecord ? size32(content_.effects) : kNone;
  content_.written.addRecord({result, entry_, effect, &file()}, declared, keys);
  return result;
}

bool FieldReader::checkPresence(const ApiRecord& record, std::span<const Json* const> keys,
                                const Json& where) {
  bool isComplete = true;
  for (std::size_t index = 0; index < keys.size(); ++index) {
    const ApiField& field = record.fields[index];
    if (keys[index] == nullptr && field.isRequired()) {
      report_
          .add(Code::MissingField, where.span(file()),
               concat("this ", record.name, " needs the field ", quote(field.name)))
          .help(field.description);
      isComplete = false;
    }
  }
  return isComplete;
}

void FieldReader::keepFirstExclusive(const ApiRecord& record, std::span<const Json* const> keys,
                                     std::span<Datum> values) {
  std::uint32_t kept = kNone;
  for (std::uint32_t field : record.exclusive) {
    if (keys[field] == nullptr || values[field] == Datum()) {
      continue;
    }
    if (kept == kNone || keys[field]->offset() < keys[kept]->offset()) {
      std::swap(kept, field);
    }
    if (field != kNone) {
      values[field] = {};
      report_.add(
          Code::ConflictingFields, keys[field]->span(file()),
          concat(quote(record.fields[field].name), " is ignored, because ",
                 quote(record.fields[kept].name), " comes first and only one can be given"));
    }
  }
}

}  // namespace fxdb::pipeline
