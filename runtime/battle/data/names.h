#pragma once

// How the engine's enumerations are spelled in logs, set-up files and the API.

#include <array>
#include <optional>
#include <string_view>

#include "runtime/battle/data/move_data.h"
#include "runtime/format/names.h"

namespace fxdb::battle::core {

/// The rules that need no clause.
inline constexpr auto kBuiltInRules = std::to_array<std::string_view>(
    {"teampreview",  "bagitems",    "primalreversion",  "megaevolution",  "zmoves",
     "ultraburst",   "dynamax",     "terastallization", "playersperside", "pickedteamsize",
     "minteamsize",  "maxteamsize", "maxmovecount",     "minlevel",       "maxlevel",
     "defaultlevel", "forcelevel",  "adjustleveldown",  "evlimit",        "adjacencyreach",
     "obediencecap"});
/// So many of them, from the first, take no value. The rest take a number.
inline constexpr std::size_t kBuiltInSwitches = 8;

/// The word before a condition's name in the log, for each value of the API's `condition_type`.
inline constexpr std::array<const char*, 7> kConditionLogPrefixes = {
    nullptr, nullptr, "status", "weather", "type", "zpower", "condition"};

template <typename Enum>
struct Spelling;

template <>
struct Spelling<Type> {
  static constexpr auto kNames =
      std::to_array({"Normal", "Fighting", "Flying", "Poison", "Ground", "Rock",     "Bug",
                     "Ghost",  "Steel",    "Fire",   "Water",  "Grass",  "Electric", "Psychic",
                     "Ice",    "Dragon",   "Dark",   "Fairy",  "None",   "Stellar"});
};
template <>
struct Spelling<Nature> {
  static constexpr auto kNames = std::to_array(
      {"Hardy",   "Lonely", "Adamant", "Naughty", "Brave", "Bold",  "Docile", "Impish", "Lax",
       "Relaxed", "Modest", "Mild",    "Bashful", "Rash",  "Quiet", "Calm",   "Gentle", "Careful",
       "Quirky",  "Sassy",  "Timid",   "Hasty",   "Jolly", "Naive", "Serious"});
};
template <>
struct Spelling<MoveTarget> {
  static constexpr auto kNames = std::to_array(
      {"AdjacentAlly", "AdjacentAllyOrUser", "AdjacentFoe", "All", "AllAdjacent",
       "AllAdjacentAllies", "AllAdjacentFoes", "Allies", "AlliesExceptUser", "AllySide", "AllyTeam",
       "Any", "Field", "FoeSide", "Normal", "RandomNormal", "Scripted", "User"});
};
template <>
struct Spelling<Gender> {
  static constexpr auto kNames = std::to_array({"U", "F", "M"});
};
template <>
struct Spelling<Stat> {
  static constexpr auto kNames = std::to_array({"hp", "atk", "def", "spa", "spd", "spe"});
};
template <>
struct Spelling<Boost> {
  static constexpr auto kNames = std::to_array({"atk", "def", "spa", "spd", "spe", "acc", "eva"});
};
template <>
struct Spelling<BattleType> {
  static constexpr auto kNames = std::to_array({"Singles", "Doubles", "Triples", "Multi"});
};
template <>
struct Spelling<Environment> {
  static constexpr auto kNames =
      std::to_array({"Normal", "Cave", "Sand", "Water", "Ice", "Sky", "Grass", "Volcano"});
};
template <>
struct Spelling<TimeOfDay> {
  static constexpr auto kNames = std::to_array({"Day", "Morning", "Evening", "Night"});
};
template <>
struct Spelling<Encounter> {
  static constexpr auto kNames = std::to_array({"Normal", "Fishing"});
};
template <>
struct Spelling<Category> {
  static constexpr auto kNames = std::to_array({"Physical", "Special", "Status"});
};
template <>
struct Spelling<Verdict> {
  static constexpr auto kNames =
      std::to_array({"fail", "stopfail", "stopreportfail", "stop", "skip", "advance"});
};

template <typename Enum>
constexpr const char* spell(Enum value) {
  return Spelling<Enum>::kNames[indexOf(value)];
}

/// In any case.
template <typename Enum>
constexpr std::optional<Enum> parse(std::string_view text) {
  for (std::size_t index = 0; index < Spelling<Enum>::kNames.size(); ++index) {
    if (detail::equalsIgnoringCase(text, Spelling<Enum>::kNames[index])) {
      return static_cast<Enum>(index);
    }
  }
  return std::nullopt;
}

/// Whether a number that a game cast to the enumeration is one of its values.
template <typename Enum>
constexpr bool isKnown(Enum value) {
  return indexOf(value) < Spelling<Enum>::kNames.size();
}

}  // namespace fxdb::battle::core
