#pragma once

// The events and tags of the battle API. Each is found in the pack by name when an Engine is made.

#include <array>
#include <cstddef>
#include <cstdint>
#include <string_view>

// clang-format off
#define FXDB_BATTLE_EVENTS(X) \
  X(DisableMove) X(OverwriteMove) X(LockMove) X(MoveTargetOverride) X(ModifyPriority) \
  X(SubPriority) X(BeforeTurn) X(PriorityChargeMove) X(UpgradeMove) X(OverrideMove) \
  X(StartUsingMove) X(StopUsingMove) X(BeforeMove) X(MoveAborted) X(Flinch) X(ModifyTarget) \
  X(ModifyMoveType) X(UseMove) X(RedirectTarget) X(PreMoveEffect) X(TryMove) X(BeforeChargeMove) \
  X(ChargeMove) X(UseMoveMessage) X(TryUseMove) X(StallMove) X(PrepareHit) X(MoveFailed) \
  X(AfterMoveSecondaryEffectsUser) X(AfterMove) X(SetLastMove) X(DeductPp) X(RestorePp) \
  X(Invulnerability) X(TryHit) X(TryHitSide) X(TryHitField) X(IgnoreImmunity) X(NegateImmunity) \
  X(TypeImmunity) X(TryImmunity) X(Immunity) X(ModifyAccuracy) X(AccuracyExempt) \
  X(AccuracyCheckFailed) X(TryPrimaryHit) X(AfterSubstituteDamage) X(Hit) X(HitSide) X(HitField) \
  X(HitUser) X(ModifySecondaryEffects) X(DamagingHit) X(AfterHit) X(AfterMoveSecondaryEffects) \
  X(AfterMoveSecondaryEffectsDamage) \
  X(MoveDamage) X(MoveBasePower) X(BasePower) X(ModifyCritRatio) X(ModifyCritChance) \
  X(CriticalHit) X(WeatherModifyDamage) X(ModifyStab) X(ForceEffectiveness) X(Effectiveness) \
  X(ModifyEffectiveness) X(ModifyDamage) X(Damage) X(AfterDamage) X(TryHeal) X(AfterHeal) \
  X(Faint) X(AfterFainted) \
  X(CalculateStat) X(ModifyBoosts) X(ModifyAtk) X(ModifyDef) X(ModifySpA) X(ModifySpD) \
  X(ModifySpe) X(ModifyActionSpeed) X(ModifyWeight) X(ChangeBoosts) X(TryBoost) X(AfterEachBoost) \
  X(AfterBoost) X(ModifyEvYield) X(ModifyExperience) X(ModifyFriendshipIncrease) \
  X(Duration) X(ModifyDuration) X(ModifySideDuration) X(ModifySlotDuration) \
  X(ModifyFieldDuration) X(BeforeStart) X(Start) X(Restart) X(Residual) X(TryEnd) X(End) \
  X(CopyVolatile) X(SetStatus) X(AfterSetStatus) X(CureStatus) X(AfterCureStatus) X(AddVolatile) \
  X(AfterAddVolatile) X(SideStart) X(SideRestart) X(SideResidual) X(SideEnd) \
  X(SideConditionStart) X(SlotStart) X(SlotRestart) X(SlotEnd) X(FieldStart) X(FieldRestart) \
  X(FieldResidual) X(FieldEnd) X(SetWeather) X(ClearWeather) X(WeatherChange) X(Weather) \
  X(SetTerrain) X(ClearTerrain) X(TerrainChange) X(AddPseudoWeather) X(AfterAddPseudoWeather) \
  X(Activate) X(ActivatePlayer) X(ActivateSide) X(ActivateField) \
  X(SetItem) X(AfterSetItem) X(TakeItem) X(AfterTakeItem) X(TryEatItem) X(Eat) X(EatItem) \
  X(TryUseItem) X(Use) X(AfterUseItem) X(PreventUsedItems) X(PlayerTryUseItem) X(PlayerUse) \
  X(ModifySpeciesCatchRate) X(ModifyCatchRate) X(Catch) X(CatchFailed) \
  X(SwitchingIn) X(BeforeSwitchIn) X(SwitchIn) X(BeforeSwitchOut) X(SwitchOut) X(AfterSwitchOut) \
  X(Exit) X(DragOut) X(TrapMon) X(CanEscape) X(ForceEscape) X(Swap) X(Select) X(SetAbility) \
  X(AfterSetAbility) X(SetTypes) X(AddType) X(AfterMegaEvolution) X(CanDynamax) X(BeforeDynamax) \
  X(BeforeTerastallization) X(AfterTerastallization) \
  X(Types) X(ForceTypes) X(ForceTeraType) X(BerryEatingHealth) X(CanHeal) X(IsAsleep) \
  X(IsAwayFromField) X(IsBehindSubstitute) X(IsChoiceLocked) X(IsContactProof) X(IsGrounded) \
  X(IsImmuneToEntryHazards) X(IsSemiInvulnerable) X(IsSoundproof) X(IsRaining) X(IsSnowing) \
  X(IsSunny) X(OverrideWeather) X(SuppressFieldTerrain) X(SuppressFieldWeather) \
  X(SuppressMonAbility) X(SuppressMonItem) X(SuppressMonTerrain) X(SuppressMonWeather) \
  X(ValidateTeam) X(ValidateMon) X(StartBattle) X(Update) X(AfterAction) X(EndTurn) \
  X(BattleEndTurn) X(EndBattle)

