// The section `former`.

#include <algorithm>
#include <array>

#include "pipeline/api/api_reader.h"
#include "pipeline/api/load_api.h"
#include "pipeline/base/limits.h"

namespace fxdb::pipeline {
namespace {

using Sort = FormerScriptName::Sort;

std::vector<std::string> splitPath(std::string_view path) {
  std::vector<std::string> keys;
  for (std::size_t start = 0; start <= path.size(); start += keys.back().size() + 1) {
    keys.emplace_back(path.substr(start, path.find('.', start) - start));
  }
  return keys;
}

std::vector<Declaration> oneOrMore(const Declaration& names) {
  if (names && names.json()->isString()) {
    return {names};
  }
  if (names && names.json()->isArray() && names.json()->items().empty()) {
    names.fail("expected at least one name");
  }
  return names.items();
}

/// Null if it is absent, or after reporting that it is no string.
const Json* stringIn(const Declaration& declaration) {
  declaration.text();
  return declaration && declaration.json()->isString() ? declaration.json() : nullptr;
}

class FormerNameReader {
 public:
  FormerNameReader(ApiReader& reader, const Declaration& rule, bool isOptional)
      : reader_(reader),
        api_(reader.api),
        former_(reader.api.former),
        rule_(rule),
        isOptional_(isOptional),
        errorsBefore_(reader.report.errorCount()) {}

  void read() {
    using Reader = std::pair<std::string_view, void (FormerNameReader::*)()>;
    static constexpr auto kReaders = std::to_array<Reader>({
        {"function", &FormerNameReader::readFunction},
        {"result", &FormerNameReader::readResult},
        {"member", &FormerNameReader::readMember},
        {"variable", &FormerNameReader::readVariable},
        {"tag", &FormerNameReader::readTag},
        {"event", &FormerNameReader::readEvent},
        {"field", &FormerNameReader::readField},
        {"file", &FormerNameReader::readFile},
        {"id", &FormerNameReader::readId},
    });
    for (const auto& [key, readRule] : kReaders) {
      if (rule_[key]) {
        return (this->*readRule)();
      }
    }
    rule_.fail("expected an object that says what had a former name")
        .help("give it a function, result, member, variable, tag, event, field, file or id");
  }

 private:
  bool isValid() const { return reader_.report.errorCount() == errorsBefore_; }

  std::uint32_t findEventByKey(const Declaration& key) const {
    const std::string text = key.text();
    const std::optional<Hook> hook = api_.findHook(text);
    if (hook && hook->prefix == 0) {
      return hook->event;
    }
    if (key && key.json()->isString()) {
      key.fail("there is no event with the key " + quote(text))
          .help(Suggester(text).considerAll(api_.events, &ApiEvent::key).help());
    }
    return kNone;
  }

  FormerScriptName readScriptName(Sort sort, std::string_view key) const {
    FormerScriptName name{sort, &rule_.document().file(), isOptional_, stringIn(rule_[key])};
    name.warning = rule_["warning"].text();
    if (!name.warning.empty() && rule_["now"]) {
      rule_["warning"].fail("a former name has either 'now' or a 'warning'");
    } else if (name.warning.empty()) {
      const Declaration now = rule_.require("now");
      name.now = sort == Sort::Tag && now && now.json()->isNull() ? nullptr : stringIn(now);
    }
    for (const Declaration& event : oneOrMore(rule_["in"])) {
      name.events.push_back(findEventByKey(event));
    }
    return name;
  }

  void add(FormerScriptName name) {
    if (isValid()) {
      former_.inScripts.push_back(std::move(name));
    }
  }

  void readFunction() {
    rule_.describe({"function", "in", "types", "now", "warning"});
    FormerScriptName name = readScriptName(Sort::Function, "function");
    for (const Declaration& type : rule_["types"].members()) {
      name.types.emplace(type.name(), reader_.readType(type, ApiReader::Use::Script));
    }
    add(std::move(name));
  }

