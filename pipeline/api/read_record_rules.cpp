// The parts of `meaning` that look at a record's fields: `effects` and `rules`.

#include <algorithm>
#include <array>

#include "pipeline/api/meaning_reader.h"

namespace fxdb::pipeline {
namespace {

class RuleReader {
 public:
  RuleReader(MeaningReader& reader, std::uint32_t record)
      : reader_(reader), api_(reader.api), record_(record) {}

  void readSortRule(const Declaration& declaration) {
    SortRule rule;
    rule.field = watch(declaration.require("field"));
    if (rule.field != kNone &&
        api_.records[record_].fields[rule.field].type.find(Alternative::Tag::Effect) == nullptr) {
      declaration["field"].fail("this field is not an effect");
    }
    rule.filter = readFilter(declaration);
    rule.nature = {reader_.sortsIn(declaration["is"]), reader_.sortsIn(declaration["may_be"]),
                   reader_.sortsIn(declaration["usually"]), declaration["needs_putting"].flag()};
    reader_.meaning.sortRules[record_].push_back(std::move(rule));
  }

  void readRule(const Declaration& declaration) {
    constexpr std::array kChoices = {Code::UselessKey, Code::MisplacedKey, Code::UnusableEntry};
    RecordRule rule;
    rule.filter = readFilter(declaration);
    for (const Declaration& field : declaration.require("at").items()) {
      rule.at.push_back(watch(field));
    }
    rule.code =
        kChoices[declaration["code"].choice({"useless-key", "misplaced-key", "unusable-entry"})];
    rule.message = declaration.require("message").text();
    rule.help = declaration["help"].text();
    reader_.meaning.rules[record_].push_back(std::move(rule));
  }

 private:
  using Form = RecordTest::Form;

  std::uint32_t watch(const Declaration& name) {
    ApiRecord& record = api_.records[record_];
    const std::uint32_t field = name.lookUp(record.fields, "field");
    if (field != kNone && std::ranges::count(record.watched, field) == 0) {
      record.watched.push_back(field);
    }
    return field;
  }

  RecordFilter readFilter(const Declaration& declaration) const {
    return {readTests(declaration["when"]), readTests(declaration["unless"])};
  }

  std::vector<RecordTest> readTests(const Declaration& object) const {
    std::vector<RecordTest> tests;
    for (const Declaration& test : object.members()) {
      tests.push_back(test.name().starts_with('$') ? readSpecialTest(test) : readFieldTest(test));
    }
    return tests;
  }

  RecordTest readSpecialTest(const Declaration& declaration) const {
    const std::string key = declaration.name();
    RecordTest test;
    if (key == "$entry") {
      test = {Form::IsEntry, !declaration.flag()};
    } else if (key == "$id") {
      test.form = Form::Id;
      for (const Declaration& id : declaration.items()) {
        test.words.push_back(toId(id.text()));
      }
    } else if (key == "$sets" || key == "$named") {
      test.form = key == "$sets" ? Form::Sets : Form::Named;
      for (const Declaration& value : declaration.items()) {
        test.bits |= bitAt(value.lookUp(reader_.meaning.values, "value"));
      }
    } else if (key == "$sorts" && record_ == Api::kEffectRecord) {
      test.form = Form::Sorts;
      test.bits = reader_.sortsIn(declaration);
    } else if (key == "$callbacks" && record_ == Api::kEffectRecord) {
      test.form = Form::Callbacks;
      test.hooks = reader_.hooksIn(declaration);
    } else {
      declaration.fail("there is no test " + quote(key))
          .help("there are $entry, $id, $sets and $named, and for an effect $sorts and $callbacks");
    }
    return test;
  }

  /// Null after a mistake.
  const TypeExpression* readPath(const Declaration& declaration, RecordTest& test) const {
    const std::string key = declaration.name();
    std::uint32_t record = record_;
    for (std::size_t start = 0;;) {
      const std::size_t dot = key.find('.', start);
      const NamedList<ApiField>& fields = api_.records[record].fields;
      const std::uint32_t field =
          lookUpPart(declaration, key.substr(start, dot - start), fields, "field");
      if (field == kNone) {
        return nullptr;
      }
      test.path.push_back(field);
      const TypeExpression& type = fields[field].type;
      if (dot == std::string::npos) {
        return &type;
      }
      const auto isRecord = [](const Alternative& each) {
        return each.tag == Alternative::Tag::Record;
      };
      if (std::ranges::count_if(type.alternatives, isRecord) != 1) {
        declaration.fail(quote(fields[field].name) + " is not one record");
        return nullptr;
      }
      record = type.find(Alternative::Tag::Record)->index;
      start = dot + 1;
    }
  }

  RecordTest readFieldTest(const Declaration& declaration) const {
    RecordTest test;
    const TypeExpression* type = readPath(declaration, test);
    if (type == nullptr || declaration.json()->isBoolean()) {
      test.isNegated = !declaration.json()->isTrue();
    } else if (type->find(Alternative::Tag::Effect) != nullptr) {
      test.form = Form::Callbacks;
      test.hooks = reader_.hooksIn(declaration);
    } else {
      test.form = Form::OneOf;
      for (const Declaration& item : declaration.items()) {
        readChoice(*type, item, test);
      }
    }
    return test;
  }

  void readChoice(const TypeExpression& type, const Declaration& item, RecordTest& test) const {
    const Alternative* named = type.find(Alternative::Tag::Named);
    if (const Alternative* set = type.find(Alternative::Tag::Set)) {
      readChoice(set->arguments[0], item, test);
    } else if (item.json()->isNumber()) {
      test.values.emplace_back(DatumTag::Integer, static_cast<std::uint32_t>(item.integer(0)));
    } else if (named == nullptr) {
      test.words.push_back(item.text());
    } else if (const std::uint32_t value = api_.type(named->index).findValue(item.text());
               value != kNone) {
      test.values.push_back(Datum::enumerator(named->index, value));
    } else {
      item.fail("this is not " + withArticle(named->name));
    }
  }

  MeaningReader& reader_;
  Api& api_;
  std::uint32_t record_;
};

}  // namespace

void readRecordRules(MeaningReader& reader) {
  const NamedList<ApiRecord>& records = reader.api.records;
  reader.meaning.sortRules.resize(records.size());
  reader.meaning.rules.resize(records.size());
  for (const Declaration& rule : reader.items("effects")) {
    rule.describe({"of", "field", "when", "unless", "is", "may_be", "usually", "needs_putting"});
    if (const auto record = rule.require("of").lookUp(records, "record or kind"); record != kNone) {
      RuleReader(reader, record).readSortRule(rule);
    }
  }
  for (const Declaration& rule : reader.items("rules")) {
    rule.describe({"of", "when", "unless", "at", "code", "message", "help"});
    if (const auto record = rule.require("of").lookUp(records, "record or kind"); record != kNone) {
      RuleReader(reader, record).readRule(rule);
    }
  }
}

}  // namespace fxdb::pipeline