#define FXDB_BATTLE_TAGS(X) \
  X(UseEffectStateSource) X(UseEffectStateTarget) X(UseSource) X(NoSource) \
  X(UseEffectStateSourceAsSource) X(UseEffectStateTargetAsSource) X(UseTargetAsSource) \
  X(NoForward) X(UseEffectStateSourceEffect) X(UseSourceEffect) X(NoSourceEffect) \
  X(UseEffectAsSourceEffect) X(NoEffect) X(WithTarget) X(WithSource) X(WithSourceEffect) \
  X(FromEffect) X(Residual) X(Silent) X(PrimaryEffect) X(Link) X(NoEvents) X(DryRun) X(Force) \
  X(Permanent) X(Revertible) X(Unboosted) X(Unmodified) X(HasDamage) X(ThisTurn) X(DifferentSide) \
  X(UseTargetAsOrigin) X(UseSourceAsOrigin) X(OverrideBaseSlot) X(Indirect) X(Preventable)
// clang-format on

namespace fxdb::battle::core {

#define FXDB_ENUMERATOR(name) name,
enum class Event : std::uint8_t { FXDB_BATTLE_EVENTS(FXDB_ENUMERATOR) };
enum class Tag : std::uint8_t { FXDB_BATTLE_TAGS(FXDB_ENUMERATOR) };
#undef FXDB_ENUMERATOR

#define FXDB_NAME(name) #name,
inline constexpr auto kEventNames =
    std::to_array<std::string_view>({FXDB_BATTLE_EVENTS(FXDB_NAME)});
inline constexpr auto kTagNames = std::to_array<std::string_view>({FXDB_BATTLE_TAGS(FXDB_NAME)});
#undef FXDB_NAME

/// How a listener stands to the subject of an event: the prefix of its callback's key.
enum class Relation : std::uint8_t { Own, Ally, Any, Foe, Side, Source };
inline constexpr auto kRelationNames =
    std::to_array<std::string_view>({"", "ally", "any", "foe", "side", "source"});

class EventSet {
 public:
  constexpr bool has(Event event) const { return (words_[word(event)] & bit(event)) != 0; }
  constexpr void add(Event event) { words_[word(event)] |= bit(event); }
  constexpr void addAll() { words_.fill(UINT64_MAX); }
  constexpr bool includes(const EventSet& other) const {
    for (std::size_t index = 0; index < words_.size(); ++index) {
      if ((other.words_[index] & ~words_[index]) != 0) {
        return false;
      }
    }
    return true;
  }
  constexpr EventSet& operator|=(const EventSet& other) {
    for (std::size_t index = 0; index < words_.size(); ++index) {
      words_[index] |= other.words_[index];
    }
    return *this;
  }

 private:
  static constexpr std::size_t word(Event event) { return static_cast<std::size_t>(event) / 64; }
  static constexpr std::uint64_t bit(Event event) {
    return std::uint64_t{1} << (static_cast<std::size_t>(event) % 64);
  }

  std::array<std::uint64_t, (kEventNames.size() + 63) / 64> words_ = {};
};

/// The events that one effect, or a group of them, has callbacks for.
struct Hearing {
  bool has(Event event, Relation relation) const {
    return (relation == Relation::Own ? own : prefixed).has(event);
  }
  bool includes(const Hearing& other) const {
    return own.includes(other.own) && prefixed.includes(other.prefixed);
  }
  Hearing& operator|=(const Hearing& other) {
    own |= other.own;
    prefixed |= other.prefixed;
    return *this;
  }

  EventSet own;
  EventSet prefixed;
};

}  // namespace fxdb::battle::core
