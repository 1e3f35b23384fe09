#pragma once

#include <array>
#include <cstdint>
#include <map>
#include <optional>
#include <string>
#include <vector>

#include "fxdb/battle_types.h"
#include "fxdb/machine.h"

// What a battle is made from. Content is named by name or id; aliases are followed.

namespace fxdb::battle {

struct MonSetup {
  std::string name = {};
  std::string species = {};
  std::string ability = {};
  std::vector<std::string> moves = {};
  /// 0 takes the level from `experience`.
  std::uint8_t level = 0;
  std::optional<std::string> item = {};
  Nature nature = Nature::Hardy;
  Gender gender = Gender::Unknown;
  Stats evs = {};
  Stats ivs = {};
  /// One for each move, from 0 to 3.
  std::vector<std::uint8_t> ppBoosts = {};
  std::optional<Nature> trueNature = {};
  std::uint32_t experience = 0;
  std::uint8_t friendship = 0;
  std::uint8_t dynamaxLevel = 0;
  bool shiny = false;
  bool differentOriginalTrainer = false;
  bool gigantamaxFactor = false;
  std::optional<std::string> ball = {};
  std::optional<Type> hiddenPowerType = {};
  std::optional<Type> teraType = {};

  // What it carries over from an earlier battle. It is in full health by default.
  std::optional<std::uint16_t> hp = {};
  std::vector<std::uint8_t> pp = {};
  std::optional<std::string> status = {};
};

struct Team {
  std::vector<MonSetup> members = {};
  std::map<std::string, std::uint16_t> bag = {};
};

struct Role {
  /// Only a protagonist gains experience.
  enum class Kind : std::uint8_t { Trainer, Protagonist, Wild };

  Kind kind = Kind::Trainer;
  // These are for a wild player.
  bool catchable = false;
  bool escapable = false;
  bool canEscape = false;
  Encounter encounter = Encounter::Normal;
};

struct PlayerOptions {
  bool hasAffection = false;
  /// An item can be used only while the bag has one.
  bool hasStrictBag = false;
  /// The part of the experience that goes to Mons that did not fight.
  std::optional<Fraction> experienceShare = {};
  std::optional<Fraction> experienceModifier = {};
  std::uint32_t monsCaught = 0;
  /// What this player may not do although the rules allow it.
  Mechanics barred = {};
};

struct PlayerSetup {
  /// Starts with a letter, and has no comma.
  std::string id = {};
  std::string name = {};
  Team team = {};
  Role role = {};
  PlayerOptions options = {};
  /// The species that the player has registered.
  std::vector<std::string> dex = {};
};

struct SideSetup {
  std::string name = {};
  std::vector<PlayerSetup> players = {};
};

enum class DamageRoll : std::uint8_t { Random, Max, Min };

struct LogOptions {
  /// Without a log, a battle is faster and plays the same.
  bool enabled = true;
  /// Writes `time` lines in place of `continue` lines.
  bool time = false;
  bool exactPublicHealth = false;
  std::uint16_t publicHealthBase = 100;
  bool volatiles = false;
  bool sideConditions = false;
  bool slotConditions = false;
  bool pseudoWeathers = false;
  bool catchRate = false;
  /// Writes a `trace` line for each callback that runs.
  bool callbacks = false;
  /// Adds `###1`, `###2`... to a player's Mons that share a name.
  bool numberNamesakes = false;
};

struct Options {
  /// Whether Battle::setTeam checks a team against the rules.
  bool validateTeams = true;
  /// Whether the battle goes on as soon as all have chosen, without Battle::proceed.
  bool autoContinue = true;
  bool allowPass = false;
  DamageRoll damageRoll = DamageRoll::Random;
  Ties speedTies = Ties::Random;
  LogOptions log = {};
  /// For tests: the number of a draw, from 1, and the value to use in its place.
  std::map<std::uint64_t, std::uint32_t> forcedDraws = {};
};

struct Setup {
  std::uint64_t seed = 0;
  BattleType type = BattleType::Singles;
  /// `Name`, `Name = value`, `-banned`, `+allowed` or `!repealed`.
  std::vector<std::string> rules = {};
  std::array<SideSetup, 2> sides = {};
  /// What the field starts with, and returns to.
  std::optional<std::string> weather = {};
  std::optional<std::string> terrain = {};
  Environment environment = Environment::Normal;
  TimeOfDay time = TimeOfDay::Day;
  Options options = {};
};

}  // namespace fxdb::battle
