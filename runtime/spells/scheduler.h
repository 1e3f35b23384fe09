#pragma once

#include <map>
#include <memory>
#include <optional>
#include <string>
#include <utility>
#include <vector>

#include "fxdb/spells.h"
#include "runtime/spells/instance.h"

namespace fxdb::spells {

/// Far enough from the end of 64 bits that no wait can overflow.
inline constexpr std::int64_t kLatestTime = INT64_MAX / 2;

/// Puts a variable back however its scope is left, since the host may throw.
template <typename T>
class Restorer {
 public:
  Restorer(T& variable, T value)
      : variable_(variable), outer_(std::exchange(variable, std::move(value))) {}
  Restorer(const Restorer&) = delete;
  Restorer& operator=(const Restorer&) = delete;
  ~Restorer() { variable_ = std::move(outer_); }

 private:
  T& variable_;
  T outer_;
};

/// What was evaluated on loading.
struct Book {
  struct LoadedSpell {
    Entry entry;
    std::string name;
    std::string invocation;
  };

  Variables globals;
  std::vector<LoadedSpell> spells;
  /// These two by invocation.
  std::map<std::string, Spell, std::less<>> spellsByWords;
  Variables anchors;
  /// By id.
  std::map<std::string, std::string, std::less<>> anchorWords;
};

/// The state behind an Engine: the instances, and all that wakes or destroys them.
class Scheduler {
 public:
  using InstancePointer = std::shared_ptr<Instance>;

  explicit Scheduler(World& game) : world(game) {}

  /// Runs a definition that belongs to no caster. False after an error.
  bool evaluate(Entry entry, detail::SpellPlace place, Variables& variables);
  /// False if its guards refused.
  bool start(const InstancePointer& instance);
  /// Makes the running instance, whose guards have passed, visible to other spells.
  void admit();
  bool attack(Entity attacker, Entity target);
  /// Does all that is due by then, in the order it was asked for.
  void runUntil(std::int64_t time);

  void wakeAfter(Instance& instance, std::int64_t delay);
  void startStatus(Entity entity, std::int32_t status, std::int32_t duration);
  void endStatus(Entity entity, std::int32_t status);
  void overrideAttack(Entity player, std::int32_t charges);
  void closeDialogue(Entity player);
  void lose(Entity entity);
  void loseIfDead(Entity entity);

  /// Counts work against the step limit, which holds until the instance next waits.
  void spend(std::size_t steps);
  /// Reports a problem at the running instruction, without stopping the spell.
  void warn(std::string message);
  /// Notes why a path through the running spell's guards ends at this instruction.
  void refuse(std::string reason);
  /// From 0 to just below the limit.
  std::uint32_t draw(std::uint32_t limit);

  const Value& read(const Instance& instance, std::string_view name) const;
  /// The first of the two that is an integer, or 0.
  std::int32_t setting(std::string_view name, std::string_view otherName = {}) const;
  Instance* find(Invocation id) const;
  Location locate(const Instance& instance) const;
  bool isPlayer(Entity entity) const;
  std::int32_t chargesLeft(Entity player) const;
  std::optional<std::int64_t> nextWake() const;
  bool isRunning() const { return running || isRunningTimers_; }
  /// Whether the World has been called from code that holds on to a part of the state.
  bool isBusy() const { return isRunning() || isCasting; }

  World& world;
  std::optional<Machine> machine;
  Book book;
  std::int64_t now = 0;
  std::map<Invocation, InstancePointer> instances;
  /// Null between runs.
  InstancePointer running;
  std::map<Entity, std::int64_t> readyAt;
  /// Who is in a dialogue, and which instance waits for it.
  std::map<Entity, Invocation> dialogues;
  /// The values that the VM's registers refer to, as a stack.
  std::vector<Value> temporaries;
  /// What the last evaluation handed over.
  Value result;
  bool isCasting = false;

 private:
  friend class EngineWriter;
  friend class EngineReader;

  using StatusKey = std::pair<Entity, std::int32_t>;
  struct Status {
    TimerKey timer;
    /// The instance that waits for it, if any.
    Invocation holder{};
  };
  enum class Stop : std::uint8_t { Waiting, Finished, Aborted, Failed };

  /// With the place of the running instruction.
  ScriptError located(std::string message);
  Stop run(const InstancePointer& instance);
  Stop runFrames(Instance& instance);
  /// Runs it through as many sections as it can.
  void proceed(const InstancePointer& instance);
  Invocation nextInvocation();
  void wake(Invocation id);
  void enter(Instance& instance, std::int32_t place);
  void cancelWaits(Instance& instance);
  void destroy(Instance& instance);

  std::map<TimerKey, std::variant<Invocation, StatusKey>> timers_;
  std::map<StatusKey, Status> statuses_;
  std::map<Entity, Invocation> overrides_;
  std::uint64_t serial_ = 0;
  std::uint32_t invocations_ = 0;
  std::size_t stepsSpent_ = 0;
  bool isRunningTimers_ = false;
};

}  // namespace fxdb::spells
