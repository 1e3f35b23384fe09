#pragma once

#include <cstdint>
#include <functional>
#include <map>
#include <optional>
#include <string>
#include <utility>
#include <vector>

#include "fxdb/spell_world.h"
#include "runtime/format/spell_code.h"
#include "runtime/vm/coroutine.h"

namespace fxdb::spells {

using Variables = std::map<std::string, Value, std::less<>>;

/// The time, and then the order in which timers were set.
using TimerKey = std::pair<std::int64_t, std::uint64_t>;

/// What the path through a spell's guards costs so far.
struct Price {
  struct Need {
    ItemCount items;
    bool isConsumed = false;
  };
  struct Fork {
    std::int32_t place = 0;
    std::int64_t mana = 0;
    std::int64_t castTime = 0;
    std::size_t needs = 0;
  };

  std::int64_t mana = 0;
  std::int64_t castTime = 0;
  std::vector<Need> needs;
  std::vector<Fork> forks;
};

/// One running spell. None of its state is on the native stack.
struct Instance {
  enum class Phase : std::uint8_t {
    /// Also that of a global or an anchor being loaded.
    Guards,
    Effect,
    /// The effect is over, and ATEND waits for statuses.
    Lingering,
    Ending,
    Override,
    Gone,
  };

  /// A section, or a procedure that it called.
  struct Frame {
    Entry entry;
    std::int32_t place = 0;
    /// How many of `shadowed` are restored when it returns.
    std::size_t parameters = 0;
    detail::Coroutine coroutine = {};
  };

  /// The name of a parameter, and what the variable held before.
  using Shadowed = std::pair<std::string, std::optional<Value>>;

  /// Leaves the innermost frame.
  void popFrame();

  Invocation id{};
  Spell spell{};
  Entity owner{};
  bool isLocal = false;
  Phase phase = Phase::Guards;
  Location location = {};
  Variables variables = {};
  std::vector<Shadowed> shadowed = {};
  std::vector<Frame> frames = {};
  /// The procedure to enter once the running script has suspended.
  std::optional<Frame> callee = {};
  Price price = {};
  /// What stopped each path through the guards so far.
  std::vector<ScriptError> refusals = {};
  std::int32_t triggerPlace = 0;
  std::int32_t endPlace = 0;
  std::int32_t charges = 0;
  std::size_t statuses = 0;
  std::optional<TimerKey> timer = {};
};

}  // namespace fxdb::spells
