#pragma once

// The fast path into a callback, for a run outside any event whose arguments need no conversion.

#include <array>
#include <cstdint>
#include <vector>

#include "runtime/pack/pack_data.h"
#include "runtime/vm/linkage.h"
#include "runtime/vm/step.h"

namespace fxdb::detail {

/// What was found out about one effect's callback when it last ran.
struct EntryPoint {
  static constexpr std::size_t kMaxArguments = 8;

  static std::uint64_t keyOf(std::uint32_t effect, std::uint32_t event, Prefix prefix) {
    return (std::uint64_t{effect} << 32U) | (event << 8U) | static_cast<std::uint8_t>(prefix);
  }

  std::uint64_t key = UINT64_MAX;
  const fb::Callback* callback = nullptr;
  const fb::Script* script = nullptr;
  /// After the instructions that load arguments.
  Step* first = nullptr;
  std::int64_t stepsLeft = 0;
  Value* registersEnd = nullptr;
  bool mayReturnNumber = false;
  /// Null unless some argument has a range to keep to.
  const Expectation* ranges = nullptr;
  std::size_t argumentCount = 0;
  std::array<std::int64_t, kMaxArguments> metas = {};
  /// The register that each argument goes to, in bytes. A spare one if it is not loaded at once.
  std::array<std::uint32_t, kMaxArguments> places = {};
};

/// Keeps those of the callbacks that ran last.
class EntryPoints {
 public:
  /// It may hold another key.
  EntryPoint& slotFor(std::uint64_t key) {
    return slots_[(key * 0x9E3779B97F4A7C15U) >> (64U - kSlotBits)];
  }

 private:
  static constexpr unsigned kSlotBits = 6;

  std::vector<EntryPoint> slots_ = std::vector<EntryPoint>(std::size_t{1} << kSlotBits);
};

}  // namespace fxdb::detail
