#pragma once

#include <cstddef>
#include <cstdint>
#include <memory>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "fxdb/save.h"
#include "fxdb/spell_world.h"

namespace fxdb::spells {

class Scheduler;

enum class CastResult : std::uint8_t {
  Cast,
  /// The line starts with no invocation, so it is ordinary talk.
  NotASpell,
  /// The speaker is dead, is no player or has no spellpower; or a spell is running right now.
  Unable,
  /// No path through the guards passed. Nothing was spent.
  Refused,
};

struct Cast {
  CastResult result = CastResult::NotASpell;
  /// Its name.
  std::string spell = {};
  /// What bystanders hear: the line with its invocation obscured, or nothing if it is SILENT.
  std::string heard = {};
  /// Why it is Unable, or else what stopped each of the first paths through the guards if it is
  /// Refused. These are for the book's author, and are no errors.
  std::vector<ScriptError> reasons = {};
};

/// Casts and runs the spells of one pack, on a clock that moves only in `advance`. Times are in
/// milliseconds. From inside a call to the World, `cast`, `attack` and `advance` do nothing.
class Engine {
 public:
  /// Evaluates the globals, invocations and anchors. The world must outlive the Engine.
  static Result<Engine> create(Pack pack, World& world, const MachineOptions& options = {});

  Engine(Engine&& other) noexcept;
  Engine& operator=(Engine&& other) noexcept;
  Engine(const Engine&) = delete;
  Engine& operator=(const Engine&) = delete;
  ~Engine();

  /// Runs the effect at once, up to its first wait.
  Cast cast(Entity speaker, std::string_view line);
  /// False if the attack is not overridden, and so is the game's to deal with.
  bool attack(Entity attacker, Entity target);
  /// Time that cannot pass, being negative or given inside a call to the World, is reported to it.
  void advance(std::int64_t time);

  /// For a status that the game has ended before its time.
  void endStatus(Entity entity, std::int32_t status);
  void closeDialogue(Entity player);
  /// For a death or a departure.
  void lose(Entity entity);

  std::int64_t now() const;
  /// When the next wait or status ends.
  std::optional<std::int64_t> nextWake() const;
  /// How long it is until the caster may cast again.
  std::int64_t cooldown(Entity caster) const;
  /// How many more of the player's attacks are overridden.
  std::int32_t chargesLeft(Entity player) const;
  /// Overrides count too.
  std::size_t runningSpells() const;

  std::optional<std::string> spellInvocation(std::string_view name) const;
  std::optional<std::string> anchorInvocation(std::string_view name) const;

  /// The clock, the random source, the globals, cooldowns, statuses, dialogues and running spells.
  /// Entities are saved as their numbers. This and `load` fail inside a spell or a timer.
  Result<std::vector<std::byte>> save() const;
  /// Replaces all of those, and tells the World the time. A spell that waits in a definition which
  /// has changed is stopped, and is among the misfits. A failure changes nothing.
  Result<Loaded> load(std::span<const std::byte> bytes, const LoadOptions& options = {});

 private:
  explicit Engine(std::unique_ptr<Scheduler> scheduler);

  std::unique_ptr<Scheduler> scheduler_;
};

}  // namespace fxdb::spells
