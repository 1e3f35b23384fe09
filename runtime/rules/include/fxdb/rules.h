#pragma once

#include <cstddef>
#include <functional>
#include <map>
#include <memory>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "fxdb/machine.h"
#include "fxdb/pack.h"
#include "fxdb/result.h"
#include "fxdb/save.h"

namespace fxdb {

/// The `$` variables of one run, named without the `$`. Each access arrives at once and in order.
/// An exception that escapes one of these becomes a script error.
class RuleVariables {
 public:
  virtual ~RuleVariables() = default;

  /// Giving nothing stops the rule with an error.
  virtual std::optional<double> read(std::string_view name) = 0;
  /// So does false.
  virtual bool write(std::string_view name, double value) = 0;
  /// The test of `if`.
  virtual bool has(std::string_view name) { return read(name).has_value(); }
};

struct TimedEffect {
  double factor = 0;
  /// The seconds that are left. Infinity never runs out.
  double time = 0;
};

/// What the entry points offer as `$me` and `$dmg`.
struct RuleEntity {
  double hp = 0;
  double xp = 0;
  double lvl = 0;
  double speed = 0;
  double strength = 0;
  double wisdom = 0;
  double criticalStrike = 0;
  std::map<std::string, TimedEffect, std::less<>> effects = {};
};

/// Runs the rules of one pack. Use one for each thread.
///
/// Each run gives the error that stopped it, or nothing. Writes before an error stay in effect.
class Rules {
 public:
  /// `options.lenient` is ignored: the pack's other scripts need no bindings here.
  static Result<Rules> create(Pack pack, const MachineOptions& options = {});

  Rules(Rules&& other) noexcept;
  Rules& operator=(Rules&& other) noexcept;
  Rules(const Rules&) = delete;
  Rules& operator=(const Rules&) = delete;
  ~Rules();

  /// Runs `rule:NAME`, and gives an error if the pack lacks it.
  std::optional<ScriptError> run(std::string_view name, RuleVariables& variables);

  // The entry points. A pack may leave out any of their rules.

  /// Runs `dmg_recv`: `me` has hurt `dmg`.
  std::optional<ScriptError> damageReceived(RuleEntity& me, RuleEntity& dmg);
  /// Runs `entity_killed`: `me` has killed `dmg`.
  std::optional<ScriptError> entityKilled(RuleEntity& me, RuleEntity& dmg);
  /// Runs `time` in slices that end where an effect does, and removes the effects that run out.
  /// Time goes on after an error, and the first one is given.
  std::optional<ScriptError> advance(RuleEntity& me, double seconds);

  /// The random source, and any entities of the game's with their timed effects. This and `load`
  /// fail while a rule runs.
  Result<std::vector<std::byte>> save(std::span<const RuleEntity> entities = {}) const;
  /// Replaces `entities` with the saved ones, in their order. A save fits any pack. A failure
  /// changes nothing.
  Result<Loaded> load(std::span<const std::byte> bytes, std::vector<RuleEntity>& entities,
                      const LoadOptions& options = {});

 private:
  struct State;
  explicit Rules(std::unique_ptr<State> state);

  std::optional<ScriptError> runIfPresent(std::string_view name, RuleVariables& variables);

  std::unique_ptr<State> state_;
};

}  // namespace fxdb
