#pragma once

#include <cstdint>
#include <optional>

#include "runtime/battle/data/ids.h"

namespace fxdb::battle::core {

/// One step of a turn, chosen or queued. Its alignment lets it be copied in whole vectors.
struct alignas(16) Action {
  /// Each value is the kind's place in the turn, by battler's numbers. Levels and experience come
  /// before End, so that they are still gained from the last knockout.
  enum class Kind : std::uint16_t {
    /// What a pass decides. It is never queued.
    None = 0,
    Pick = 1,
    Start = 2,
    LearnMove = 3,
    LevelUp = 4,
    Select = 5,
    Experience = 6,
    /// One that the host asked for.
    Effect = 7,
    InstantSwitch = 8,
    End = 9,
    Forfeit = 10,
    OpenTurn = 11,
    Item = 12,
    BeforeTurn = 13,
    BeforeSwitchIn = 99,
    Switch = 100,
    Escape = 101,
    SwitchInEvents = 103,
    Mega = 104,
    UltraBurst = 105,
    Dynamax = 106,
    Tera = 107,
    PriorityCharge = 108,
    /// Goes with the moves.
    Shift = 199,
    Move = 200,
    Residual = 300,
  };
  enum class Scope : std::uint8_t { Field, Side, Player, Mon };
  /// For a move that a script has put ahead of, or behind, all the others.
  static constexpr std::uint16_t kPrioritizedOrder = 6;
  static constexpr std::uint16_t kDeprioritizedOrder = 201;

  bool isSwitch() const { return kind == Kind::Switch || kind == Kind::InstantSwitch; }
  bool isMechanic() const { return kind >= Kind::Mega && kind <= Kind::Tera; }

  Kind kind = Kind::None;
  /// Who acts; for a switch, who comes in.
  MonId mon = MonId::None;
  /// Who goes out, is selected, or stood at the target when a move was queued.
  MonId other = MonId::None;
  std::uint8_t player = 0;
  /// For a switch: which of the player's slots it fills.
  std::uint8_t slot = 0;
  /// For Pick: the Mon's place in the picked team.
  std::uint8_t teamPosition = 0;
  /// For LearnMove: the move slot to fill or replace.
  std::uint8_t moveSlot = 0;
  /// For LevelUp: the level to reach, or 0 for the next one.
  std::uint8_t level = 0;
  /// For End: the winning side, or none for a tie.
  std::optional<std::uint8_t> winner = {};
  /// For Effect: what it runs on. The side is that of `player`, and the Mon the one in `slot`.
  Scope scope = Scope::Field;
  /// A location; 0 for none.
  std::int32_t target = 0;
  std::uint64_t experience = 0;
  Mechanics with = {};
  /// The move, item or effect chosen.
  EffectRef chosen = {};
  /// The Z-Move or Max Move that it will become, the move that an item is used on, or the cause
  /// of an effect.
  EffectRef detail = {};
  EffectRef activeMove = {};
  std::uint32_t id = 0;

  /// The sort keys, which rank as: order, priority, sub-priority, speed, sub-order.
  std::uint16_t order = 0;
  std::int16_t priority = 0;
  std::int32_t subPriority = 0;
  std::uint16_t speed = 0;
  std::uint32_t subOrder = 0;
};

static_assert(sizeof(Action) == 64, "the queue is sorted and shifted after nearly every action");

}  // namespace fxdb::battle::core
