#pragma once

#include <cstdint>
#include <optional>
#include <span>
#include <string>
#include <vector>

#include "fxdb/pack.h"
#include "runtime/vm/coroutine.h"

namespace fxdb::spells {

/// Where a script has stopped, in the terms of its source. It names no instruction and no register,
/// so it holds for whatever code a release makes of that source.
struct Progress {
  struct Loop {
    /// FOR, and not FOREACH.
    bool isCounting = false;
    std::int64_t counter = 0;
    std::int64_t last = 0;
    /// What a FOREACH has yet to visit.
    std::vector<std::uint32_t> members = {};
  };

  /// Among the definition's WAITs, `{ }` blocks and procedure calls, from 0.
  std::uint32_t pause = 0;
  /// Those around it, outermost first.
  std::vector<Loop> loops = {};
};

/// The statements of a spell or procedure that a save refers to, found again in its code.
class Outline {
 public:
  /// The places of one EFFECT's ATTRIGGER and ATEND.
  struct Sections {
    std::int32_t trigger = 0;
    std::int32_t end = 0;
  };

  explicit Outline(Entry entry);

  /// A letter for each statement, as schema/spells_save.fbs lists them.
  const std::string& letters() const { return letters_; }
  std::span<const Sections> effects() const { return effects_; }

  /// Whether the pause exists, is a procedure call or not as asked, and has such loops around it.
  bool admits(const Progress& progress, bool isCall) const;

  // Both give nothing if the code keeps more across the pause than a Progress holds.
  std::optional<Progress> read(const detail::Vm& vm, const detail::Coroutine& coroutine);
  /// For a progress that it admits. Also nothing if a FOREACH is past the memory limit.
  std::optional<detail::Coroutine> resume(detail::Vm& vm, const Progress& progress);

 private:
  struct Loop {
    bool isCounting = false;
    /// Its instructions.
    std::uint32_t begin = 0;
    std::uint32_t end = 0;
    /// The registers of the counter and the last value, or of the list and the position in it.
    std::uint32_t first = 0;
    std::uint32_t second = 0;
  };
  struct Pause {
    /// The instruction to go on with.
    std::uint32_t next = 0;
    bool isCall = false;
    /// Worked out when it is first needed.
    std::optional<bool> keepsOnlyLoops = {};
  };

  void noteLoop(std::uint32_t index);
  void noteEffect(std::uint32_t index);
  std::vector<Loop> loopsAround(const Pause& pause) const;
  bool keepsOnlyLoops(Pause& pause) const;
  bool isLive(std::uint32_t held, std::uint32_t start) const;

  const detail::PackData* pack_;
  std::span<const fb::Instruction> code_;
  std::span<const fxdb::Value> constants_;
  std::uint32_t registers_ = 0;
  std::string letters_;
  std::vector<Loop> loops_;
  std::vector<Pause> pauses_;
  std::vector<Sections> effects_;
};

}  // namespace fxdb::spells
