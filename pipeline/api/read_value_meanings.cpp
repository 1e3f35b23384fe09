// The part of `meaning` that says what numbers and ids stand for, and where.

#include <algorithm>

#include "pipeline/api/meaning_reader.h"

namespace fxdb::pipeline {
namespace {

ValueMeaning readValueMeaning(const MeaningReader& reader, const Declaration& declaration) {
  ValueMeaning value{declaration.describe(
      {"help", "min", "max", "whole", "not", "ascends", "lookup", "names", "puts", "raises",
       "fields", "parameters", "returns", "reads", "writes", "inputs", "results"})};
  value.bit = bitAt(reader.meaning.values.size());
  value.help = declaration["help"].text();
  value.min = static_cast<double>(declaration["min"].integer(INT64_MIN));
  value.max = static_cast<double>(declaration["max"].integer(INT64_MAX));
  value.isWhole = declaration["whole"].flag();
  for (const Declaration& number : declaration["not"].items()) {
    value.excluded.push_back(static_cast<double>(number.integer(0)));
  }
  value.ascends = declaration["ascends"].flag();
  const Declaration puts = declaration["puts"];
  value.puts = static_cast<bool>(puts);
  value.sorts = value.puts ? bitAt(puts.lookUp(reader.meaning.sorts, "sort"))
                           : reader.sortsIn(declaration["names"]);
  const Declaration lookup =
      value.sorts == 0 ? declaration["lookup"] : declaration.require("lookup");
  value.lookup = lookup.lookUp(reader.api.lookups, "kind or lookup");
  for (const Declaration& audience : declaration["raises"].items()) {
    value.raises |= bitAt(audience.lookUp(reader.meaning.audiences, "audience"));
  }
  return value;
}

/// Points the types that a value's lists name to that value.
class PlaceMarker {
 public:
  PlaceMarker(Api& api, const ValueMeaning& value) : api_(api), value_(value) {}

  void markAll(const Declaration& declaration) {
    for (const Declaration& place : declaration["fields"].items()) {
      markField(place);
    }
    for (const Declaration& place : declaration["parameters"].items()) {
      if (ApiFunction* function = findOwner(place, api_.functions, "function")) {
        markAmong(place, function->parameters, "parameter");
      }
    }
    for (const Declaration& place : declaration["inputs"].items()) {
      if (ApiEvent* event = findOwner(place, api_.events, "event")) {
        markAmong(place, event->arguments, "variable or input");
      }
    }
    markResults(declaration["returns"], api_.functions, "function");
    markResults(declaration["results"], api_.events, "event");
    markMembers(declaration["reads"], &ApiMember::type);
    markMembers(declaration["writes"], &ApiMember::accepts);
  }

 private:
  static std::string_view partOf(const Declaration& place) {
    const std::string_view text = place.json()->text();
    const std::size_t dot = text.find('.');
    return dot == std::string_view::npos ? "" : text.substr(dot + 1);
  }

  template <typename T>
  static T* findOwner(const Declaration& place, NamedList<T>& list, std::string_view what) {
    const std::string text = place.text();
    const std::uint32_t index = lookUpPart(place, text.substr(0, text.find('.')), list, what);
    return index == kNone ? nullptr : &list[index];
  }

  void mark(const Declaration& place, TypeExpression& type) const {
    if (type.meaning != nullptr && type.meaning != &value_) {
      place.fail("this already stands for " + quote(type.meaning->name));
    }
    type.meaning = &value_;
    for (Alternative& alternative : type.alternatives) {
      if (!alternative.arguments.empty()) {
        mark(place, alternative.arguments.back());
      }
    }
  }

  void markField(const Declaration& place) {
    ApiRecord* record = findOwner(place, api_.records, "record or kind");
    const std::uint32_t field =
        record == nullptr ? kNone : lookUpPart(place, partOf(place), record->fields, "field");
    if (field != kNone) {
      mark(place, record->fields[field].type);
    }
  }

  template <typename T>
  void markAmong(const Declaration& place, std::vector<T>& all, std::string_view what) const {
    const auto found = std::ranges::find(all, partOf(place), &T::name);
    if (found == all.end()) {
      place.fail(concat("there is no ", what, " ", quote(partOf(place))));
    } else {
      mark(place, found->type);
    }
  }

  template <typename T>
  void markResults(const Declaration& places, NamedList<T>& list, std::string_view what) const {
    for (const Declaration& place : places.items()) {
      if (const std::uint32_t index = place.lookUp(list, what); index != kNone) {
        mark(place, list[index].result);
      }
    }
  }

  void markMembers(const Declaration& places, TypeExpression ApiMember::* which) {
    for (const Declaration& place : places.items()) {
      const ApiType* owner = findOwner(place, api_.types, "type");
      if (owner == nullptr || lookUpPart(place, partOf(place), owner->members, "member") == kNone) {
        continue;
      }
      // Types that extend it have their own copies of its members.
      for (std::size_t index = 0; index < api_.types.size(); ++index) {
        ApiType& type = api_.types[index];
        if (&type == owner || owner->descendants[index + detail::kFirstNamedType]) {
          markMember(place, type.members, which);
        }
      }
    }
  }

  void markMember(const Declaration& place, NamedList<ApiMember>& members,
                  TypeExpression ApiMember::* which) const {
    if (const std::uint32_t member = members.indexOf(partOf(place)); member != kNone) {
      mark(place, members[member].*which);
    }
  }

  Api& api_;
  const ValueMeaning& value_;
};

}  // namespace

void readValueMeanings(MeaningReader& reader) {
  const std::vector<Declaration> declarations = reader.members("values");
  for (const Declaration& declaration : declarations) {
    reader.meaning.values.add(readValueMeaning(reader, declaration));
  }
  // Only now do they stay where they are.
  for (std::size_t index = 0; index < declarations.size(); ++index) {
    PlaceMarker(reader.api, reader.meaning.values[index]).markAll(declarations[index]);
  }
}

}  // namespace fxdb::pipeline
