#pragma once

// The values of the spell language, and what a game implements to host it.

#include <cstdint>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <variant>
#include <vector>

#include "fxdb/machine.h"

namespace fxdb::spells {

/// x grows to the east, and y to the south.
enum class Direction : std::uint8_t { S, SW, W, NW, N, NE, E, SE };

struct Location {
  std::string map;
  std::int32_t x = 0;
  std::int32_t y = 0;

  friend bool operator==(const Location&, const Location&) = default;
};

struct Rectangle {
  /// The north-west one.
  Location corner;
  std::int32_t width = 1;
  std::int32_t height = 1;

  bool contains(const Location& location) const;
  friend bool operator==(const Rectangle&, const Rectangle&) = default;
};

using Area = std::vector<Rectangle>;

/// The game's own number for a player, monster or NPC. It must not be used again for another.
enum class Entity : std::uint32_t {};
enum class Spell : std::uint32_t {};
/// One running instance of a spell.
enum class Invocation : std::uint32_t {};

struct Fail {
  friend bool operator==(Fail, Fail) = default;
};

/// A variable that was never set holds std::monostate.
using Value = std::variant<std::monostate, Fail, std::int32_t, std::string, Direction, Location,
                           Area, Entity, Spell, Invocation>;

enum class EntityKind : std::uint8_t { Player, Monster, Npc };

struct EntityState {
  EntityKind kind = EntityKind::Player;
  std::string name;
  Location location;
  bool isDead = false;
  std::int32_t mana = 0;
  std::int32_t spellpower = 0;
};

struct ItemCount {
  /// An integer or a string.
  Value item;
  std::int32_t count = 0;
};

/// The game, as spells see it.
class World {
 public:
  World() = default;
  World(const World&) = delete;
  World& operator=(const World&) = delete;
  virtual ~World() = default;

  /// Nothing once it has left the world.
  virtual std::optional<EntityState> inspect(Entity entity) = 0;
  virtual std::vector<Entity> entitiesIn(const Rectangle& rectangle) = 0;
  virtual bool hasMap(std::string_view map) = 0;
  virtual bool allowsPlayerCombat(std::string_view map) = 0;
  /// False beyond the edge of the map.
  virtual bool isPassable(const Location& location) = 0;

  /// These two get the name of a function or operation, and arguments that have been converted to
  /// the types it takes. Every entity among them exists.
  virtual Value ask(std::string_view function, std::span<const Value> arguments) = 0;
  virtual void perform(std::string_view operation, std::span<const Value> arguments) = 0;
  /// Takes the price of a spell from a caster who has it.
  virtual void pay(Entity caster, std::int32_t mana, std::span<const ItemCount> components) = 0;
  /// The text of a `{ }` block. True makes the spell wait for Engine::closeDialogue.
  virtual bool runScript(Entity player, Entity caster, std::string_view text) = 0;

  /// A spell was stopped by a limit, or a loop was skipped.
  virtual void report(const ScriptError& error) = 0;
  /// The virtual clock has moved.
  virtual void setTime(std::int64_t /*milliseconds*/) {}
};

}  // namespace fxdb::spells
