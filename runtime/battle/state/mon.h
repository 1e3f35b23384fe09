#pragma once

#include <bitset>
#include <cstdint>
#include <optional>
#include <type_traits>

#include "runtime/battle/data/move_data.h"
#include "runtime/battle/data/vocabulary.h"
#include "runtime/battle/state/effect_state.h"

namespace fxdb::battle::core {

struct MoveSlot {
  EffectRef move;
  std::uint8_t pp = 0;
  std::uint8_t maxPp = 0;
  MoveTarget target = MoveTarget::Normal;
  bool disabled : 1 = false;
  bool used : 1 = false;
  /// Lost when the Mon switches out, like the moves that Transform copies.
  bool simulated : 1 = false;
};

using MoveSlots = InlineVector<MoveSlot, kMaxMoveSlots>;
/// One bit for each MonId.
using MonSet = std::bitset<2 * kMaxMonsPerSide>;

enum class MoveOutcome : std::uint8_t { None, Succeeded, Skipped, Failed };

/// What others see of a Mon.
struct Appearance {
  /// The Mon whose name it shows.
  MonId namesake = MonId::None;
  Gender gender = Gender::Unknown;
  bool shiny = false;
  EffectRef species;
};

struct TurnFlags {
  MoveOutcome outcome = MoveOutcome::None;
  bool damaged = false;
  bool statsRaised = false;
  bool statsLowered = false;
  bool itemUsed = false;
};

/// All that a Mon loses when it leaves the field.
struct Stay {
  EffectRef species;
  TypeList types;
  std::optional<Type> addedType;
  std::uint32_t weight = 0;
  /// From the formula, and as scripts have overwritten them.
  Stats computedStats = {};
  Stats stats = {};
  /// Its action speed when that was last refreshed. This orders its callbacks.
  std::uint16_t speed = 0;
  Boosts boosts = {};
  MoveSlots slots;

  EffectRef ability;
  InlineVector<EffectRef, kMaxSubAbilities> subAbilities;
  EffectState abilityState;
  EffectState itemState;
  EffectState state;
  Id lastItem = Id::None;

  std::optional<Appearance> illusion;
  bool transformed = false;
  bool usingMove = false;
  bool needsSelection = false;

  Id lastSelected = Id::None;
  EffectRef lastMove;
  EffectRef lastMoveUsed;
  std::optional<std::int32_t> lastTarget;
  TurnFlags thisTurn;
  MoveOutcome lastTurnOutcome = MoveOutcome::None;
  std::uint32_t timesAttacked = 0;
  MonSet foesFought;
};

struct SwitchMarks {
  SwitchKind needsSwitch = SwitchKind::None;
  bool forced = false;
  bool skipBeforeSwitchOut = false;
  bool beingCalledBack = false;
  bool switchingIn = false;
};

/// Settled at the start of each turn that the Mon is active.
struct Permissions {
  EffectRef lockedMove;
  bool trapped = false;
  bool refusesItems = false;
  Mechanics can;
};

enum class Exit : std::uint8_t { None, Fainted, Caught };
enum class SpecialForme : std::uint8_t { None, Mega, Primal, Ultra, Gigantamax };

/// What it was brought to the battle as.
struct Identity {
  /// An index into the battle's names.
  std::uint32_t name = 0;
  /// How many of its team with that name come before it, where the log numbers them.
  std::uint8_t namesakeNumber = 0;
  EffectRef species;
  EffectRef ability;
  EffectRef item;
  Stats ivs = {};
  Nature nature = Nature::Hardy;
  Nature trueNature = Nature::Hardy;
  Gender gender = Gender::Unknown;
  Type hiddenPowerType = Type::None;
  Type teraType = Type::None;
  std::uint8_t dynamaxLevel = 0;
  bool shiny = false;
  bool traded = false;
  bool gigantamaxFactor = false;
  std::optional<std::uint16_t> hp;
};

struct Mon {
  bool isInPlay() const { return active && hp > 0; }
  bool hasExited() const { return exit != Exit::None; }
  bool isOnBench() const { return !active && !hasExited(); }
  bool needsSwitch() const { return marks.needsSwitch != SwitchKind::None; }
  int foeSide() const { return 1 - side; }
  Place place(Place::Kind kind, Id condition = Id::None) const {
    return Place::ofMon(kind, id, condition);
  }

  MonId id = MonId::None;
  std::uint8_t player = 0;
  std::uint8_t side = 0;
  bool active = false;
  /// Among its player's slots: where it is, or last was.
  std::optional<std::uint8_t> slot;
  std::uint8_t teamPosition = 0;
  std::uint8_t effectiveTeamPosition = 0;
  Exit exit = Exit::None;
  std::uint16_t hp = 0;
  std::uint16_t maxHp = 0;
  /// Without Dynamax.
  std::uint16_t baseMaxHp = 0;
  /// Of its own effects, while it is active.
  Hearing hearing;

  Identity original;
  std::uint8_t level = 0;
  std::uint8_t friendship = 0;
  std::uint32_t experience = 0;
  Stats evs = {};
  Stats permanentStats = {};
  /// Restored when it switches out.
  EffectRef baseSpecies;
  EffectRef baseAbility;
  MoveSlots baseSlots;

  SoleCondition status;
  EffectRef item;
  bool ateItem = false;
  EffectRef ball;
  EffectState state;

  bool newlySwitched = false;
  std::uint32_t activeTurns = 0;
  std::uint32_t activeMoveActions = 0;
  std::uint32_t timesAttacked = 0;
  EffectRef activeMove;
  EffectRef nonExternalActiveMove;
  SwitchMarks marks;
  Permissions permissions;

  bool dynamaxed = false;
  SpecialForme specialForme = SpecialForme::None;
  bool revertsOnExit = false;
  std::optional<Type> terastallized;
  EffectState teraState;

  Stay stay;
};

static_assert(std::is_trivially_copyable_v<Mon>);

/// For passing Mons around. The state itself holds only MonIds.
using MonList = InlineVector<Mon*, kMaxMonsPerSide>;

inline MonId idOf(const Mon* mon) { return mon == nullptr ? MonId::None : mon->id; }

}  // namespace fxdb::battle::core
