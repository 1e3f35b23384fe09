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

void Content::adviseOnDangling(std::uint32_t lookup, std::string_view id, Finding& finding) const {
  const Symbol symbol = strings.find(id);
  const auto kind = std::ranges::find_if(
      allKinds, [&](std::uint32_t each) { return findEntry(each, symbol) != kNone; });
  finding.help(kind == allKinds.end() ? suggestId(kindsOf(lookup), id)
                                      : concat("it is ", withArticle(api.kinds[*kind].name)));
  noteRemoval(kindsOf(lookup), symbol, finding);
}

std::string Content::suggestId(std::span<const std::uint32_t> kinds, std::string_view id) const {
  if (++idSuggestions > kMostIdSuggestions) {
    return "";
  }
  while (idCharacters.size() < entries.size()) {
    idCharacters.push_back(Suggester::charactersIn(strings[entries[idCharacters.size()].id]));
  }
  Suggester suggester(id);
  for (std::size_t index = 0; index < entries.size(); ++index) {
    if (std::ranges::find(kinds, entries[index].kind) != kinds.end() && !entries[index].isGone) {
      suggester.consider(strings[entries[index].id], idCharacters[index]);
    }
  }
  return suggester.help();
}

void Content::noteRemoval(std::span<const std::uint32_t> kinds, Symbol id, Finding& finding) const {
  auto found = removals.find(keyOf(kNone, followAliases(id)));
  for (const std::uint32_t kind : kinds) {
    found = found == removals.end() ? removals.find(keyOf(kind, followAliases(id))) : found;
  }
  if (found != removals.end()) {
    finding.note(found->second, "it is removed here")
        .help("a mod removes it, so that mod must also change what names it");
  }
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
