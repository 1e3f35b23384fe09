#pragma once

#include <cstdint>
#include <optional>

#include "runtime/battle/data/ids.h"

namespace fxdb::battle::core {

enum class Phase : std::uint8_t { Idle, Starting, Started, Ending };

/// What scripts see as `$effect_state`. The keys that the engine fills in are members.
struct EffectState {
  static constexpr std::int64_t kNoKeys = -1;

  /// The scripts' own keys, in the game's StateStore once one is used.
  std::int64_t keys = kNoKeys;
  /// Counts up over the battle, so it also identifies the state.
  std::uint32_t order = 0;
  EffectRef sourceEffect;
  std::optional<std::int32_t> duration;
  MonId target = MonId::None;
  MonId source = MonId::None;
  std::optional<SideId> sourceSide;
  std::optional<std::uint8_t> sourcePosition;
  Phase phase = Phase::Idle;
  /// Copies of the phase that scripts may overwrite.
  std::optional<bool> started;
  std::optional<bool> ending;
};

/// Where an effect sits. `$effect_state` names a place, and shows whatever is there now.
struct Place {
  enum class Kind : std::uint8_t {
    /// Of an effect that has no state.
    Nowhere,
    Status,
    Volatile,
    Side,
    Slot,
    Weather,
    Terrain,
    PseudoWeather,
    Ability,
    Item,
    Tera,
    /// Free storage: for the whole battle, and for one stay on the field.
    Mon,
    Stay,
    Move,
  };

  static Place ofMon(Kind kind, MonId mon, Id id = Id::None) {
    return {kind, static_cast<std::uint8_t>(mon), 0, id};
  }
  static Place ofSide(int side, Id id) {
    return {Kind::Side, static_cast<std::uint8_t>(side), 0, id};
  }
  static Place ofSlot(int side, std::uint16_t slot, Id id) {
    return {Kind::Slot, static_cast<std::uint8_t>(side), slot, id};
  }
  static Place ofField(Kind kind, Id id = Id::None) { return {kind, 0, 0, id}; }
  static Place ofMove(EffectRef move) { return {Kind::Move, 0, 0, static_cast<Id>(move.bits())}; }

  bool holdsCondition() const { return kind >= Kind::Status && kind <= Kind::PseudoWeather; }
  /// Whether it can hold many conditions, told apart by id.
  bool isListed() const {
    return holdsCondition() && kind != Kind::Status && kind != Kind::Weather &&
           kind != Kind::Terrain;
  }
  bool isVolatileOf(MonId mon) const { return kind == Kind::Volatile && owner == indexOf(mon); }

  friend bool operator==(const Place&, const Place&) = default;

  Kind kind = Kind::Nowhere;
  /// A Mon or a side.
  std::uint8_t owner = 0;
  std::uint16_t slot = 0;
  /// Of a listed condition.
  Id id = Id::None;
};

/// A status, weather or terrain: there is at most one, and its state outlasts it.
struct SoleCondition {
  explicit operator bool() const { return id != Id::None; }

  Id id = Id::None;
  EffectRef effect;
  EffectState state;
};

/// One of the conditions that a Mon, a slot, a side or the field can hold several of.
struct Condition {
  Place place;
  EffectRef effect;
  EffectState state;
};

/// When the state numbered `from` ends, so does what is at `place`.
struct Link {
  std::uint32_t from = 0;
  std::uint32_t to = 0;
  Place place;
};

}  // namespace fxdb::battle::core
