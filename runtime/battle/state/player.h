#pragma once

#include <array>
#include <cstdint>
#include <optional>

#include "fxdb/battle_views.h"
#include "runtime/battle/data/ids.h"

namespace fxdb::battle::core {

/// How far a player has got with an answer.
struct Progress {
  std::uint8_t actions = 0;
  /// Switches or selections.
  std::uint8_t owed = 0;
  std::uint8_t passesAllowed = 0;
  bool forfeits = false;
  bool accepted = false;
  Mechanics claimed;
  InlineVector<MonId, kMaxTeamSize> taken;
};

struct Player {
  using Slots = std::array<MonId, kMaxSlotsPerPlayer>;
  static constexpr Slots kEmptySlots = {MonId::None, MonId::None, MonId::None};

  std::uint8_t index = 0;
  std::uint8_t side = 0;
  std::uint8_t position = 0;
  Role role;
  bool hasAffection = false;
  InlineVector<MonId, kMaxTeamSize> team;
  InlineVector<MonId, kMaxMonsPerSide> caught;
  Slots active = kEmptySlots;
  /// Who most recently stood in each slot, even if it has left.
  Slots lastOccupant = kEmptySlots;
  Mechanics allowed;
  bool hasLeft = false;
  std::uint32_t escapeAttempts = 0;
  bool faintedThisTurn = false;
  bool faintedLastTurn = false;

  bool isAsked = false;
  Progress progress;
};

/// A move as a request offers it.
struct Offer {
  EffectRef move;
  std::uint8_t pp = 0;
  std::uint8_t maxPp = 0;
  MoveTarget target = MoveTarget::Normal;
  Type type = Type::None;
  bool disabled = false;
};

/// One row of an active Mon's request.
struct MenuRow {
  MonId mon = MonId::None;
  /// The only thing that it can do: a locked move, or Struggle.
  bool isForced = false;
  Offer plain;
  /// These have no move where there is none.
  Offer zMove = {};
  Offer maxMove = {};
};

struct BagEntry {
  std::uint8_t player = 0;
  Id item = Id::None;
  std::uint32_t count = 0;
};

}  // namespace fxdb::battle::core
