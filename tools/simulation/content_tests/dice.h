#pragma once

#include <array>
#include <initializer_list>
#include <optional>
#include <vector>

#include "runtime/battle/state/luck.h"
#include "tools/simulation/content_tests/test_file.h"

namespace fxdb::content_tests {

/// The rolls that a test's `luck` asks for.
class Dice final : public battle::core::Luck {
 public:
  Dice() = default;
  /// A later `luck` overrules an earlier one, key by key.
  explicit Dice(std::initializer_list<Input> lucks);

  std::optional<std::uint32_t> fix(battle::core::Roll roll, std::uint64_t limit) override;

 private:
  struct Rolls {
    /// Each is held below the limit. An empty one keeps what was drawn.
    std::vector<std::optional<std::uint32_t>> numbers;
    std::size_t used = 0;
  };

  /// By Roll.
  std::vector<Rolls> rolls_;
};

/// Throws BadInput.
void checkLuck(const Input& luck);

}  // namespace fxdb::content_tests
