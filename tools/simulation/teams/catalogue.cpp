#include "tools/simulation/teams/catalogue.h"

#include <algorithm>
#include <array>
#include <iterator>

#include "runtime/format/names.h"
#include "runtime/pack/pack_data.h"
#include "tools/simulation/input.h"

namespace fxdb::simulation::teams {
namespace {

using detail::PackAccess;

constexpr std::array kBattleKinds = {"condition", "ability", "item", "move", "clause", "species"};
/// The rest of a species' fields say nothing of how it fights, or name most of the moves.
constexpr std::array kSpeciesFields = {"primary_type",   "secondary_type", "abilities",
                                       "hidden_ability", "required_items", "required_moves",
                                       "effect",         "gigantamax_move"};

/// Adds the text, and each part of it between separators.
void addWords(std::string_view text, std::string_view separators, Words& words) {
  words.insert(detail::toId(text));
  const bool hasParts = text.find_first_of(separators) != std::string_view::npos;
  while (hasParts && !text.empty()) {
    const std::string_view part = text.substr(0, text.find_first_of(separators));
    words.insert(detail::toId(part));
    text.remove_prefix(std::min(part.size() + 1, text.size()));
  }
}

/// Gives whether the field holds anything but a default's usual false, 0 or nothing.
bool addWordsOfField(const Pack& pack, Field field, Words& words) {
  if (const std::optional<Effect> effect = field.effect()) {
    for (const fb::Callback& callback : detail::callbacksOf(*effect)) {
      words.merge(wordsOf(pack, callback));
    }
    addWordsOfField(pack, (*effect)["local_data"], words);
    return false;
  }
  if (const std::optional<std::string_view> text = field.text()) {
    words.insert(detail::toId(*text));
    return true;
  }
  bool isSet = field.boolean() == true || field.fraction().value_or(Fraction{0, 1}).numerator != 0;
  for (std::size_t position = 0; position < field.size(); ++position) {
    const std::string_view key = field.keyAt(position).text().value_or("");
    if (key != "name" && addWordsOfField(pack, field.at(position), words)) {
      addWords(key, "_", words);
      isSet = true;
    }
  }
  return isSet;
}

bool hasCallbacks(Field effect) {
  return effect.effect() && !detail::callbacksOf(*effect.effect()).empty();
}

void addOnce(std::vector<Entry>& list, std::optional<Entry> entry) {
  if (entry && std::ranges::find(list, *entry) == list.end()) {
    list.push_back(*entry);
  }
}

std::string plainestOf(const Pack& pack, const std::vector<Entry>& entries) {
  std::pair<std::size_t, std::string_view> least = {SIZE_MAX, ""};
  for (const Entry entry : entries) {
    if (!hasCallbacks(entry["effect"])) {
      least = std::min(least, {wordsOf(pack, entry).size(), entry.id()});
    }
  }
  return std::string(least.second.empty() ? entries[0].id() : least.second);
}

}  // namespace

Words wordsOf(const Pack& pack, const fb::Callback& callback) {
  const detail::PackData& data = PackAccess::data(pack);
  const fb::Sources* sources = data.root->sources();
  Words words;
  if (callback.delegate() != detail::kNone) {
    addWords(data.text(callback.delegate()), ":;", words);
  }
  if (sources == nullptr || callback.script() == detail::kNone) {
    return words;
  }
  const fb::Range& tree = sources->scripts()->Get(callback.script())->tree();
  for (const fb::TreeNode& node : detail::slice(detail::spanOf(sources->nodes()), tree)) {
    if (node.text() != detail::kNone) {
      addWords(data.text(node.text()), ":", words);
    }
  }
  words.erase("");
  return words;
}

Words wordsOf(const Pack& pack, Entry entry) {
  Words words;
  if (entry.kind() == "species") {
    for (const char* field : kSpeciesFields) {
      addWordsOfField(pack, entry[field], words);
    }
    // The engine gives a Mon the condition of each of its types.
    for (const char* field : {"primary_type", "secondary_type"}) {
      words.insert(entry[field] ? detail::toId(entry[field].text().value_or("")) + "type" : "");
    }
  } else {
    addWordsOfField(pack, entry.fields(), words);
  }
  words.erase("");
  return words;
}

bool canBeGiven(Entry entry) {
  if (entry.kind() == "move") {
    return !entry["flags"].contains("Z") && !entry["flags"].contains("Max");
  }
  return entry.kind() == "ability" || entry.kind() == "item" || entry.kind() == "species";
}

Catalogue::Catalogue(const Pack& content) : pack(content) {
  for (const char* kind : kBattleKinds) {
    for (const Entry entry : pack.entries(kind)) {
      const Words words = wordsOf(pack, entry);
      index(entry, words);
      shelve(entry, words);
    }
  }
  if (species.empty()) {
    species = pack.entries("species");
  }
  if (moves.empty()) {
    moves = pack.entries("move");
  }
  if (species.empty() || abilities.empty() || moves.empty()) {
    throw core::BadInput("no team can be made: the content needs a species, an ability and a move");
  }
  if (attacks.empty()) {
    attacks = moves;
  }
  followAliases();
  groupMoves();
  plainAbility = plainestOf(pack, abilities);
  plainAttack = plainestOf(pack, attacks);
}

std::span<const Entry> Catalogue::usersOf(std::string_view word) const {
  const auto found = users_.find(word);
  return found == users_.end() ? std::span<const Entry>() : found->second;
}

std::vector<Entry> Catalogue::named(std::string_view word) const {
  std::vector<Entry> entries;
  for (const char* kind : kBattleKinds) {
    addOnce(entries, pack.find(kind, word));
  }
  return entries;
}

void Catalogue::index(Entry entry, const Words& words) {
  for (const std::string& word : words) {
    users_[word].push_back(entry);
  }
}

void Catalogue::shelve(Entry entry, const Words& words) {
  const std::string_view kind = entry.kind();
  const std::string_view family = entry["condition_type"].text().value_or("");
  if (kind == "move") {
    shelveMove(entry);
  } else if (kind == "ability") {
    abilities.push_back(entry);
  } else if (kind == "species" && entry["battle_only_forme"].boolean() != true) {
    species.push_back(entry);
  } else if (kind == "clause" && hasCallbacks(entry["effect"])) {
    clauses.push_back(entry);
  } else if (family == "Weather") {
    addOnce(weathers, entry);
  } else if (family == "Status" && !words.contains("effectstate")) {
    carriedStatuses.push_back(entry);
  }
  if (kind == "item" && entry["target"]) {
    bagItems.push_back(entry);
  }
  const bool isOnlyForBag = entry["target"] && !entry["flags"].contains("Berry");
  if (kind == "item" && !isOnlyForBag &&
      (hasCallbacks(entry["effect"]) || words.contains("into"))) {
    heldItems.push_back(entry);
  }
}

void Catalogue::shelveMove(Entry move) {
  if (!canBeGiven(move) || move["pp"].integer() == 0) {
    return;
  }
  moves.push_back(move);
  if (move["base_power"].integer() > 0) {
    attacks.push_back(move);
  }
  for (const auto& [field, list] : {std::pair("weather", &weathers), {"terrain", &terrains}}) {
    const std::optional<std::string_view> id = move["hit_effect"][field].text();
    const std::vector<Entry> found = id ? named(*id) : std::vector<Entry>();
    if (!found.empty()) {
      addOnce(*list, found[0]);
    }
  }
}

void Catalogue::followAliases() {
  const detail::PackData& data = PackAccess::data(pack);
  for (const fb::Alias& alias : detail::spanOf(data.root->aliases())) {
    const std::span<const Entry> found = usersOf(data.text(alias.name()));
    for (const Entry user : std::vector(found.begin(), found.end())) {
      addOnce(users_[std::string(data.text(alias.target()))], user);
    }
  }
}

void Catalogue::groupMoves() {
  const auto isMoveToGive = [](Entry entry) { return entry.kind() == "move" && canBeGiven(entry); };
  for (const auto& [word, users] : users_) {
    std::vector<Entry> group;
    std::ranges::copy_if(users, std::back_inserter(group), isMoveToGive);
    if (group.size() > 1) {
      moveGroups.push_back(std::move(group));
    }
  }
}

}  // namespace fxdb::simulation::teams
