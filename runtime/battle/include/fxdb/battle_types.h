#pragma once

#include <array>
#include <cstddef>
#include <cstdint>

// The enumerations that scripts see list their values in the order of the battle API.

namespace fxdb::battle {

// clang-format off
enum class Type : std::uint8_t {
  Normal, Fighting, Flying, Poison, Ground, Rock, Bug, Ghost, Steel, Fire,
  Water, Grass, Electric, Psychic, Ice, Dragon, Dark, Fairy, None, Stellar,
};

/// A row raises one stat and a column lowers one: Attack, Defense, Sp. Atk, Sp. Def, Speed.
enum class Nature : std::uint8_t {
  Hardy,  Lonely, Adamant, Naughty, Brave,
  Bold,   Docile, Impish,  Lax,     Relaxed,
  Modest, Mild,   Bashful, Rash,    Quiet,
  Calm,   Gentle, Careful, Quirky,  Sassy,
  Timid,  Hasty,  Jolly,   Naive,   Serious,
};

enum class MoveTarget : std::uint8_t {
  AdjacentAlly, AdjacentAllyOrUser, AdjacentFoe, All, AllAdjacent, AllAdjacentAllies,
  AllAdjacentFoes, Allies, AlliesExceptUser, AllySide, AllyTeam, Any, Field, FoeSide, Normal,
  RandomNormal, Scripted, User,
};
// clang-format on

enum class Gender : std::uint8_t { Unknown, Female, Male };
enum class Stat : std::uint8_t { Hp, Atk, Def, SpA, SpD, Spe };
enum class Boost : std::uint8_t { Atk, Def, SpA, SpD, Spe, Accuracy, Evasion };
enum class BattleType : std::uint8_t { Singles, Doubles, Triples, Multi };
enum class Environment : std::uint8_t { Normal, Cave, Sand, Water, Ice, Sky, Grass, Volcano };
enum class TimeOfDay : std::uint8_t { Day, Morning, Evening, Night };
enum class Encounter : std::uint8_t { Normal, Fishing };

/// One number for each value of an enumeration.
template <typename Key, typename Number, std::size_t Size>
struct Table : std::array<Number, Size> {
  Number& operator[](Key key) { return this->data()[static_cast<std::size_t>(key)]; }
  Number operator[](Key key) const { return this->data()[static_cast<std::size_t>(key)]; }
};

using Stats = Table<Stat, std::uint16_t, 6>;
using Boosts = Table<Boost, std::int8_t, 7>;

/// The things that a player may do once in a battle, along with a move.
struct Mechanics {
  bool mega = false;
  bool zMove = false;
  bool ultraBurst = false;
  bool dynamax = false;
  bool tera = false;

  friend bool operator==(const Mechanics&, const Mechanics&) = default;
};

}  // namespace fxdb::battle
