#include "tools/mock_hosts/mock_world.h"

#include "runtime/format/names.h"
#include "runtime/spells/conversions.h"
#include "runtime/spells/geometry.h"

namespace fxdb::spells {
namespace {

using detail::concat;

constexpr std::size_t kMostCreatures = 1000;

std::int32_t integer(const Value& value) { return std::get<std::int32_t>(value); }

/// A question about a creature that takes one more argument.
Value askWithKey(Creature& creature, std::string_view function, const Value& argument) {
  const std::string key = toPlainText(argument);
  if (function == "script_str") {
    return creature.strings[key];
  }
  if (function == "running_status_update") {
    return creature.statuses.contains(integer(argument)) ? 1 : 0;
  }
  if (function == "status_option") {
    return (creature.stats.of("options") & integer(argument)) != 0 ? 1 : 0;
  }
  if (function == "extract_healer_experience") {
    const std::int32_t taken =
        std::max(std::min(creature.stats.of("healer_experience"), integer(argument)), 0);
    creature.stats.add("healer_experience", -taken);
    return taken;
  }
  const std::map<std::string_view, const Tally*> tallies = {{"skill", &creature.skills},
                                                            {"count_item", &creature.items},
                                                            {"is_equipped", &creature.equipment},
                                                            {"script_int", &creature.integers}};
  return tallies.at(function)->of(key);
}

Value askPlainly(const Creature& creature, std::string_view function) {
  if (function == "dir") {
    return creature.facing;
  }
  if (function == "is_married") {
    return creature.partner ? 1 : 0;
  }
  if (function == "partner") {
    return creature.partner ? Value(*creature.partner) : Fail{};
  }
  if (function == "mob_id" && creature.state.kind != EntityKind::Monster) {
    return Fail{};
  }
  return creature.stats.of(std::string(function));
}

}  // namespace

std::int32_t Tally::of(const std::string& name) const {
  const auto found = given.find(name);
  return found == given.end() ? otherwise : found->second;
}

void Tally::add(const std::string& name, std::int64_t amount) {
  const std::int32_t sum = saturate(of(name) + amount);
  given[name] = sum;
}

Entity MockWorld::add(Creature creature) {
  const Entity entity{++lastEntity_};
  creatures.emplace(entity, std::move(creature));
  return entity;
}

void MockWorld::record(std::string text) {
  if (timeline.size() < kMostRecords) {
    timeline.push_back({now_, std::move(text)});
  }
}

std::string MockWorld::describe(const Value& value) const {
  if (const auto* entity = std::get_if<Entity>(&value)) {
    const auto found = creatures.find(*entity);
    return found == creatures.end() ? "nobody" : found->second.state.name;
  }
  return is<std::string>(value) ? concat("\"", toPlainText(value), "\"") : toPlainText(value);
}

std::optional<EntityState> MockWorld::inspect(Entity entity) {
  const auto found = creatures.find(entity);
  return found == creatures.end() ? std::nullopt : std::optional(found->second.state);
}

std::vector<Entity> MockWorld::entitiesIn(const Rectangle& rectangle) {
  std::vector<Entity> inside;
  for (const auto& [entity, creature] : creatures) {
    if (rectangle.contains(creature.state.location)) {
      inside.push_back(entity);
    }
  }
  return inside;
}

const GameMap* MockWorld::findMap(std::string_view name) const {
  if (const auto found = maps.find(name); found != maps.end()) {
    return &found->second;
  }
  return otherMaps ? &*otherMaps : nullptr;
}

bool MockWorld::allowsPlayerCombat(std::string_view map) {
  return hasMap(map) && findMap(map)->allowsPlayerCombat;
}

bool MockWorld::isPassable(const Location& location) {
  const GameMap* map = findMap(location.map);
  return map != nullptr && Rectangle{{location.map}, map->width, map->height}.contains(location) &&
         !map->walls.contains({location.x, location.y});
}

bool MockWorld::canSee(const Location& from, const Location& to) {
  Location reached = from;
  while (from.map == to.map && reached != to && isPassable(reached)) {
    reached = stepFrom(reached, directionTowards(reached, to, true));
  }
  return reached == to;
}

Value MockWorld::findNamed(EntityKind kind, const std::string& name) const {
  for (const auto& [entity, creature] : creatures) {
    if (creature.state.kind == kind && creature.state.name == name) {
      return entity;
    }
  }
  return Fail{};
}

Value MockWorld::ask(std::string_view function, std::span<const Value> arguments) {
  if (function == "pc" || function == "npc") {
    return findNamed(function == "pc" ? EntityKind::Player : EntityKind::Npc,
                     std::get<std::string>(arguments[0]));
  }
  if (function == "line_of_sight") {
    return canSee(std::get<Location>(arguments[0]), std::get<Location>(arguments[1])) ? 1 : 0;
  }
  Creature& creature = creatures.at(std::get<Entity>(arguments[0]));
  return arguments.size() == 1 ? askPlainly(creature, function)
                               : askWithKey(creature, function, arguments[1]);
}

void MockWorld::heal(Entity entity, std::int64_t hitPoints, std::int64_t mana) {
  Creature& creature = creatures.at(entity);
  if (creature.state.isDead || creature.state.kind == EntityKind::Npc) {
    return;
  }
  const auto within = [&](std::int64_t amount, const std::string& most) {
    return std::max(std::min(saturate(amount), creature.stats.of(most)), 0);
  };
  creature.state.mana = within(creature.state.mana + mana, "max_sp");
  const std::int32_t left = within(creature.stats.of("hp") + hitPoints, "max_hp");
  creature.stats.given["hp"] = left;
  if (left == 0) {
    record(concat(creature.state.name, " dies"));
    creature.state.isDead = true;
  }
  if (left == 0 && creature.state.kind == EntityKind::Monster) {
    creatures.erase(entity);
  }
}

void MockWorld::injure(std::span<const Value> arguments) {
  const Entity victim = std::get<Entity>(arguments[1]);
  const Creature& creature = creatures.at(victim);
  std::int64_t damage = integer(arguments[2]);
  if (arguments[0] != arguments[1]) {
    if (creature.state.kind == EntityKind::Player &&
        !allowsPlayerCombat(creature.state.location.map)) {
      return;
    }
    damage = damage * (100 - std::int64_t{creature.stats.of("mdef")}) / 100;
  }
  heal(victim, -std::max<std::int64_t>(damage, 0), -std::int64_t{integer(arguments[3])});
}

void MockWorld::spawn(std::span<const Value> arguments) {
  constexpr std::int32_t kHitPoints = 100;
  const Area& area = std::get<Area>(arguments[0]);
  Creature monster{
      {EntityKind::Monster, concat("monster ", toPlainText(arguments[2])), area.front().corner}};
  monster.stats.given = {
      {"hp", kHitPoints}, {"max_hp", kHitPoints}, {"mob_id", integer(arguments[2])}};
  monster.vanishesAt = now_ + integer(arguments[5]);
  for (std::int32_t left = integer(arguments[4]); left > 0 && creatures.size() < kMostCreatures;
       --left) {
    add(monster);
  }
}

void MockWorld::changeCreature(std::string_view operation, std::span<const Value> arguments) {
  const Entity entity = std::get<Entity>(arguments[0]);
  Creature& creature = creatures.at(entity);
  Location& location = creature.state.location;
  if (operation == "itemheal" || operation == "instaheal") {
    heal(entity, integer(arguments[1]), integer(arguments[2]));
  } else if (operation == "shroud" || operation == "unshroud") {
    creature.stats.given["has_shroud"] = operation == "shroud" ? 1 : 0;
  } else if (operation == "move") {
    creature.facing = std::get<Direction>(arguments[1]);
    const Location next = stepFrom(location, creature.facing);
    location = isPassable(next) ? next : location;
  } else if (operation == "warp") {
    location = std::get<Location>(arguments[1]);
  } else if (operation == "banish" && creature.vanishesAt) {
    creatures.erase(entity);
  } else if (operation == "status_change") {
    creature.statuses.insert(integer(arguments[1]));
  } else if (operation == "stop_status_change") {
    creature.statuses.erase(integer(arguments[1]));
  } else if (operation == "create_item") {
    creature.items.add(toPlainText(arguments[1]), std::max(integer(arguments[2]), 0));
  } else if (operation == "set_script_variable") {
    creature.integers.given[toPlainText(arguments[1])] = integer(arguments[2]);
  } else if (operation == "set_script_str") {
    creature.strings[toPlainText(arguments[1])] = toPlainText(arguments[2]);
  } else if (operation == "gain_experience" && integer(arguments[3]) == 0) {
    creature.stats.add("healer_experience", integer(arguments[1]));
  }
}

void MockWorld::perform(std::string_view operation, std::span<const Value> arguments) {
  std::string listed;
  for (const Value& argument : arguments) {
    listed += concat(listed.empty() ? "" : ", ", describe(argument));
  }
  record(concat(operation, "(", listed, ")"));
  if (operation == "injure") {
    injure(arguments);
  } else if (operation == "spawn") {
    spawn(arguments);
  } else if (operation == "messenger_npc" && creatures.size() < kMostCreatures) {
    Creature npc{{EntityKind::Npc, toPlainText(arguments[2]), std::get<Location>(arguments[0])}};
    npc.vanishesAt = now_ + integer(arguments[4]);
    add(std::move(npc));
  } else if (is<Entity>(arguments[0])) {
    changeCreature(operation, arguments);
  }
}

void MockWorld::pay(Entity caster, std::int32_t mana, std::span<const ItemCount> components) {
  Creature& creature = creatures.at(caster);
  creature.state.mana = saturate(std::int64_t{creature.state.mana} - mana);
  std::string text = concat(creature.state.name, " pays ", std::to_string(mana), " mana");
  for (const ItemCount& component : components) {
    creature.items.add(toPlainText(component.item), -std::int64_t{component.count});
    text += concat(", ", std::to_string(component.count), " * ", describe(component.item));
  }
  record(std::move(text));
}

bool MockWorld::runScript(Entity player, Entity /*caster*/, std::string_view text) {
  record(concat("script for ", describe(player), ": {", text, "}"));
  return scriptsOpenDialogues;
}

void MockWorld::report(const ScriptError& error) {
  if (errors.size() < kMostRecords) {
    errors.push_back(error);
  }
}

void MockWorld::setTime(std::int64_t milliseconds) {
  now_ = milliseconds;
  std::erase_if(creatures, [&](const auto& each) {
    return each.second.vanishesAt.value_or(INT64_MAX) <= now_;
  });
}

}  // namespace fxdb::spells
