#include "pipeline/content/content.h"

#include <algorithm>
#include <numeric>

#include "pipeline/base/utf8.h"
#include "pipeline/diagnostics/suggest.h"

namespace fxdb::pipeline {

Content::Content(const Api& vocabulary)
    : api(vocabulary),
      allKinds(api.kinds.size()),
      defaults(api.records.size()),
      tables(api.tables.size()),
      effects(1) {
  std::iota(allKinds.begin(), allKinds.end(), 0);
}

Symbol Content::followAliases(Symbol id) const {
  const auto end = aliasEnds.find(id);
  return end == aliasEnds.end() ? id : end->second;
}

std::uint32_t Content::findEntry(std::uint32_t kind, Symbol id) const {
  const auto found = entryIndex.find(keyOf(kind, followAliases(id)));
  return found == entryIndex.end() ? kNone : found->second;
}

std::string Content::nameOf(const EntrySource& entry) const {
  return concat(api.kinds[entry.kind].name, ":", strings[entry.id]);
}

bool Content::names(std::uint32_t lookup, Symbol id) const {
  const auto hasKind = [&](std::uint32_t kind) { return findEntry(kind, id) != kNone; };
  return hasUnreadFile || std::ranges::any_of(kindsOf(lookup), hasKind) || localIds.contains(id);
}

std::string Content::describeDangling(std::uint32_t lookup, std::string_view name) const {
  return concat("there is no ", lookup == kNone ? "entry" : api.lookups[lookup].name, " ",
                quote(name));
}

std::string Content::adviseOnDangling(std::uint32_t lookup, std::string_view id) const {
  for (const std::uint32_t kind : allKinds) {
    if (findEntry(kind, strings.find(id)) != kNone) {
      return concat("it is ", withArticle(api.kinds[kind].name));
    }
  }
  return suggestId(kindsOf(lookup), id);
}

std::string Content::suggestId(std::span<const std::uint32_t> kinds, std::string_view id) const {
  // Each search visits every entry, so without a limit a build's time would grow as a square.
  constexpr std::size_t kMostSuggestions = 100;
  if (++idSuggestions > kMostSuggestions) {
    return "";
  }
  while (idCharacters.size() < entries.size()) {
    idCharacters.push_back(Suggester::charactersIn(strings[entries[idCharacters.size()].id]));
  }
  Suggester suggester(id);
  for (std::size_t index = 0; index < entries.size(); ++index) {
    if (std::ranges::find(kinds, entries[index].kind) != kinds.end()) {
      suggester.consider(strings[entries[index].id], idCharacters[index]);
    }
  }
  return suggester.help();
}

std::vector<std::uint32_t> Content::sortedEntries() const {
  std::vector<std::uint32_t> sorted;
  for (std::uint32_t index = 0; index < entries.size(); ++index) {
    if (entries[index].fields != Datum()) {
      sorted.push_back(index);
    }
  }
  std::ranges::sort(sorted, {}, [this](std::uint32_t index) {
    return std::pair(entries[index].kind, strings[entries[index].id]);
  });
  return sorted;
}

void Content::dropEffects(std::uint32_t first, std::uint32_t end) {
  for (std::uint32_t index = first; index < end; ++index) {
    effects[index].dropped = true;
  }
}

}  // namespace fxdb::pipeline
