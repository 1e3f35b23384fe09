#pragma once

#include <cstdint>
#include <optional>

namespace fxdb::battle::core {

struct Scene;

/// What a random number decides. `Pick` is any choice among several things.
enum class Roll : std::uint8_t {
  Hit,
  Crit,
  Secondary,
  Damage,
  ScriptChance,
  Pick,
  Catch,
  CriticalCatch,
  Escape,
};

/// What a move is doing to the target of a scene.
enum class Moment : std::uint8_t {
  Aimed,
  /// The rolls for accuracy, or for a critical hit and damage, are about to be made.
  Rolling,
  /// This is told of any loss of HP, whatever its cause.
  Damaged,
  Struck,
};

/// Decides rolls in place of the random source, for tests of content and previews of damage.
class Luck {
 public:
  /// A number below `limit`, or nothing to keep the one that was drawn. A chance comes true with
  /// the low numbers.
  virtual std::optional<std::uint32_t> fix(Roll roll, std::uint64_t limit) = 0;
  virtual std::optional<bool> fixChance(Roll roll, std::uint64_t times, std::uint64_t outOf) {
    const std::optional<std::uint32_t> number = fix(roll, outOf);
    return number ? std::optional(*number < times) : std::nullopt;
  }
  /// `damage` is not yet limited by the target's HP.
  virtual void note(Moment /*moment*/, const Scene& /*scene*/, int /*damage*/) {}

 protected:
  ~Luck() = default;
};

}  // namespace fxdb::battle::core
