#include "pipeline/content/field_messages.h"

#include <algorithm>

#include "pipeline/api/synonyms.h"
#include "pipeline/base/decimals.h"
#include "pipeline/base/utf8.h"
#include "pipeline/content/layer.h"
#include "pipeline/content/type_words.h"
#include "pipeline/diagnostics/edits.h"
#include "pipeline/diagnostics/suggest.h"

namespace fxdb::pipeline {
namespace {

using Tag = Alternative::Tag;

constexpr std::size_t kMostValuesListed = 20;
constexpr std::string_view kWhereOperatorsWork =
    "an operator works only under '$patch' or '$copy', and not inside an array or a '$set'";

/// For values that are nearly right, and so the likeliest to be misread.
std::string adviseOn(const Api& api, const TypeExpression& type, const Json& value) {
  const std::string_view text = value.text();
  if (findOperator(value) != nullptr) {
    return std::string(kWhereOperatorsWork);
  }
  const bool looksNumeric = parseDecimal(text).has_value();
  const bool wantsNumber = type.find(Tag::Integer) != nullptr || type.find(Tag::Number) != nullptr;
  if (value.isString() && ((looksNumeric && wantsNumber) || ((text == "true" || text == "false") &&
                                                             type.find(Tag::Boolean) != nullptr))) {
    return concat("remove the quotes: ", text);
  }
  if (value.isNumber() && !value.integer() && type.find(Tag::Integer) != nullptr) {
    return "write it without a point or an exponent";
  }
  if (value.isNull()) {
    return "leave the key out to get its default, if it has one";
  }
  if (value.isObject() && !value.members().empty() && type.find(Tag::Set) != nullptr) {
    return concat("list the names in an array, as in [\"",
                  value.members()[0].key.text().substr(0, 40), "\"]");
  }
  if (!value.isArray() && (type.find(Tag::List) != nullptr || type.find(Tag::Set) != nullptr)) {
    return "put it in square brackets, even if there is only one";
  }
  const Alternative* named = type.find(Tag::Named);
  return value.isString() && named != nullptr ? suggestEnumerator(api.type(named->index), text)
                                              : "";
}

bool holdsRecord(const TypeExpression& type, std::uint32_t record) {
  return std::ranges::any_of(type.alternatives, [record](const Alternative& alternative) {
    const bool isRecord = alternative.tag == Tag::Record || alternative.tag == Tag::Effect;
    return (isRecord && alternative.index == record) ||
           std::ranges::any_of(alternative.arguments, [record](const TypeExpression& argument) {
             return holdsRecord(argument, record);
           });
  });
}

bool takesKey(const Api& api, std::uint32_t record, std::string_view key) {
  return api.records[record].fields.find(key) != nullptr ||
         (record == Api::kEffectRecord && (key == "callbacks" || key == "delegates" ||
                                           (key.starts_with("on_") && api.findHook(key))));
}

/// Looks one level in, then one level out.
std::string findPlaceFor(const Api& api, std::uint32_t record, const Enclosing& outer,
                         std::string_view key) {
  std::vector<std::string> inner;
  for (std::uint32_t other = 0; other < api.records.size(); ++other) {
    if (!takesKey(api, other, key)) {
      continue;
    }
    for (const ApiField& field : api.records[record].fields) {
      if (holdsRecord(field.type, other)) {
        inner.push_back(quote(field.name));
      }
    }
  }
  if (!inner.empty()) {
    return "it belongs inside " + listWords(inner, "or");
  }
  // A key that the outer object has already cannot have strayed from there.
  const bool belongsOutside = outer.record != kNone && takesKey(api, outer.record, key) &&
                              std::ranges::none_of(outer.members, [key](const JsonMember& member) {
                                return member.key.text() == key;
                              });
  return belongsOutside ? "it belongs one level out, in the " + api.records[outer.record].name : "";
}

std::string suggestField(const Api& api, std::uint32_t record, std::string_view key) {
  const NamedList<ApiField>& fields = api.records[record].fields;
  if (isOperatorKey(key)) {
    return std::string(kWhereOperatorsWork);
  }
  if (key.starts_with('$')) {
    return Suggester(key)
        .considerAll(kOperatorKeys)
        .considerAll(std::array{kPatchKey, kCopyKey})
        .help();
  }
  // `evasion` is no field, but an enumeration may know it as another spelling of `eva`.
  for (const ApiType& type : api.types) {
    const std::uint32_t value = type.findValue(key);
    if (value != kNone && fields.find(type.values[value][0]) != nullptr) {
      return concat("did you mean ", quote(type.values[value][0]), "?");
    }
  }
  Suggester suggester(key);
  suggester.considerAll(fields, &ApiField::name);
  if (record == Api::kEffectRecord) {
    suggester.considerAll(std::array{"callbacks", "delegates"});
  }
  return suggester.help();
}

/// A key such as `onHit` or `volatileStatus` may be in the wrong place as well as the wrong style.
std::string suggestOtherKey(const Api& api, std::uint32_t record, const Enclosing& outer,
                            std::string_view key) {
  const std::string snake = toSnakeCase(key);
  if (snake == key) {
    return suggestField(api, record, key);
  }
  const bool isCallback = snake.starts_with("on_") || snake.ends_with("_callback");
  const Intended meant = isCallback ? intendedEvent(api, key) : Intended{snake};
  const std::string place = findPlaceFor(api, record, outer, meant.name);
  if (!place.empty()) {
    return concat(place, ", as ", quote(meant.name));
  }
  return meant.help.empty() ? suggestField(api, record, key) : meant.help;
}

}  // namespace

std::string suggestEnumerator(const ApiType& enumeration, std::string_view written) {
  Suggester suggester(written);
  std::vector<std::string> values;
  for (const std::vector<std::string>& spellings : enumeration.values) {
    suggester.considerAll(spellings);
    values.push_back(spellings[0]);
  }
  if (!suggester.best().empty() || values.size() > kMostValuesListed) {
    return suggester.help();
  }
  return "the values are " + listWords(values, "and");
}

void reportMismatch(const Api& api, const TypeExpression& type, std::string_view name,
                    const Json& value, const SourceFile& file, Report& report) {
  Code code = Code::WrongFieldType;
  std::string found(value.describeType());
  if (value.isNumber()) {
    const bool isWhole = value.text().find_first_of(".eE") == std::string_view::npos;
    code = isWhole && type.find(Tag::Integer) != nullptr ? Code::OutOfRange : code;
    found = value.text().substr(0, 40);
  } else if (value.isString()) {
    code = type.find(Tag::Named) != nullptr ? Code::UnknownEnumerator : code;
    found = (code == Code::UnknownEnumerator ? "" : "the string ") + quote(value.text());
  }
  report
      .add(code, value.span(file),
           concat(quote(name), " needs ", describeFieldType(type), ", not ", found))
      .help(adviseOn(api, type, value));
}

bool staysUnique(std::string_view name, std::span<const JsonMember> members,
                 const std::function<std::string(std::string_view)>& rename) {
  // In a larger object, looking would take too long.
  constexpr std::size_t kMostKeys = 64;
  return members.size() <= kMostKeys &&
         std::ranges::count_if(members, [&](const JsonMember& member) {
           return rename(member.key.text()) == name;
         }) <= 1;
}

void reportUnknownKey(const Api& api, std::uint32_t record, const Enclosing& outer,
                      std::span<const JsonMember> siblings, const Json& key, const SourceFile& file,
                      Report& report) {
  if (report.ignores(Code::UnknownKey)) {
    return;
  }
  const std::string place = findPlaceFor(api, record, outer, key.text());
  Finding& finding =
      report.add(place.empty() ? Code::UnknownKey : Code::MisplacedKey, key.span(file),
                 concat(withArticle(api.records[record].name), " has no key ", quote(key.text()),
                        ", so this is ignored"));
  const Intended intended = intendedField(api, record, key.text());
  if (intended.help.empty()) {
    finding.help(place.empty() ? suggestOtherKey(api, record, outer, key.text()) : place);
    return;
  }
  finding.help(intended.help);
  const auto modernKey = [&](std::string_view written) {
    return api.records[record].fields.find(written) != nullptr
               ? std::string(written)
               : intendedField(api, record, written).name;
  };
  if (!intended.name.empty() && place.empty() && staysUnique(intended.name, siblings, modernKey)) {
    offerRename(finding, key.span(file), key.text(), intended.name);
  }
}

void reportRepeatedKey(const Json& key, const Json& first, const SourceFile& file, Report& report) {
  const bool isLater = key.offset() >= first.offset();
  report
      .add(Code::DuplicateKey, (isLater ? key : first).span(file),
           quote(key.text()) + " is given twice")
      .note((isLater ? first : key).span(file), "first given here");
}

}  // namespace fxdb::pipeline