  void readResult() {
    rule_.describe({"result", "in", "now", "warning"});
    rule_.require("in");
    add(readScriptName(Sort::Result, "result"));
  }

  void readMember() {
    rule_.describe({"member", "of", "in", "if", "now", "warning"});
    FormerScriptName name = readScriptName(Sort::Member, "member");
    name.guard = stringIn(rule_["if"]);
    const std::uint32_t owner = rule_.require("of").lookUp(api_.types, "type");
    if (!isValid()) {
      return;
    }
    if (name.now != nullptr && api_.types[owner].members.find(name.was->text()) != nullptr) {
      rule_["member"].fail(quote(name.was->text()) + " is still a member of that type");
    }
    name.types.emplace(kOwnerPlaceholder, reader_.readType(rule_["of"], ApiReader::Use::Script));
    add(std::move(name));
  }

  void readVariable() {
    rule_.describe({"variable", "in", "now", "warning"});
    add(readScriptName(Sort::Variable, "variable"));
  }

  void readTag() {
    rule_.describe({"tag", "of", "in", "now", "warning"});
    FormerScriptName name = readScriptName(Sort::Tag, "tag");
    const bool isKnown = name.now != nullptr && rule_["now"].lookUp(api_.tags, "tag") != kNone;
    for (const Declaration& of :
         oneOrMore(name.now != nullptr ? rule_["of"] : rule_.require("of"))) {
      const std::uint32_t function = of.lookUp(api_.functions, "function");
      if (isKnown && isValid() && api_.tagBit(api_.functions[function], name.now->text()) == 0) {
        of.fail(concat(of.text(), " has no tag ", quote(name.now->text())));
      }
      name.functions.push_back(function);
    }
    add(std::move(name));
  }

  void readEvent() {
    if (rule_["of"]) {
      return readReusedKey();
    }
    rule_.describe({"event", "now"});
    const std::string was = rule_["event"].text();
    const std::uint32_t event = findEventByKey(rule_.require("now"));
    if (api_.findHook(was)) {
      rule_["event"]
          .fail(quote(was) + " already leads to an event")
          .help("if it means another in one field, name that field under 'of'");
    } else if (isValid() && eventNameOfKey(was).empty()) {
      rule_["event"].fail("expected a callback's key");
    } else if (isValid()) {
      former_.events.emplace(eventNameOfKey(was), event);
      former_.eventLengths |= std::uint64_t{1} << (eventNameOfKey(was).size() % 64);
    }
  }

  void readReusedKey() {
    rule_.describe({"event", "of", "unless", "now"});
    ReusedKey key{rule_["event"].text(), findEventByKey(rule_.require("now"))};
    key.unless = rule_["unless"].text();
    const std::vector<std::string> place = splitPath(rule_["of"].text());
    key.record = api_.records.indexOf(place.front());
    key.field = place.back();
    const ApiField* field = key.record == kNone || place.size() != 2
                                ? nullptr
                                : api_.records[key.record].fields.find(key.field);
    if (field == nullptr || field->type.find(Alternative::Tag::Effect) == nullptr) {
      rule_["of"].fail("expected a record and one of its effect fields, as \"record.field\"");
    }
    if (isValid()) {
      former_.reusedKeys.push_back(std::move(key));
    }
  }

  /// Within an effect, what is not a field is left for the content's reader to judge.
  void checkPath(std::uint32_t record, std::span<const std::string> path,
                 const Declaration& where) const {
    const std::string& key = path.front();
    if (record == Api::kEffectRecord &&
        (key == "callbacks" || key == "delegates" || api_.findHook(key))) {
      return;
    }
    const ApiRecord& declared = api_.records[record];
    const ApiField* field = declared.fields.find(key);
    if (field == nullptr) {
      where.fail(concat(withArticle(declared.name), " has no field ", quote(key)))
          .help(Suggester(key).considerAll(declared.fields, &ApiField::name).help());
    } else if (path.size() == 1 || field->type.find(Alternative::Tag::Map) != nullptr) {
      return;
    } else if (field->type.find(Alternative::Tag::Effect) != nullptr) {
      checkPath(Api::kEffectRecord, path.subspan(1), where);
    } else if (const Alternative* inner = field->type.find(Alternative::Tag::Record)) {
      checkPath(inner->index, path.subspan(1), where);
    } else {
      where.fail(quote(key) + " has no fields");
    }
  }

