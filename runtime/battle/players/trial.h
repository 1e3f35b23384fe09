#pragma once

// A trial plays one move on a copy of a battle, by the ordinary rules and with chosen luck.

#include <cstdint>
#include <optional>

#include "runtime/battle/players/script_luck.h"
#include "runtime/battle/state/game.h"

namespace fxdb::battle::core {

/// Copies a battle without its log, its request, anyone's answer or its coming draws.
void copyForTrials(const Game& game, Game& copy);

/// What one trial did to the Mon that was watched.
struct Blow {
  /// Over all hits, and not limited by the Mon's HP.
  int damage = 0;
  bool struck = false;
  bool knockedOut = false;
};

/// Follows what one Mon's move does to another, and gives every roll its usual result: the move
/// hits, other chances go the likelier way, and a number is the middle one.
class Witness : public Luck {
 public:
  Witness() = default;
  virtual ~Witness() = default;

  /// Before each trial.
  void watch(const Game& game, MonId user, MonId target);
  Blow blow() const;
  /// All but the user that the move was aimed at or hurt.
  const MonSet& reached() const { return reached_; }

  std::optional<std::uint32_t> fix(Roll roll, std::uint64_t limit) override;
  std::optional<bool> fixChance(Roll roll, std::uint64_t times, std::uint64_t outOf) override;
  void note(Moment moment, const Scene& scene, int damage) override;

 protected:
  /// Whether a roll for accuracy, a critical hit or damage is about the watched Mon.
  bool isRollingForTarget() const { return isRollingForTarget_; }
  /// Whether the only hit has landed, so that no later roll matters.
  bool isSettled() const { return isSettled_; }

 private:
  const Game* game_ = nullptr;
  MonId user_ = MonId::None;
  MonId target_ = MonId::None;
  Blow blow_;
  MonSet reached_;
  bool isRollingForTarget_ = false;
  bool isSettled_ = false;
};

/// Plays parts of a turn on copies that `copyForTrials` made, for the battles of one Engine.
class Trials {
 public:
  explicit Trials(const EngineState& engine) : scriptLuck_(*engine.vm) {}

  /// Switches a Mon in with its entry events, into an empty slot or else the first.
  void bringIn(Game& game, MonId id);
  /// Plays what comes before a chosen move, such as its Mega Evolution, and gives the move's
  /// action. No foe acts, but each counts as having chosen an attack, and as having made it if it
  /// is faster.
  Action leadUpTo(Game& game, const Action& chosen);
  void play(Game& game, const Action& action, Luck& luck);

  /// How many steps the scripts have taken in all.
  std::int64_t steps() const { return steps_; }

 private:
  template <typename Step>
  void run(Game& game, Luck& luck, Step step);

  ScriptLuck scriptLuck_;
  std::int64_t steps_ = 0;
};

}  // namespace fxdb::battle::core
