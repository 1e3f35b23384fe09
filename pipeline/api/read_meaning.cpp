// The parts of `meaning` that say who hears what.

#include <algorithm>
#include <set>

#include "pipeline/api/meaning_reader.h"

namespace fxdb::pipeline {
namespace {

std::uint8_t readPrefix(const Api& api, const Declaration& where, std::string_view name) {
  const std::uint32_t index =
      name.empty() ? kNone : lookUpPart(where, name, api.prefixes, "prefix");
  return static_cast<std::uint8_t>(index == kNone ? 0 : index + 1);
}

void readAudience(MeaningReader& reader, const Declaration& declaration) {
  Meaning& meaning = reader.meaning;
  Audience audience{declaration.describe({"hearers", "like", "except", "events"})};
  audience.hearers.resize(reader.api.prefixes.size() + 1);
  if (const std::uint32_t like = declaration["like"].lookUp(meaning.audiences, "earlier audience");
      like != kNone) {
    audience.hearers = meaning.audiences[like].hearers;
  }
  for (const Declaration& sorts : declaration["hearers"].members()) {
    const std::uint8_t prefix = readPrefix(reader.api, sorts, sorts.name());
    audience.hearers[prefix] |= reader.sortsIn(sorts);
  }
  const SortSet deaf = reader.sortsIn(declaration["except"]);
  for (SortSet& hearers : audience.hearers) {
    hearers &= ~deaf;
  }
  for (const Declaration& name : declaration["events"].items()) {
    if (const std::uint32_t event = name.lookUp(reader.api.events, "event"); event != kNone) {
      meaning.audiencesOfEvent[event] |= bitAt(meaning.audiences.size());
    }
  }
  meaning.audiences.add(std::move(audience));
}

void readAdvice(MeaningReader& reader) {
  Meaning& meaning = reader.meaning;
  for (const Declaration& group : reader.items("alike")) {
    group.describe({"keys", "exact", "prefixes"});
    meaning.alikeKeys.push_back({reader.hooksIn(group["keys"]), group["exact"].flag()});
    std::vector<std::uint8_t>& prefixes = meaning.alikePrefixes.emplace_back();
    for (const Declaration& prefix : group["prefixes"].items()) {
      prefixes.push_back(readPrefix(reader.api, prefix, prefix.text()));
    }
  }
  for (const Declaration& unset : reader.items("unset")) {
    unset.describe({"variable", "sorts", "keys", "help"});
    meaning.unsetVariables.push_back({unset.require("variable").text(),
                                      reader.sortsIn(unset.require("sorts")),
                                      reader.hooksIn(unset["keys"]), unset["help"].text()});
  }
}

void readFixedIds(MeaningReader& reader) {
  for (const Declaration& group : reader.items("fixed_ids")) {
    group.describe({"of", "ids"});
    const std::uint32_t kind = group.require("of").lookUp(reader.api.kinds, "kind");
    for (const Declaration& id : group.require("ids").items()) {
      reader.meaning.fixedIds.emplace_back(kind, toId(id.text()));
    }
  }
}

}  // namespace

MeaningReader::MeaningReader(ApiReader& reader, Meaning& result)
    : api(reader.api), meaning(result) {
  for (const Declaration& file : reader.files()) {
    if (const Declaration section = file["meaning"]) {
      section.describe({"sorts", "sort_sets", "effects", "audiences", "alike", "unset", "values",
                        "rules", "fixed_ids"});
      sections_.push_back(section);
    }
  }
}

std::vector<Declaration> MeaningReader::items(std::string_view part) const {
  std::vector<Declaration> all;
  for (const Declaration& section : sections_) {
    const std::vector<Declaration> own = section[part].items();
    all.insert(all.end(), own.begin(), own.end());
  }
  return all;
}

std::vector<Declaration> MeaningReader::members(std::string_view part) const {
  std::vector<Declaration> all;
  std::set<std::string> names;
  for (const Declaration& section : sections_) {
    for (const Declaration& member : section[part].members()) {
      if (!names.insert(member.name()).second) {
        member.fail(quote(member.name()) + " is declared twice");
      } else if (ApiReader::isWithinLimit(member, all.size() + 1, kMaxInSet, part)) {
        all.push_back(member);
      }
    }
  }
  return all;
}

void MeaningReader::readSorts() {
  for (const Declaration& sort : members("sorts")) {
    meaning.sorts.add(sort.describe({}));
  }
  for (const Declaration& set : members("sort_sets")) {
    sortSets_.add({{"@" + set.name(), ""}, sortsIn(set)});
  }
}

SortSet MeaningReader::sortsIn(const Declaration& list) const {
  SortSet sorts = 0;
  for (const Declaration& item : list.items()) {
    if (item.json()->text().starts_with('@')) {
      const std::uint32_t set = item.lookUp(sortSets_, "earlier set of sorts");
      sorts |= set == kNone ? 0 : sortSets_[set].sorts;
    } else {
      sorts |= bitAt(item.lookUp(meaning.sorts, "sort"));
    }
  }
  return sorts;
}

std::vector<Hook> MeaningReader::hooksIn(const Declaration& list) const {
  std::vector<Hook> hooks;
  for (const Declaration& key : list.items()) {
    if (const std::optional<Hook> hook = api.findHook(key.text())) {
      hooks.push_back(*hook);
    } else {
      key.fail("this is not the key of a callback");
    }
  }
  return hooks;
}

void readMeaning(ApiReader& reader) {
  const auto meaning = std::make_shared<Meaning>();
  reader.api.meaning = meaning;
  meaning->audiencesOfEvent.resize(reader.api.events.size());
  MeaningReader parts(reader, *meaning);
  parts.readSorts();
  for (const Declaration& audience : parts.members("audiences")) {
    readAudience(parts, audience);
  }
  readAdvice(parts);
  readFixedIds(parts);
  readValueMeanings(parts);
  readRecordRules(parts);
}

}  // namespace fxdb::pipeline
