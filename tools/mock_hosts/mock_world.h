#pragma once

#include <map>
#include <optional>
#include <set>
#include <string>
#include <vector>

#include "fxdb/spell_world.h"

namespace fxdb::spells {

/// Numbers by name, with one for all other names.
struct Tally {
  std::int32_t of(const std::string& name) const;
  void add(const std::string& name, std::int64_t amount);

  std::map<std::string, std::int32_t> given = {};
  std::int32_t otherwise = 0;
};

struct Creature {
  EntityState state;
  /// By the name of the function that reads each; also `options` and `healer_experience`.
  Tally stats = {};
  /// Numbers are keys in their decimal form.
  Tally skills = {};
  Tally items = {};
  Tally equipment = {};
  Tally integers = {};
  std::map<std::string, std::string> strings = {};
  std::set<std::int32_t> statuses = {};
  Direction facing = Direction::S;
  std::optional<Entity> partner = {};
  /// Of what a spell has made.
  std::optional<std::int64_t> vanishesAt = {};
};

struct GameMap {
  std::int32_t width = 512;
  std::int32_t height = 512;
  std::set<std::pair<std::int32_t, std::int32_t>> walls = {};
  bool allowsPlayerCombat = false;
};

struct Happening {
  std::int64_t time = 0;
  std::string text;
};

/// A small world for trying spells without a game. Nothing in it acts by itself.
class MockWorld : public World {
 public:
  Entity add(Creature creature);
  void record(std::string text);
  /// As the timeline shows it.
  std::string describe(const Value& value) const;

  std::optional<EntityState> inspect(Entity entity) override;
  std::vector<Entity> entitiesIn(const Rectangle& rectangle) override;
  bool hasMap(std::string_view map) override { return findMap(map) != nullptr; }
  bool allowsPlayerCombat(std::string_view map) override;
  bool isPassable(const Location& location) override;
  Value ask(std::string_view function, std::span<const Value> arguments) override;
  void perform(std::string_view operation, std::span<const Value> arguments) override;
  void pay(Entity caster, std::int32_t mana, std::span<const ItemCount> components) override;
  bool runScript(Entity player, Entity caster, std::string_view text) override;
  void report(const ScriptError& error) override;
  void setTime(std::int64_t milliseconds) override;

  std::map<Entity, Creature> creatures;
  std::map<std::string, GameMap, std::less<>> maps;
  /// What any other name stands for.
  std::optional<GameMap> otherMaps;
  bool scriptsOpenDialogues = false;
  /// Both keep only their first kMostRecords.
  std::vector<Happening> timeline;
  std::vector<ScriptError> errors;
  static constexpr std::size_t kMostRecords = 10'000;

 private:
  const GameMap* findMap(std::string_view name) const;
  Value findNamed(EntityKind kind, const std::string& name) const;
  bool canSee(const Location& from, const Location& to);
  void changeCreature(std::string_view operation, std::span<const Value> arguments);
  void injure(std::span<const Value> arguments);
  void heal(Entity entity, std::int64_t hitPoints, std::int64_t mana);
  void spawn(std::span<const Value> arguments);

  std::int64_t now_ = 0;
  std::uint32_t lastEntity_ = 0;
};

}  // namespace fxdb::spells
