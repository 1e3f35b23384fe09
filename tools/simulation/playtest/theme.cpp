#include "tools/simulation/playtest/theme.h"

#include <algorithm>
#include <initializer_list>

#include "runtime/format/names.h"

namespace fxdb::simulation::playtest {
namespace {

/// Each run of the key's words: `on_after_take_item` gives `takeitem`, a function that causes it.
void addRunsOfKey(std::string_view key, teams::Words& words) {
  for (std::size_t start = 0; start < key.size(); ++start) {
    if (start > 0 && key[start - 1] != '_') {
      continue;
    }
    for (std::size_t end = start + 1; end <= key.size(); ++end) {
      if (end == key.size() || key[end] == '_') {
        words.insert(detail::toId(key.substr(start, end - start)));
      }
    }
  }
}

bool mentionsAny(const teams::Words& words, std::initializer_list<std::string_view> stems) {
  return std::ranges::any_of(stems, [&](std::string_view stem) {
    return std::ranges::any_of(
        words, [&](const std::string& word) { return word.find(stem) != std::string::npos; });
  });
}

/// A word that very many entries have, such as `target`, tells nothing about any of them.
constexpr std::size_t kMostUsersOfTellingWord = 400;

}  // namespace

Theme themeOf(const teams::Catalogue& catalogue, const Probe& probe) {
  Theme theme{probe.entry};
  teams::Words words = teams::wordsOf(catalogue.pack, *probe.callback);
  addRunsOfKey(probe.key, words);
  words.emplace(probe.entry.id());
  for (const std::string& word : words) {
    const std::span<const Entry> users = catalogue.usersOf(word);
    const auto isOther = [&](Entry user) { return user != probe.entry; };
    if (users.size() <= kMostUsersOfTellingWord && std::ranges::any_of(users, isOther)) {
      theme.related.push_back(users);
    }
  }
  // What its other callbacks wait for may be what leads to this one.
  teams::Words wider = teams::wordsOf(catalogue.pack, probe.entry);
  for (const teams::Words* list : {&words, &wider}) {
    for (const std::string& word : *list) {
      const std::vector<Entry> named = catalogue.named(word);
      theme.named.insert(theme.named.end(), named.begin(), named.end());
    }
  }
  std::erase(theme.named, probe.entry);
  theme.isWild = probe.entry["flags"].contains("Ball") ||
                 mentionsAny(words, {"catch", "escape", "experience", "evyield", "friendship"});
  theme.needsMechanics =
      (probe.entry.kind() == "move" && !teams::canBeGiven(probe.entry)) ||
      probe.entry["battle_only_forme"].boolean() == true ||
      mentionsAny(words, {"mega", "primal", "zmove", "zpower", "dynamax", "terast", "teratype"});
  return theme;
}

}  // namespace fxdb::simulation::playtest
