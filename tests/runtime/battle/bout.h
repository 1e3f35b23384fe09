#pragma once

#include <cstdint>
#include <stdexcept>
#include <string>
#include <vector>

#include "fxdb/battle.h"
#include "tests/support/testing.h"

namespace fxdb::test {

using Lines = std::vector<std::string>;
using Mons = std::vector<battle::MonSetup>;

/// The value of every random draw. A draw is taken modulo the number of possible results.
enum class Luck : std::uint8_t {
  /// Everything that can happen does, and a sample gives its first element.
  Always = 0,
  /// Moves of 60% accuracy or more hit, with no critical hit and no chance effect.
  Quiet = 59,
  /// Moves of less than 100% accuracy miss.
  Miss = 99,
};

template <typename T>
T valueOf(Result<T> result) {
  if (!result) {
    throw std::runtime_error(result.error());
  }
  return *std::move(result);
}

/// The starter game, and the few effects that only tests need. It is built once.
const Pack& battlePack();
const battle::Engine& battleEngine();
/// The same content and these files, built anew.
Pack battlePackWith(Files more);

/// A level 50 Dummy: Normal type, 200 HP, 100 in each other stat, and an ability that does nothing.
/// Between two of them, a move of power P deals 22 * P / 50 + 2 before modifiers.
battle::MonSetup mon(const std::string& name, const Lines& moves = {"Dawdle"},
                     const battle::MonSetup& changes = {});

/// Players `a` and `b`. They may pass, damage is at its highest, and `a` wins ties of speed.
battle::Setup setupOf(const Mons& a, const Mons& b, Luck luck = Luck::Quiet);

/// The lines with this header.
Lines only(const std::string& header, const Lines& lines);
/// The message, or "accepted".
std::string reason(const battle::Refusal& refusal);

/// A started battle. A refusal throws, and a script error fails the test unless it is expected.
class Bout {
 public:
  explicit Bout(const battle::Setup& setup, const battle::Engine& engine = battleEngine());
  Bout(const Mons& a, const Mons& b, Luck luck = Luck::Quiet) : Bout(setupOf(a, b, luck)) {}
  ~Bout();

  /// The new lines, with exact health only, and without `continue`, `residual` and `turn`.
  Lines takeLines();
  /// Answers for one player.
  Lines answer(std::size_t player, const std::string& choice);
  Lines turn(const std::string& a, const std::string& b = "pass");
  /// As `turn`, without the lines that announce a move.
  Lines outcome(const std::string& a, const std::string& b = "pass");

  battle::MonView view(std::size_t player, std::size_t member = 0) const;
  /// The names of the player's Mons on the field, by slot.
  Lines active(std::size_t player) const;
  /// What the player's first active Mon can do.
  battle::MonRequest menu(std::size_t player) const;

  battle::Battle battle;
  Lines opening;
  std::uint64_t expectedErrors = 0;
};

}  // namespace fxdb::test
