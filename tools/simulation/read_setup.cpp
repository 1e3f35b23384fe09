#include <charconv>
#include <random>

#include "tools/simulation/battle_file.h"

namespace fxdb::simulation::core {
namespace {

using namespace battle;

std::vector<std::uint8_t> readBytes(const Input& list) {
  std::vector<std::uint8_t> numbers;
  for (const Input& item : list.items()) {
    numbers.push_back(item.number<std::uint8_t>().value_or(0));
  }
  return numbers;
}

Stats readStats(const Input& input) {
  input.expectKeys({"hp", "atk", "def", "spa", "spd", "spe"});
  Stats stats = {};
  for (const Stat stat : battle::core::kAllStats) {
    stats[stat] = input[battle::core::spell(stat)].number<std::uint16_t>().value_or(0);
  }
  return stats;
}

MonSetup readMon(const Input& input) {
  input.expectKeys(kMonKeys);
  for (const char* key : {"name", "species", "ability", "moves"}) {
    input.require(key);
  }
  return readMonKeys(input);
}

SideSetup readSide(const Input& input) {
  input.expectKeys({"name", "players"});
  SideSetup side{input.require("name").text()};
  for (const Input& player : input.require("players").items()) {
    player.expectKeys({"id", "name", "team", "player_type", "player_options", "dex"});
    player["dex"].expectKeys({"species"});
    side.players.push_back({player.require("id").text(), player.require("name").text(),
                            readTeam(player.require("team")), readRole(player["player_type"]),
                            readPlayerOptions(player["player_options"]),
                            readTexts(player["dex"]["species"])});
  }
  return side;
}

void readForcedDraws(const Input& input, Options& options) {
  for (const Input& draw : input.members()) {
    std::uint64_t number = 0;
    if (std::from_chars(draw.key().begin(), draw.key().end(), number).ptr != draw.key().end() ||
        number == 0) {
      draw.fail("the key of a forced draw must be its number, from 1");
    }
    options.forcedDraws[number] = draw.number<std::uint32_t>().value_or(0);
  }
}

}  // namespace

std::vector<std::string> readTexts(const Input& list) {
  std::vector<std::string> texts;
  for (const Input& item : list.items()) {
    texts.push_back(item.text());
  }
  return texts;
}

MonSetup readMonKeys(const Input& input) {
  const Input carried = input["persistent_battle_data"];
  carried.expectKeys({"hp", "move_pp", "status"});
  return {.name = input["name"].optionalText().value_or(""),
          .species = input.require("species").text(),
          .ability = input["ability"].optionalText().value_or(""),
          .moves = readTexts(input["moves"]),
          .level = input["level"].number<std::uint8_t>().value_or(0),
          .item = input["item"].optionalText(),
          .nature = input["nature"].enumerator<Nature>().value_or(Nature::Hardy),
          .gender = static_cast<Gender>(
              input["gender"].choice({"U", "F", "M", "Unknown", "Female", "Male"}) % 3),
          .evs = readStats(input["evs"]),
          .ivs = readStats(input["ivs"]),
          .ppBoosts = readBytes(input["pp_boosts"]),
          .trueNature = input["true_nature"].enumerator<Nature>(),
          .experience = input["experience"].number<std::uint32_t>().value_or(0),
          .friendship = input["friendship"].number<std::uint8_t>().value_or(0),
          .dynamaxLevel = input["dynamax_level"].number<std::uint8_t>().value_or(0),
          .shiny = input["shiny"].flag(),
          .differentOriginalTrainer = input["different_original_trainer"].flag(),
          .gigantamaxFactor = input["gigantamax_factor"].flag(),
          .ball = input["ball"].optionalText(),
          .hiddenPowerType = input["hidden_power_type"].enumerator<Type>(),
          .teraType = input["tera_type"].enumerator<Type>(),
          .hp = carried["hp"].number<std::uint16_t>(),
          .pp = readBytes(carried["move_pp"]),
          .status = carried["status"].optionalText()};
}

Role readRole(const Input& input) {
  input.expectKeys({"type", "catchable", "escapable", "can_escape", "encounter_type"});
  return {static_cast<Role::Kind>(input["type"].choice({"trainer", "protagonist", "wild"})),
          input["catchable"].flag(), input["escapable"].flag(), input["can_escape"].flag(),
          input["encounter_type"].enumerator<Encounter>().value_or(Encounter::Normal)};
}

PlayerOptions readPlayerOptions(const Input& input) {
  input.expectKeys({"has_affection", "has_strict_bag", "experience", "mons_caught",
                    "cannot_mega_evolve", "cannot_z_move", "cannot_dynamax",
                    "cannot_terastallize"});
  input["experience"].expectKeys({"share", "custom_modifier"});
  input["experience"]["share"].expectKeys({"modifier"});
  return {.hasAffection = input["has_affection"].flag(),
          .hasStrictBag = input["has_strict_bag"].flag(),
          .experienceShare = input["experience"]["share"]["modifier"].fraction(),
          .experienceModifier = input["experience"]["custom_modifier"].fraction(),
          .monsCaught = input["mons_caught"].number<std::uint32_t>().value_or(0),
          .barred = {.mega = input["cannot_mega_evolve"].flag(),
                     .zMove = input["cannot_z_move"].flag(),
                     .ultraBurst = input["cannot_mega_evolve"].flag(),
                     .dynamax = input["cannot_dynamax"].flag(),
                     .tera = input["cannot_terastallize"].flag()}};
}

Options readOptions(const Input& input) {
  input.expectKeys({"validate_teams", "auto_continue", "reveal_actual_health", "public_health_base",
                    "allow_pass_for_unfainted_mon", "randomize_base_damage",
                    "speed_sort_tie_resolution", "log_volatile_statuses", "log_side_conditions",
                    "log_slot_conditions", "log_pseudo_weathers", "log_catch_rate",
                    "disambiguate_identical_names", "log_time"});
  return {
      .validateTeams = input["validate_teams"].flag(true),
      .autoContinue = input["auto_continue"].flag(true),
      .allowPass = input["allow_pass_for_unfainted_mon"].flag(),
      .damageRoll = static_cast<DamageRoll>(
          input["randomize_base_damage"].choice({"Randomize", "Max", "Min"})),
      .speedTies = static_cast<Ties>(
          input["speed_sort_tie_resolution"].choice({"Random", "Keep", "Reverse"})),
      .log = {.time = input["log_time"].flag(true),
              .exactPublicHealth = input["reveal_actual_health"].flag(),
              .publicHealthBase = input["public_health_base"].number<std::uint16_t>().value_or(100),
              .volatiles = input["log_volatile_statuses"].flag(),
              .sideConditions = input["log_side_conditions"].flag(),
              .slotConditions = input["log_slot_conditions"].flag(),
              .pseudoWeathers = input["log_pseudo_weathers"].flag(),
              .catchRate = input["log_catch_rate"].flag(),
              .numberNamesakes = input["disambiguate_identical_names"].flag()}};
}

Team readTeam(const Input& team) {
  team.expectKeys({"members", "bag"});
  team["bag"].expectKeys({"items"});
  Team read;
  for (const Input& mon : team.require("members").items()) {
    read.members.push_back(readMon(mon));
  }
  for (const Input& item : team["bag"]["items"].members()) {
    read.bag[std::string(item.key())] = item.number<std::uint16_t>().value_or(0);
  }
  return read;
}

Setup readSetup(const Input& battle) {
  const Input options = battle.require("options");
  const Input format = options.require("format");
  const Input field = options["field"];
  options.expectKeys({"seed", "format", "field", "side_1", "side_2"});
  format.expectKeys({"battle_type", "rules"});
  field.expectKeys({"weather", "terrain", "environment", "time"});
  Setup setup{
      .seed = options["seed"] ? *options["seed"].number<std::uint64_t>() : std::random_device()(),
      .type = format.require("battle_type").enumerator<BattleType>().value_or(BattleType::Singles),
      .rules = readTexts(format["rules"]),
      .weather = field["weather"].optionalText(),
      .terrain = field["terrain"].optionalText(),
      .environment = field["environment"].enumerator<Environment>().value_or(Environment::Normal),
      .time = field["time"].enumerator<TimeOfDay>().value_or(TimeOfDay::Day),
      .options = readOptions(battle["engine"])};
  setup.sides[0] = readSide(options.require("side_1"));
  setup.sides[1] = readSide(options.require("side_2"));
  readForcedDraws(battle["forced_draws"], setup.options);
  return setup;
}

}  // namespace fxdb::simulation::core
