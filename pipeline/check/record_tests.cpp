// The `when` and `unless` of the API's `meaning`.

#include <algorithm>

#include "pipeline/check/effect_sorts.h"

namespace fxdb::pipeline {

bool EffectSorts::passes(const RecordFilter& filter, const WrittenRecord& record) const {
  const auto isTrue = [&](const RecordTest& test) { return holds(test, record) != test.isNegated; };
  return std::ranges::all_of(filter.when, isTrue) && std::ranges::none_of(filter.unless, isTrue);
}

bool EffectSorts::isGiven(Datum record, std::uint32_t field) const {
  const DataPool& data = content_.data;
  return data.items(record)[field] != content_.defaults[data.recordOf(record)][field];
}

bool EffectSorts::holds(const RecordTest& test, const WrittenRecord& record) const {
  if (!test.path.empty()) {
    return holdsForField(test, record.value);
  }
  const EntrySource& entry = content_.entries[record.entry];
  switch (test.form) {
    case RecordTest::Form::IsEntry:
      return entry.fields == record.value;
    case RecordTest::Form::Id:
      return std::ranges::find(test.words, content_.strings[entry.id]) != test.words.end();
    case RecordTest::Form::Sets:
      return (entries_[record.entry].sets & test.bits) != 0;
    case RecordTest::Form::Named:
      return (entries_[record.entry].named & test.bits) != 0;
    case RecordTest::Form::Sorts:
      return record.effect == kNone || of(record.effect) == 0 ||
             (of(record.effect) & test.bits) != 0;
    default:
      return record.effect != kNone && hasCallback(record.effect, test.hooks);
  }
}

bool EffectSorts::holdsForField(const RecordTest& test, Datum record) const {
  for (const std::uint32_t field : std::span(test.path).first(test.path.size() - 1)) {
    record = content_.data.items(record)[field];
    if (record.tag() != DatumTag::Record) {
      return false;
    }
  }
  if (test.form == RecordTest::Form::Given) {
    return isGiven(record, test.path.back());
  }
  const Datum value = content_.data.items(record)[test.path.back()];
  if (test.form == RecordTest::Form::Callbacks) {
    return value.tag() == DatumTag::Effect && hasCallback(value.payload(), test.hooks);
  }
  return isOneOf(test, value);
}

bool EffectSorts::hasCallback(std::uint32_t effect, const std::vector<Hook>& hooks) const {
  return std::ranges::any_of(content_.effects[effect].callbacks, [&](const Callback& callback) {
    return std::ranges::find(hooks, callback.hook) != hooks.end();
  });
}

bool EffectSorts::isOneOf(const RecordTest& test, Datum value) const {
  if (value.tag() == DatumTag::Set) {
    return std::ranges::any_of(content_.data.items(value),
                               [&](Datum member) { return isOneOf(test, member); });
  }
  if (value.tag() == DatumTag::Text) {
    return std::ranges::find(test.words, content_.strings[value.payload()]) != test.words.end();
  }
  return std::ranges::find(test.values, value) != test.values.end();
}

Nature EffectSorts::natureOf(const WrittenRecord& record, std::uint32_t field) const {
  Nature all;
  for (const SortRule& rule : meaning_.sortRules[content_.data.recordOf(record.value)]) {
    if (rule.field == field && passes(rule.filter, record)) {
      all.is |= rule.nature.is;
      all.mayBe |= rule.nature.mayBe;
      all.usually |= rule.nature.usually;
      all.needsPutting = all.needsPutting || rule.nature.needsPutting;
    }
  }
  return all;
}

EffectSorts::Meant EffectSorts::meantBy(std::uint32_t entry) const {
  const Datum fields = content_.entries[entry].fields;
  for (const SortRule& rule : meaning_.sortRules[content_.data.recordOf(fields)]) {
    if (rule.nature.mayBe != 0) {
      const Datum effect = content_.data.items(fields)[rule.field];
      return {natureOf({fields, entry}, rule.field),
              effect.tag() == DatumTag::Effect ? effect.payload() : Content::kEmptyEffect};
    }
  }
  return {};
}

}  // namespace fxdb::pipeline