  std::vector<std::string> readPath(std::uint32_t record, std::string_view text,
                                    const Declaration& where) const {
    std::vector<std::string> path = splitPath(text);
    if (ApiReader::isWithinLimit(where, path.size(), kMaxJsonDepth, "keys in a path")) {
      checkPath(record, path, where);
    }
    return path;
  }

  FormerField readFieldOf(std::uint32_t record) const {
    FormerField field{rule_["field"].text(), rule_["value"].json()};
    field.overrides = rule_["overrides"].flag();
    if (field.value != nullptr && (field.value->isArray() || field.value->isObject())) {
      rule_["value"].fail("expected a string, a number, true or false");
    }
    field.isGone = api_.records[record].fields.find(field.was) == nullptr;
    if (field.value == nullptr && !field.isGone) {
      rule_["field"]
          .fail(concat(quote(field.was), " is still a field of ", api_.records[record].name))
          .help("if one of its values meant something else, give that under 'value'");
    }
    for (const Declaration& with : oneOrMore(rule_["with"])) {
      const std::string text = with.text();
      const std::size_t equals = std::min(text.find('='), text.size());
      field.with.push_back({readPath(record, text.substr(0, equals), with),
                            text.substr(std::min(equals + 1, text.size()))});
    }
    const Declaration now = rule_.require("now");
    if (now && now.json()->isString()) {
      field.settings.push_back({readPath(record, now.text(), now)});
    } else if (now && !now.json()->isNull()) {
      for (const Declaration& setting : now.members()) {
        field.settings.push_back({readPath(record, setting.name(), setting), setting.json()});
      }
    }
    return field;
  }

  void readField() {
    rule_.describe({"field", "of", "value", "with", "now", "overrides"});
    for (const Declaration& of : oneOrMore(rule_.require("of"))) {
      const std::uint32_t record = of.lookUp(api_.records, "record or kind");
      FormerField field = record == kNone ? FormerField() : readFieldOf(record);
      if (isValid()) {
        former_.fields[record].push_back(std::move(field));
      }
    }
  }

  void readFile() {
    rule_.describe({"file", "of"});
    const std::uint32_t kind = rule_.require("of").lookUp(api_.kinds, "kind");
    std::string name = reader_.claimPath(rule_["file"]);
    if (isValid()) {
      api_.kinds[kind].files.push_back(std::move(name));
    }
  }

  void readId() {
    rule_.describe({"id"});
    former_.ids.push_back(toId(rule_["id"].text()));
  }

  ApiReader& reader_;
  Api& api_;
  FormerNames& former_;
  const Declaration& rule_;
  bool isOptional_;
  std::size_t errorsBefore_;
};

}  // namespace

void readFormerNames(ApiReader& reader) {
  reader.api.former.fields.resize(reader.api.records.size());
  // The built-in list serves any API, so a name that does not fit this one is no mistake.
  Report silent = Report::silent();
  ApiReader lenient(reader.api, silent);
  const std::string builtIn = concat(kBuiltInFolder, kOlderSpellingsFile);
  for (std::size_t file = 0; file < reader.files().size(); ++file) {
    const bool isOptional = reader.files()[file].document().file().path() == builtIn;
    ApiReader& chosen = isOptional ? lenient : reader;
    for (const Declaration& rule : chosen.files()[file]["former"].items()) {
      FormerNameReader(chosen, rule, isOptional).read();
    }
  }
}

}  // namespace fxdb::pipeline
