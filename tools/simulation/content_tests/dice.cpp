#include "tools/simulation/content_tests/dice.h"

#include <algorithm>

#include "pipeline/base/utf8.h"

namespace fxdb::content_tests {
namespace {

using battle::core::Roll;

constexpr std::uint32_t kLowest = 0;
constexpr std::uint32_t kHighest = UINT32_MAX;

// Both by Roll.
constexpr auto kLuckKeys =
    std::to_array<std::string_view>({"hit", "crit", "secondary", "damage", "chance", "random",
                                     "catch", "critical_catch", "escape"});
constexpr auto kUsualRolls = std::to_array(
    {kLowest, kHighest, kHighest, kLowest, kHighest, kLowest, kLowest, kHighest, kLowest});

std::optional<std::uint32_t> readRoll(Roll roll, const Input& input) {
  const pipeline::Json& json = *input.json();
  if (json.text() == "seeded") {
    return std::nullopt;
  }
  if (roll != Roll::Damage && roll != Roll::Pick) {
    return input.flag() ? kLowest : kHighest;
  }
  if (roll == Roll::Pick && json.isNumber()) {
    return input.number<std::uint32_t>();
  }
  // The damage roll is what is taken off.
  const bool isMax = input.choice({"min", "max", "seeded"}) == 1;
  return isMax == (roll == Roll::Pick) ? kHighest : kLowest;
}

std::vector<std::optional<std::uint32_t>> readRolls(Roll roll, const Input& input) {
  std::vector<std::optional<std::uint32_t>> numbers;
  for (const Input& each : input.json()->isArray() ? input.items() : std::vector{input}) {
    numbers.push_back(readRoll(roll, each));
  }
  if (numbers.empty()) {
    input.fail(pipeline::quote(input.key()) + " is an empty list");
  }
  return numbers;
}

}  // namespace

Dice::Dice(std::initializer_list<Input> lucks) {
  for (std::size_t roll = 0; roll < kLuckKeys.size(); ++roll) {
    Rolls& rolls = rolls_.emplace_back(Rolls{{kUsualRolls[roll]}});
    for (const Input& luck : lucks) {
      if (const Input given = luck[kLuckKeys[roll]]) {
        rolls.numbers = readRolls(static_cast<Roll>(roll), given);
      }
    }
  }
}

std::optional<std::uint32_t> Dice::fix(Roll roll, std::uint64_t limit) {
  if (rolls_.empty()) {
    return std::nullopt;
  }
  Rolls& rolls = rolls_[static_cast<std::size_t>(roll)];
  const std::optional<std::uint32_t> number =
      rolls.numbers[std::min(rolls.used++, rolls.numbers.size() - 1)];
  if (!number) {
    return std::nullopt;
  }
  return static_cast<std::uint32_t>(std::min<std::uint64_t>(*number, limit - 1));
}

void checkLuck(const Input& luck) {
  luck.expectKeys(kLuckKeys);
  static_cast<void>(Dice({luck}));
}

}  // namespace fxdb::content_tests
