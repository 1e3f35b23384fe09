#pragma once

// What the code of a spell and its scheduler agree on. Packs store all of these numbers.

#include <array>
#include <cstdint>
#include <string_view>

namespace fxdb::detail {

/// Where a script starts. Higher numbers are its own sections and choice points.
enum class SpellPlace : std::uint8_t { Main, Invocation, Nothing };

/// What a script returns.
enum class SpellExit : std::uint8_t { Done, End, Abort };

enum class SpellSelection : std::uint8_t { Player, Monster, Entity, Target, Spell, Npc };
inline constexpr std::array<std::string_view, 6> kSpellSelections = {"PC",     "MOB",   "ENTITY",
                                                                     "TARGET", "SPELL", "NPC"};

/// In the order of spells::Direction.
inline constexpr std::array<std::string_view, 8> kSpellDirections = {"S", "SW", "W", "NW",
                                                                     "N", "NE", "E", "SE"};

// The API declares the library under these prefixes, apart from the language's own steps.
inline constexpr std::string_view kSpellFunction = "spell.function.";
inline constexpr std::string_view kSpellOperation = "spell.operation.";
inline constexpr std::string_view kSpellOperator = "spell.operator.";

/// How many procedures may run inside one another.
inline constexpr std::size_t kMaxSpellCalls = 64;

}  // namespace fxdb::detail
