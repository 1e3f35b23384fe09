#include "pipeline/api/synonyms.h"

#include <algorithm>
#include <array>
#include <span>

#include "pipeline/api/api_reader.h"
#include "pipeline/api/load_api.h"

namespace fxdb::pipeline {
namespace {

constexpr auto kSynonymSorts =
    std::to_array<std::string_view>({"function", "member", "field", "event", "prefix"});

bool differsOnlyInStyle(std::string_view left, std::string_view right) {
  const auto fold = [](std::string_view name) {
    std::string folded = toLower(name);
    std::erase_if(folded, [](char c) { return c == '_' || c == '-'; });
    return folded;
  };
  // Most names are ruled out by their first letter.
  return equalsIgnoringCase(left.substr(0, 1), right.substr(0, 1)) && fold(left) == fold(right);
}

Intended renamedTo(const std::string& name) {
  return {name, concat("did you mean ", quote(name), "?")};
}

template <typename T>
Intended findInOtherStyle(const NamedList<T>& declarations, std::string_view written) {
  const auto fits = [written](const T& each) { return differsOnlyInStyle(each.name, written); };
  return std::ranges::count_if(declarations, fits) == 1
             ? renamedTo(std::ranges::find_if(declarations, fits)->name)
             : Intended{};
}

/// Whether a key has a name, alone or in an array.
bool listsName(const Json& rule, std::string_view key, std::string_view name) {
  const Json* names = rule.find(key);
  return names != nullptr &&
         std::ranges::any_of(
             names->isArray() ? names->items() : std::span(names, 1),
             [name](const Json& each) { return differsOnlyInStyle(each.text(), name); });
}

Intended findSynonym(const Api& api, std::string_view sort, std::string_view written,
                     std::string_view owner = {}) {
  for (const std::unique_ptr<JsonDocument>& document : api.documents) {
    const Json* rules = document->root().find("synonyms");
    for (const Json& rule : rules == nullptr ? std::span<const Json>() : rules->items()) {
      if (!listsName(rule, sort, written) || (!owner.empty() && !listsName(rule, "of", owner))) {
        continue;
      }
      if (const Json* means = rule.find("means")) {
        return renamedTo(std::string(means->text()));
      }
      if (const Json* advice = rule.find("advice")) {
        return {"", std::string(advice->text())};
      }
    }
  }
  return {};
}

/// `words` have no prefix and no `on_`.
Intended findPrefixedEvent(const Api& api, std::string_view prefix, std::string_view words) {
  const std::string key = concat("on_", words);
  Intended event = api.findHook(key) ? renamedTo(key) : findSynonym(api, "event", key);
  if (event.name.empty()) {
    return event;
  }
  if (const std::optional<Hook> hook = api.findHook(prefixedKey(event.name, prefix))) {
    return renamedTo(api.keyOf(*hook));
  }
  return {"", quote(event.name) + " takes no prefix"};
}

class SynonymChecker {
 public:
  SynonymChecker(const Api& api, const Declaration& rule) : api_(api), rule_(rule) {}

  void check() const {
    const auto* sort = std::ranges::find_if(
        kSynonymSorts, [this](std::string_view key) { return static_cast<bool>(rule_[key]); });
    if (sort == kSynonymSorts.end()) {
      rule_.fail("expected an object that says what a name is a synonym for")
          .help("give it a function, member, field, event or prefix");
      return;
    }
    for (const Declaration& name : namesIn(rule_[*sort])) {
      name.text();
    }
    if (rule_["advice"].text().empty() != static_cast<bool>(rule_["means"])) {
      rule_.fail("a synonym has either 'means' or 'advice'");
    }
    if (*sort == "member" || *sort == "field") {
      rule_.describe({*sort, "of", "means", "advice"});
      for (const Declaration& owner : namesIn(rule_.require("of"))) {
        checkOwned(*sort == "member", owner);
      }
    } else {
      rule_.describe({*sort, "means", "advice"});
      checkGlobal(*sort);
    }
  }

 private:
  static std::vector<Declaration> namesIn(const Declaration& names) {
    return names && !names.json()->isArray() ? std::vector{names} : names.items();
  }

