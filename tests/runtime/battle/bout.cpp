#include "tests/runtime/battle/bout.h"

#include <algorithm>
#include <iterator>
#include <sstream>
#include <stdexcept>

namespace fxdb::test {
namespace {

constexpr std::uint64_t kForcedDraws = 300;

constexpr const char* kMons = R"({"dummy": {
  "name": "Dummy", "base_species": "Dummy", "class": "Straw", "color": "Brown",
  "primary_type": "Normal", "abilities": ["Plain"],
  "base_stats": {"hp": 140, "atk": 95, "def": 95, "spa": 95, "spd": 95, "spe": 95},
  "height": 10, "weight": 100, "gender_ratio": 127, "catch_rate": 90, "base_exp_yield": 100,
  "ev_yield": {"hp": 1}, "leveling_rate": "Medium Fast", "egg_groups": [], "hatch_time": 1,
  "base_friendship": 0, "learnset": {"dawdle": ["L1"], "din": ["L6"]}}})";

constexpr const char* kAbilities = R"json({
  "plain": {"name": "Plain", "flags": []},
  "faulty": {"name": "Faulty", "flags": [], "effect": {"callbacks": {
    "on_modify_damage": "return $damage / ($user.hp - $user.max_hp)"}}},
  "echo": {"name": "Echo", "flags": [], "effect": {"callbacks": {
    "on_damage": "damage: $source 1 $effect"}}},
  "masquerade": {"name": "Masquerade", "flags": [], "effect": {"callbacks": {
    "on_before_switch_in": [
      "foreach $other in $mon.player.team:",
      ["if $other != $mon:", ["set_illusion: $mon $other"]]],
    "on_damaging_hit": "end_illusion: $target"}}}})json";

constexpr const char* kMoves = R"({
  "mirror": {"name": "Mirror", "category": "Status", "primary_type": "Normal", "pp": 5,
    "accuracy": "exempt", "target": "Normal", "flags": ["NoMetronome"],
    "effect": {"callbacks": {"on_hit": "transform_into: $source $target"}}},
  "rouse": {"name": "Rouse", "category": "Status", "primary_type": "Normal", "pp": 5,
    "accuracy": "exempt", "target": "User", "flags": ["NoMetronome"],
    "effect": {"callbacks": {"on_hit": "request_mon_selection: $target revive"}}},
  "maxstrike": {"name": "Max Strike", "category": "Physical", "primary_type": "Normal", "pp": 5,
    "accuracy": "exempt", "target": "AdjacentFoe", "flags": ["Max", "NoMetronome"]}})";

constexpr const char* kConditions = R"json({
  "dynamax": {"name": "Dynamax", "condition_type": "Built-in", "condition": {
    "duration": 3, "callbacks": {
      "on_end": "end_dynamax: $target",
      "on_upgrade_move": [
        "$grown = func_call(new_active_move: func_call(max_move: $user $move) $user)",
        "set_upgraded_to_max_move: $grown $move.id",
        "$grown.base_power = $move.max_move_base_power",
        "return $grown"]}}}})json";

void require(const battle::Refusal& refusal) {
  if (refusal) {
    throw std::runtime_error(refusal->message);
  }
}

std::string headerOf(const std::string& line) { return line.substr(0, line.find('|')); }

}  // namespace

Pack battlePackWith(Files more) {
  const Files own = {{"mons/tests.json", kMons},
                     {"abilities/tests.json", kAbilities},
                     {"moves/tests.json", kMoves},
                     {"conditions.json", kConditions}};
  std::ranges::copy(own, std::inserter(more, more.end()));
  return buildPack(more, {{projectFile("content")}});
}

const Pack& battlePack() {
  static const Pack pack = battlePackWith({});
  return pack;
}

const battle::Engine& battleEngine() {
  static const battle::Engine engine = valueOf(battle::Engine::create(battlePack()));
  return engine;
}

battle::MonSetup mon(const std::string& name, const Lines& moves, const battle::MonSetup& changes) {
  battle::MonSetup made = changes;
  made.name = name;
  made.moves = moves;
  made.species = changes.species.empty() ? "Dummy" : changes.species;
  made.ability = changes.ability.empty() ? "Plain" : changes.ability;
  made.level = changes.level == 0 ? 50 : changes.level;
  return made;
}

battle::Setup setupOf(const Mons& a, const Mons& b, Luck luck) {
  battle::Setup setup;
  setup.sides = {{{"A", {{"a", "A", {a}}}}, {"B", {{"b", "B", {b}}}}}};
  setup.options.validateTeams = false;
  setup.options.allowPass = true;
  setup.options.damageRoll = battle::DamageRoll::Max;
  setup.options.speedTies = Ties::Keep;
  for (std::uint64_t draw = 1; draw <= kForcedDraws; ++draw) {
    setup.options.forcedDraws[draw] = static_cast<std::uint32_t>(luck);
  }
  return setup;
}

Lines only(const std::string& header, const Lines& lines) {
  Lines kept = lines;
  std::erase_if(kept, [&](const std::string& line) { return headerOf(line) != header; });
  return kept;
}

std::string reason(const battle::Refusal& refusal) {
  return refusal ? refusal->message : "accepted";
}

Bout::Bout(const battle::Setup& setup, const battle::Engine& engine)
    : battle(valueOf(battle::Battle::create(engine, setup))) {
  require(battle.start());
  opening = takeLines();
}

Bout::~Bout() { EXPECT_EQ(battle.scriptErrors(), expectedErrors); }

Lines Bout::takeLines() {
  std::string text;
  battle.takeLog(text);
  std::istringstream stream(text);
  Lines lines;
  for (std::string line; std::getline(stream, line);) {
    const std::string header = headerOf(line);
    if (header == "split") {
      std::getline(stream, lines.emplace_back());
      std::getline(stream, line);
    } else if (header != "continue" && header != "residual" && header != "turn") {
      lines.push_back(line);
    }
  }
  return lines;
}

Lines Bout::answer(std::size_t player, const std::string& choice) {
  require(battle.choose(player, choice));
  return takeLines();
}

Lines Bout::turn(const std::string& a, const std::string& b) {
  require(battle.choose(0, a));
  return answer(1, b);
}

Lines Bout::outcome(const std::string& a, const std::string& b) {
  Lines lines = turn(a, b);
  std::erase_if(lines, [](const std::string& line) {
    return headerOf(line) == "move" || headerOf(line) == "animatemove";
  });
  return lines;
}

battle::MonView Bout::view(std::size_t player, std::size_t member) const {
  return battle.player(player).mons.at(member);
}

Lines Bout::active(std::size_t player) const {
  std::map<int, std::string> bySlot;
  for (const battle::MonView& each : battle.player(player).mons) {
    if (each.slot) {
      bySlot[*each.slot] = each.summary.name;
    }
  }
  Lines names;
  for (const auto& [slot, name] : bySlot) {
    names.push_back(name);
  }
  return names;
}

battle::MonRequest Bout::menu(std::size_t player) const {
  return battle.request(player).value().active.at(0);
}

}  // namespace fxdb::test
