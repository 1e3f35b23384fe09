#pragma once

#include <cstdint>
#include <optional>

namespace fxdb::battle::core {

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

/// Decides rolls in place of the random source, for tests of content.
class Luck {
 public:
  /// A number below `limit`, or nothing to keep the one that was drawn. A chance comes true with
  /// the low numbers.
  virtual std::optional<std::uint32_t> fix(Roll roll, std::uint64_t limit) = 0;

 protected:
  ~Luck() = default;
};

}  // namespace fxdb::battle::core
