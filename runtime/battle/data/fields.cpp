#include "runtime/battle/data/fields.h"

namespace fxdb::battle::core {
namespace {

std::optional<Ratio> ratioIn(Field field) {
  const std::optional<Fraction> fraction = field.fraction();
  return fraction ? std::optional(toRatio(*fraction)) : std::nullopt;
}

std::optional<Boosts> boostsIn(Field field) {
  return field ? std::optional(tableIn<Boosts>(field)) : std::nullopt;
}

std::optional<HitEffect> hitEffectIn(Dex& dex, Field field) {
  return field ? std::optional(dex.readHitEffect(field)) : std::nullopt;
}

std::optional<HitCount> hitCountIn(Field field) {
  if (const auto count = optionalNumber<std::uint8_t>(field)) {
    return HitCount{*count, *count};
  }
  if (!field) {
    return std::nullopt;
  }
  return HitCount{numberIn<std::uint8_t>(field.at(0)), numberIn<std::uint8_t>(field.at(1)), true};
}

SwitchKind switchKindIn(Field field) {
  const std::string_view text = field.text().value_or("");
  if (text == "copyvolatile") {
    return SwitchKind::CopyVolatile;
  }
  if (text == "copysubstitute") {
    return SwitchKind::CopySubstitute;
  }
  if (text == "ifhit") {
    return SwitchKind::IfHit;
  }
  return field ? SwitchKind::Normal : SwitchKind::None;
}

void readDamage(Field fields, MoveData& move) {
  move.basePower = numberIn<std::uint32_t>(fields["base_power"]);
  move.fixedDamage = optionalNumber<std::uint16_t>(fields["damage"]);
  move.critRatio = numberIn<std::uint8_t>(fields["crit_ratio"]);
  move.multihit = hitCountIn(fields["multihit"]);
  move.isOhko = static_cast<bool>(fields["ohko_type"]);
  move.ohkoType = enumIn<Type>(fields["ohko_type"]);
  move.offensiveStat = enumIn<Stat>(fields["override_offensive_stat"]);
  move.defensiveStat = enumIn<Stat>(fields["override_defensive_stat"]);
  move.usesTargetOffense = fields["override_offensive_mon"].text() == "Target";
  move.usesUserDefense = fields["override_defensive_mon"].text() == "User";
  move.forceStab = isSet(fields["force_stab"]);
  move.willCrit = isSet(fields["will_crit"]);
  move.ignoreOffensive = isSet(fields["ignore_offensive"]);
  move.ignoreDefensive = isSet(fields["ignore_defensive"]);
}

void readAiming(Field fields, MoveData& move) {
  move.target = enumIn<MoveTarget>(fields["target"]).value_or(MoveTarget::Normal);
  move.accuracy = {optionalNumber<std::uint16_t>(fields["accuracy"])};
  move.multiaccuracy = isSet(fields["multiaccuracy"]);
  move.ignoreAccuracy = isSet(fields["ignore_accuracy"]);
  move.ignoreEvasion = isSet(fields["ignore_evasion"]);
  const Field targeting = fields["advanced_targeting"];
  move.noRandomTarget = isSet(targeting["no_random_target"]);
  move.tracksTarget = isSet(targeting["tracks_target"]);
  move.smartTarget = isSet(targeting["smart_target"]);
}

void readConsequences(Dex& dex, Field fields, MoveData& move) {
  move.userSwitch = switchKindIn(fields["user_switch"]);
  if (const Field when = fields["self_destruct"]) {
    move.selfDestruct = isSet(when) ? SelfDestruct::Always : SelfDestruct::IfHit;
  }
  if (const Field recoil = fields["recoil"]) {
    move.recoil = {ratioIn(recoil["percent"]).value_or(Ratio{}),
                   static_cast<Recoil::Base>(recoil["base"].enumerator().value_or(0)),
                   isSet(recoil["struggle"])};
  }
  move.drain = ratioIn(fields["drain_percent"]);
  move.hitEffect = hitEffectIn(dex, fields["hit_effect"]);
  move.userEffect = hitEffectIn(dex, fields["user_effect"]);
  move.userEffectChance = ratioIn(fields["user_effect_chance"]);
}

/// The step of the first threshold that the power falls short of.
std::size_t stepFor(std::uint64_t power, std::span<const std::uint32_t> thresholds) {
  return static_cast<std::size_t>(std::ranges::upper_bound(thresholds, power) - thresholds.begin());
}

}  // namespace

Ratio toRatio(Fraction fraction) {
  auto numerator = std::max<std::int64_t>(fraction.numerator, 0);
  auto denominator = std::max<std::int64_t>(fraction.denominator, 1);
  while (denominator > 1 && std::max(numerator, denominator) > UINT16_MAX) {
    numerator /= 2;
    denominator /= 2;
  }
  return {clampTo<std::uint16_t>(numerator), static_cast<std::uint16_t>(denominator)};
}

Flags flagsIn(Field set) {
  Flags flags = 0;
  for (std::size_t index = 0; index < set.size(); ++index) {
    flags |= Flags{1} << (set.at(index).enumerator().value_or(0) % 64);
  }
  return flags;
}

HitEffect Dex::readHitEffect(Field field) {
  return {.boosts = boostsIn(field["boosts"]),
          .heal = ratioIn(field["heal_percent"]),
          .forceSwitch = isSet(field["force_switch"]),
          .status = idOf(field["status"]),
          .volatileStatus = idOf(field["volatile_status"]),
          .sideCondition = idOf(field["side_condition"]),
          .slotCondition = idOf(field["slot_condition"]),
          .weather = idOf(field["weather"]),
          .terrain = idOf(field["terrain"]),
          .pseudoWeather = idOf(field["pseudo_weather"])};
}

MoveData readMove(Dex& dex, Id id, Field fields) {
  MoveData move;
  move.flags = flagsIn(fields["flags"]);
  move.category = enumIn<Category>(fields["category"]).value_or(Category::Status);
  move.type = enumIn<Type>(fields["primary_type"]).value_or(Type::None);
  move.pp = numberIn<std::uint8_t>(fields["pp"]);
  move.noPpBoosts = isSet(fields["no_pp_boosts"]);
  move.priority = numberIn<std::int8_t>(fields["priority"]);
  readDamage(fields, move);
  readAiming(fields, move);
  readConsequences(dex, fields, move);
  const Field secondaries = fields["secondary_effects"];
  if (secondaries.size() > kMaxSecondaries) {
    abandon(detail::concat("the move '", dex.text(id), "' has more than ",
                           std::to_string(kMaxSecondaries), " secondary effects"));
  }
  for (std::size_t index = 0; index < secondaries.size(); ++index) {
    const Field each = secondaries.at(index);
    move.secondaries.add({ratioIn(each["chance"]), hitEffectIn(dex, each["target"]),
                          hitEffectIn(dex, each["user"]), dex.idOf(each["source_effect"]),
                          callbacksIn(each["effect"])});
  }
  if (const Field z = fields["z_move"]) {
    move.zMove = {numberIn<std::uint32_t>(z["base_power"]), boostsIn(z["boosts"]),
                  dex.idOf(z["effect"])};
  }
  move.maxMovePower = optionalNumber<std::uint32_t>(fields["max_move"]["base_power"]);
  deriveUpgradedPowers(dex, id, move);
  return move;
}

void deriveUpgradedPowers(const Dex& dex, Id id, MoveData& move) {
  static constexpr std::array kZThresholds = {60U, 70U, 80U, 90U, 100U, 110U, 120U, 130U, 140U};
  static constexpr std::array kZPowers = {100U, 120U, 140U, 160U, 175U,
                                          180U, 185U, 190U, 195U, 200U};
  static constexpr std::array kMaxThresholds = {45U, 55U, 65U, 75U, 110U, 150U};
  if (move.category == Category::Status || dex.text(id) == "struggle") {
    return;
  }
  if (!move.zMove && (move.flags & dex.known().zMove) == 0) {
    const std::uint64_t power = std::uint64_t{move.basePower} * (move.multihit ? 3 : 1);
    move.zMove = {kZPowers[stepFor(power, kZThresholds)]};
  }
  if (!move.maxMovePower && (move.flags & dex.known().maxMove) == 0) {
    const auto step = static_cast<std::uint32_t>(stepFor(move.basePower, kMaxThresholds));
    const bool isWeak = move.type == Type::Fighting || move.type == Type::Poison;
    move.maxMovePower = isWeak ? 70 + (5 * step) : 90 + (10 * step);
  }
}

SpeciesData readSpecies(Field fields) {
  SpeciesData species;
  species.baseStats = tableIn<Stats>(fields["base_stats"]);
  species.types.add(enumIn<Type>(fields["primary_type"]).value_or(Type::None));
  if (const std::optional<Type> second = enumIn<Type>(fields["secondary_type"])) {
    species.types.add(*second);
  }
  species.fixedHp = optionalNumber<std::uint16_t>(fields["max_hp"]);
  species.weight = numberIn<std::uint32_t>(fields["weight"]);
  species.levelingRate =
      static_cast<LevelingRate>(fields["leveling_rate"].enumerator().value_or(0));
  return species;
}

}  // namespace fxdb::battle::core
