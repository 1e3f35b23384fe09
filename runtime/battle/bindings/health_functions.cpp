#include <charconv>

#include "runtime/battle/bindings/table.h"
#include "runtime/battle/rules/changes/boosts.h"
#include "runtime/battle/rules/changes/fainting.h"
#include "runtime/battle/rules/changes/health.h"
#include "runtime/battle/rules/changes/stats.h"
#include "runtime/battle/rules/moves/damage.h"
#include "runtime/battle/rules/moves/recoil.h"

namespace fxdb::battle::core {
namespace {

Scene withEffectGiven(HostCall& s) {
  Scene scene = s.onMon();
  scene.effect = s.optional<EffectRef>(2).value_or(scene.effect);
  return scene;
}

int dealDamage(HostCall& s) {
  const auto amount = s.get<Ratio>(1);
  return damage(s.game, withEffectGiven(s), std::max(amount.numerator / amount.denominator, 1));
}

int applyDrain(HostCall& s) {
  const Scene scene{&s.mon(), &s.sourceMon(1), s.effect(), s.sourceEffect()};
  return drain(s.game, scene, s.get<std::uint16_t>(2));
}

Value calculate(HostCall& s) {
  const std::optional<int> amount = calculateDamage(s.moveUse(), s.mon());
  return amount ? Value::integer(*amount) : Value::boolean(false);
}

template <typename Matches>
const Attack* latestAttack(HostCall& s, Matches matches) {
  const MonId target = s.mon().id;
  const bool needsDamage = s.has(Tag::HasDamage);
  const auto found =
      std::find_if(s.game.attacks.rbegin(), s.game.attacks.rend(), [&](const Attack& attack) {
        return attack.target == target && (attack.damage > 0 || !needsDamage) && matches(attack);
      });
  return found == s.game.attacks.rend() ? nullptr : &*found;
}

bool receivedAttack(HostCall& s) {
  return latestAttack(s, [&](const Attack& attack) {
           return attack.source == s.get<Mon*>(1)->id &&
                  (attack.turn == s.game.turn || !s.has(Tag::ThisTurn));
         }) != nullptr;
}

Value lastAttack(HostCall& s) {
  const Attack* attack = latestAttack(s, [&](const Attack& each) {
    return s.game.mon(each.source).side != s.mon().side || !s.has(Tag::DifferentSide);
  });
  return attack == nullptr ? Value{} : toValue(s.game, *attack);
}

void readStage(Game& game, std::string_view text, Boosts& boosts) {
  const std::size_t colon = text.find(':');
  const std::string_view name = text.substr(0, colon);
  std::optional<Boost> stat = parse<Boost>(name);
  stat = stat ? stat : tryRead<Boost>(game, toValue(game, name));
  std::string_view amount = text.substr(colon + 1);
  amount.remove_prefix(amount.starts_with('+') ? 1 : 0);
  std::int8_t stages = 0;
  const auto [end, error] = std::from_chars(amount.begin(), amount.end(), stages);
  if (!stat || error != std::errc() || end != amount.end()) {
    abandon(detail::concat("'", text, "' is not a boost, such as 'atk:-1'"));
  }
  boosts[*stat] = stages;
}

/// A table, or strings such as `atk:-1`. It finds the tags among them, so it must be called first.
Boosts boostsGiven(HostCall& s) {
  s.findTagsInRest();
  Boosts boosts = {};
  bool isFirst = true;
  for (const Value each : s.rest()) {
    if (s.isTag(each)) {
      continue;
    }
    if (std::exchange(isFirst, false) && each.kind() == ValueKind::Record) {
      return fromValue<Boosts>(s.game, each);
    }
    readStage(s.game, fromValue<std::string_view>(s.game, each), boosts);
  }
  return boosts;
}

Verdict applyBoosts(HostCall& s) {
  const Boosts boosts = boostsGiven(s);
  const Scene scene = s.onMon();
  return boost(s.game, scene, boosts, scene.source == scene.target);
}

Boosts withBoost(HostCall& s) {
  auto boosts = s.get<Boosts>(0);
  boosts[s.get<Boost>(1)] = s.get<std::int8_t>(2);
  return boosts;
}

void swapNamedBoosts(HostCall& s) {
  InlineVector<Boost, UINT8_MAX> named;
  for (const Value each : s.rest()) {
    named.add(fromValue<Boost>(s.game, each));
  }
  swapBoosts(s.game, {&s.mon(), &s.sourceMon(1), s.self()}, named);
}

StatReading readingOf(HostCall& s) { return {!s.has(Tag::Unboosted), !s.has(Tag::Unmodified)}; }

void bindStatFunctions(BindingTable& table) {
  table.function("boost", [](HostCall& s) { return applyBoosts(s); });
  table.function("can_boost", [](HostCall& s) {
    const Boosts boosts = boostsGiven(s);
    return canBoost(s.game, s.mon(), boosts);
  });
  table.function("boost_table", [](HostCall& s) { return boostsGiven(s); });
  table.function("get_boost", [](HostCall& s) { return s.get<Boosts>(0)[s.get<Boost>(1)]; });
  table.function("set_boost", [](HostCall& s) { return withBoost(s); });
  table.function("boostable_stats", [](HostCall&) {
    InlineVector<Boost, kAllBoosts.size()> all;
    all.addAll(kAllBoosts);
    return all;
  });
  table.function("clear_boosts",
                 [](HostCall& s) { clearBoosts(s.game, s.onMon(), s.has(Tag::Silent)); });
  table.function("clear_negative_boosts",
                 [](HostCall& s) { clearNegativeBoosts(s.game, s.onMon()); });
  table.function("clear_positive_boosts",
                 [](HostCall& s) { clearPositiveBoosts(s.game, s.onMon()); });
  table.function("invert_boosts", [](HostCall& s) { return invertBoosts(s.game, s.onMon()); });
  table.function("copy_boosts", [](HostCall& s) {
    return copyBoosts(s.game, s.onMon(), *s.get<Mon*>(1), s.has(Tag::Silent));
  });
  table.function("swap_boosts", [](HostCall& s) { swapNamedBoosts(s); });
  table.function("get_stat", [](HostCall& s) {
    return readStat(s.game, s.mon(), s.get<Stat>(1), readingOf(s));
  });
  table.function("best_stat", [](HostCall& s) { return bestStat(s.game, s.mon(), readingOf(s)); });
}

}  // namespace

void bindHealthFunctions(BindingTable& table) {
  using U16 = std::uint16_t;
  using U32 = std::uint32_t;
  table.function("damage", [](HostCall& s) { return dealDamage(s); });
  table.function("direct_damage",
                 [](HostCall& s) { damageDirectly(s.game, withEffectGiven(s), s.get<U16>(1)); });
  table.function("heal", [](HostCall& s) {
    return heal(s.game, s.onMon(), s.get<U16>(1), s.has(Tag::PrimaryEffect));
  });
  table.function("set_hp", [](HostCall& s) { return setHp(s.game, s.mon(), s.get<U16>(1)); });
  table.function("revive", [](HostCall& s) { return revive(s.game, s.onMon(), s.get<U16>(1)); });
  table.function("force_fully_heal", [](HostCall& s) { healFully(s.game, s.mon()); });
  table.function("faint", [](HostCall& s) { markToFaint(s.game, s.onMon()); });
  table.function("faint_messages", [](HostCall& s) { settleFaints(s.game); });
  table.function("apply_drain", [](HostCall& s) { return applyDrain(s); });
  table.function("apply_recoil_damage",
                 [](HostCall& s) { return applyRecoil(s.moveUse(), s.get<std::int64_t>(0)); });
  table.function("calculate_damage", [](HostCall& s) { return calculate(s); });
  table.function("calculate_confusion_damage", [](HostCall& s) {
    return calculateConfusionDamage(s.game, s.mon(), s.get<U32>(1));
  });
  table.function("calculate_base_damage", [](HostCall& s) {
    return baseDamage(s.get<U32>(0), s.get<U32>(1), s.get<U32>(2), s.get<U32>(3));
  });
  table.function("undynamaxed_hp_calculation",
                 [](HostCall& s) { return undynamaxed(s.mon(), s.get<U16>(1)); });
  table.function("received_attack", [](HostCall& s) { return receivedAttack(s); });
  table.function("last_attack", [](HostCall& s) { return lastAttack(s); });
  bindStatFunctions(table);
}

}  // namespace fxdb::battle::core
