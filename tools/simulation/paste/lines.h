#pragma once

// What the reader and the writer of pastes must agree on.

#include <array>
#include <cstdint>
#include <string_view>

namespace fxdb::simulation::paste {

// What Showdown assumes where a paste is silent.
inline constexpr std::uint8_t kDefaultLevel = 100;
inline constexpr std::uint8_t kDefaultIv = 31;
inline constexpr std::uint8_t kDefaultHappiness = 255;
inline constexpr std::uint8_t kDefaultDynamaxLevel = 10;
/// The id of the move with which the default happiness is 0.
inline constexpr std::string_view kUnhappyMove = "frustration";
/// The move that may be followed by its type.
inline constexpr std::string_view kTypedMove = "Hidden Power";
inline constexpr std::string_view kNoItem = "noitem";
inline constexpr std::string_view kHeaderMark = "===";

/// By Stat.
inline constexpr auto kStatLabels =
    std::to_array<std::string_view>({"HP", "Atk", "Def", "SpA", "SpD", "Spe"});

/// A line of the form `Label: value`.
struct Detail {
  enum class Kind : std::uint8_t { Name, Level, Byte, Flag, Type, Nature, Evs, Ivs };

  std::string_view label;
  /// In a battle file.
  std::string_view key;
  Kind kind;
};

inline constexpr auto kDetails = std::to_array<Detail>({
    {"Ability", "ability", Detail::Kind::Name},
    {"Trait", "ability", Detail::Kind::Name},
    {"Level", "level", Detail::Kind::Level},
    {"Shiny", "shiny", Detail::Kind::Flag},
    {"Happiness", "friendship", Detail::Kind::Byte},
    {"Pokeball", "ball", Detail::Kind::Name},
    {"Hidden Power", "hidden_power_type", Detail::Kind::Type},
    {"Dynamax Level", "dynamax_level", Detail::Kind::Byte},
    {"Gigantamax", "gigantamax_factor", Detail::Kind::Flag},
    {"Tera Type", "tera_type", Detail::Kind::Type},
    {"Nature", "nature", Detail::Kind::Nature},
    {"EVs", "evs", Detail::Kind::Evs},
    {"IVs", "ivs", Detail::Kind::Ivs},
});

// A view that these give lies within the one that they take, so that it still has a place.

/// Also of the no-break spaces of web pages, and the byte order marks of files that were joined.
std::string_view trim(std::string_view text);
/// Takes what comes before the separator off the text, with the separator, and trims it.
std::string_view takePart(std::string_view& text, char separator);

/// Null unless the line starts with a known label and a colon.
const Detail* detailOf(std::string_view line);
/// The length of the dash that starts a move's line, or 0.
std::size_t bulletLength(std::string_view line);
/// The `Bold` of `Bold Nature`, or empty.
std::string_view natureIn(std::string_view line);
/// Whether a line cannot be a Mon's first, even after a blank one.
bool continuesMon(std::string_view line);

bool startsAsJson(std::string_view text);
/// Whether it has a line that only a paste would have.
bool looksLikePaste(std::string_view text);

}  // namespace fxdb::simulation::paste