  void checkOwned(bool isMember, const Declaration& owner) const {
    const std::uint32_t index =
        isMember ? owner.lookUp(api_.types, "type") : owner.lookUp(api_.records, "record");
    if (index != kNone && isMember) {
      rule_["means"].lookUp(api_.types[index].members, "member");
    } else if (index != kNone) {
      rule_["means"].lookUp(api_.records[index].fields, "field");
    }
  }

  void checkGlobal(std::string_view sort) const {
    const Declaration means = rule_["means"];
    if (sort == "function") {
      means.lookUp(api_.functions, "function");
    } else if (sort == "prefix") {
      means.lookUp(api_.prefixes, "prefix");
    } else if (means && !api_.findHook(means.text())) {
      means.fail("there is no event with the key " + quote(means.text()));
    }
  }

  const Api& api_;
  const Declaration& rule_;
};

}  // namespace

void considerEventKeys(const Api& api, Suggester& suggester) {
  for (std::size_t prefix = 0; prefix <= api.prefixes.size(); ++prefix) {
    for (std::size_t event = 0; event < api.events.size(); ++event) {
      const std::string candidate =
          api.keyOf({static_cast<std::uint16_t>(event), static_cast<std::uint8_t>(prefix)});
      if (api.findHook(candidate)) {
        suggester.consider(candidate);
      }
    }
  }
}

std::string toSnakeCase(std::string_view name) {
  std::string snake;
  char before = '_';
  for (const char letter : name) {
    const char lower = letter == '-' ? '_' : detail::lowerAscii(letter);
    if (letter >= 'A' && letter <= 'Z' && before >= 'a' && before <= 'z') {
      snake += '_';
    }
    snake += lower;
    before = letter;
  }
  return snake;
}

Intended intendedFunction(const Api& api, std::string_view written) {
  const Intended styled = findInOtherStyle(api.functions, written);
  return styled.name.empty() ? findSynonym(api, "function", written) : styled;
}

Intended intendedMember(const Api& api, TypeId owner, std::string_view written) {
  Intended found = findInOtherStyle(api.type(owner).members, written);
  for (TypeId type = owner; found.help.empty(); type = api.type(type).base) {
    found = findSynonym(api, "member", written, api.type(type).name);
    if (api.type(type).base == type) {
      break;
    }
  }
  return found;
}

Intended intendedField(const Api& api, std::uint32_t record, std::string_view written) {
  const Intended styled = findInOtherStyle(api.records[record].fields, written);
  return styled.name.empty() ? findSynonym(api, "field", written, api.records[record].name)
                             : styled;
}

Intended intendedEvent(const Api& api, std::string_view written) {
  if (Intended whole = findSynonym(api, "event", written); !whole.help.empty()) {
    return whole;
  }
  const std::string key = toSnakeCase(written);
  if (const std::optional<Hook> hook = api.findHook(key)) {
    return renamedTo(api.keyOf(*hook));
  }
  const std::string_view words = std::string_view(key).substr(key.starts_with("on_") ? 3 : 0);
  const std::size_t end = words.find('_');
  if (end == std::string_view::npos) {
    return {};
  }
  const std::string_view first = words.substr(0, end);
  if (api.prefixes.find(first) != nullptr) {
    return findPrefixedEvent(api, first, words.substr(end + 1));
  }
  Intended prefix = findSynonym(api, "prefix", first);
  if (prefix.name.empty()) {
    return prefix;
  }
  Intended event = findPrefixedEvent(api, prefix.name, words.substr(end + 1));
  if (event.help.empty()) {
    event.help = concat("write on_", prefix.name, "_ for on_", first, "_, and then an event");
  }
  return event;
}

void checkSynonyms(const ApiReader& reader) {
  for (const Declaration& file : reader.files()) {
    // A test checks the built-in ones, so that no build has to.
    if (!file.document().file().path().starts_with(kBuiltInFolder)) {
      for (const Declaration& rule : file["synonyms"].items()) {
        SynonymChecker(reader.api, rule).check();
      }
    }
  }
}

}  // namespace fxdb::pipeline
