// The sorts of an effect that is being typed. Its file may not parse, so the tests of the API's
// `meaning` are put to the buffer, and one that cannot be answered yet rules nothing out.

#include <algorithm>

#include "pipeline/check/effect_sorts.h"
#include "pipeline/editor/cursor_place.h"

namespace fxdb::pipeline {
namespace {

bool differsFromDefault(const ApiField& field, const Json& value) {
  const Json* usual = field.defaultValue;
  return !value.isNull() &&
         (usual == nullptr || usual->type() != value.type() || usual->text() != value.text() ||
          !value.items().empty() || !value.members().empty());
}

bool draftIsOneOf(const Api& api, const RecordTest& test, const TypeExpression& type,
                  const Json& value) {
  if (const Alternative* set = type.find(Alternative::Tag::Set); set != nullptr) {
    return std::ranges::any_of(value.items(), [&](const Json& item) {
      return draftIsOneOf(api, test, set->arguments[0], item);
    });
  }
  const auto isSame = [&](Datum wanted) {
    if (wanted.tag() == DatumTag::Integer) {
      return value.integer() == wanted.integer();
    }
    if (value.isBoolean()) {
      return wanted == Datum(DatumTag::Boolean, value.isTrue() ? 1 : 0);
    }
    const Alternative* named = type.find(Alternative::Tag::Named);
    const std::uint32_t index =
        named == nullptr ? kNone : api.type(named->index).findValue(value.text());
    return index != kNone && wanted == Datum::enumerator(named->index, index);
  };
  const auto isWord = [&](const std::string& word) { return toId(word) == toId(value.text()); };
  return std::ranges::any_of(test.values, isSame) || std::ranges::any_of(test.words, isWord);
}

class DraftTester {
 public:
  DraftTester(const CursorPlace& place, const DraftRecord& draft)
      : place_(place),
        draft_(draft),
        members_(place.cursor.membersAt(draft.open)),
        entry_(place.content.findEntry(place.kind, place.content.strings.find(draft.id))) {}

  bool mayPass(const RecordFilter& filter) const {
    const auto fails = [this](const RecordTest& test) { return holds(test) == test.isNegated; };
    const auto passes = [this](const RecordTest& test) { return holds(test) == !test.isNegated; };
    return std::ranges::none_of(filter.when, fails) && std::ranges::none_of(filter.unless, passes);
  }

 private:
  std::optional<bool> holds(const RecordTest& test) const {
    if (!test.path.empty()) {
      return holdsForField(test);
    }
    switch (test.form) {
      case RecordTest::Form::IsEntry:
        return draft_.isEntry;
      case RecordTest::Form::Id:
        return std::ranges::count(test.words, draft_.id) != 0;
      case RecordTest::Form::Sets:
      case RecordTest::Form::Named:
        return heldInAnalysis(test).value_or(false);
      default:
        return std::nullopt;
    }
  }

  std::optional<bool> heldInAnalysis(const RecordTest& test) const {
    const Datum fields = entry_ == kNone ? Datum() : place_.content.entries[entry_].fields;
    if (place_.sorts == nullptr || fields.tag() != DatumTag::Record) {
      return std::nullopt;
    }
    return place_.sorts->passes({{test}, {}}, {fields, entry_}) != test.isNegated;
  }

  std::optional<bool> holdsForField(const RecordTest& test) const {
    const ApiField& field = place_.api.records[draft_.record].fields[test.path[0]];
    const JsonCursor::Member* member = JsonCursor::findMember(members_, field.name);
    if (member == nullptr && draft_.isPatch) {
      return draft_.isEntry ? heldInAnalysis(test) : std::nullopt;
    }
    if (test.path.size() > 1 || test.form == RecordTest::Form::Callbacks ||
        (member == nullptr && field.isRequired())) {
      return std::nullopt;
    }
    const bool asksIfGiven = test.form == RecordTest::Form::Given;
    if (member == nullptr) {
      return !asksIfGiven && field.defaultValue != nullptr &&
             draftIsOneOf(place_.api, test, field.type, *field.defaultValue);
    }
    const JsonSnippet snippet{std::string(place_.cursor.valueAt(member->value))};
    const Json* value = snippet.root();
    if (value == nullptr || findOperator(*value) != nullptr) {
      return std::nullopt;
    }
    return asksIfGiven ? differsFromDefault(field, *value)
                       : draftIsOneOf(place_.api, test, field.type, *value);
  }

  const CursorPlace& place_;
  const DraftRecord& draft_;
  JsonCursor::Members members_;
  std::uint32_t entry_;
};

}  // namespace

Nature CursorPlace::natureOf(const DraftRecord& draft, std::uint32_t field) const {
  const DraftTester tester(*this, draft);
  Nature all;
  for (const SortRule& rule : api.meaning->sortRules[draft.record]) {
    if (rule.field == field && tester.mayPass(rule.filter)) {
      all.is |= rule.nature.is;
      all.mayBe |= rule.nature.mayBe;
      all.usually |= rule.nature.usually;
    }
  }
  return all;
}

SortSet CursorPlace::sortsOfEffect() const {
  if (ownerField_ == kNone) {
    return 0;
  }
  const Nature nature = natureOf(owner_, ownerField_);
  const bool isKnown = owner_.isEntry && entry != kNone && sorts != nullptr;
  if (const SortSet placed = isKnown ? sorts->placesOf(entry) & nature.mayBe : 0; placed != 0) {
    return nature.is | placed;
  }
  return nature.is | (nature.usually != 0 ? nature.usually : nature.mayBe);
}

SortSet CursorPlace::familyOf(const DraftRecord& draft) const {
  for (const SortRule& rule : api.meaning->sortRules[draft.record]) {
    if (rule.nature.mayBe != 0) {
      const std::string& field = api.records[draft.record].fields[rule.field].name;
      const JsonCursor::Members members = cursor.membersAt(draft.open);
      return likelyFamily(natureOf(draft, rule.field),
                          JsonCursor::findMember(members, field) != nullptr);
    }
  }
  return 0;
}

}  // namespace fxdb::pipeline
