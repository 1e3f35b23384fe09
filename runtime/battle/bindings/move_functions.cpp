#include "runtime/battle/actions/move_slots.h"
#include "runtime/battle/bindings/table.h"
#include "runtime/battle/mechanics/dynamax.h"
#include "runtime/battle/mechanics/z_moves.h"
#include "runtime/battle/moves/hits.h"
#include "runtime/battle/moves/moves.h"
#include "runtime/battle/moves/targets.h"

namespace fxdb::battle::core {
namespace {

MoveSlot* namedSlot(Script& s) { return findSlot(s.game, s.mon().stay.slots, s.get<Id>(1)); }

std::optional<std::ptrdiff_t> slotIndex(Script& s) {
  const MoveSlot* slot = namedSlot(s);
  return slot == nullptr ? std::nullopt : std::optional(slot - s.mon().stay.slots.begin());
}

std::optional<MoveSlot> slotAtIndex(Script& s) {
  const MoveSlots& slots = s.mon().stay.slots;
  const auto index = static_cast<std::size_t>(s.get<std::int64_t>(1));
  return index < slots.size() ? std::optional(slots[index]) : std::nullopt;
}

MoveSlot simulatedSlot(Script& s) {
  MoveSlot slot = newSlot(s.game, s.anyMove(0));
  slot.simulated = true;
  return slot;
}

void overwrite(Script& s, MoveSlots& slots) {
  const auto index = s.get<std::size_t>(1);
  if (index >= slots.size()) {
    abandon("there is no move slot " + std::to_string(index));
  }
  slots[index] = s.get<MoveSlot>(2);
}

void overwriteSlot(Script& s) {
  if (s.has(Tag::OverrideBaseSlot)) {
    overwrite(s, s.mon().baseSlots);
  }
  overwrite(s, s.mon().stay.slots);
}

Id moveId(Script& s) { return s.id(1, EffectKind::Move); }

void bindSlots(BindingTable& table) {
  using U8 = std::uint8_t;
  table.function("has_move", [](Script& s) { return namedSlot(s) != nullptr; });
  table.function("move_slot_index", [](Script& s) { return slotIndex(s); });
  table.function("move_slot_at_index", [](Script& s) { return slotAtIndex(s); });
  table.function("move_at_move_slot_index",
                 [](Script& s) { return slotAtIndex(s).value_or(MoveSlot{}).move; });
  table.function("move_slot", [](Script& s) { return simulatedSlot(s); });
  table.function("overwrite_move_slot", [](Script& s) { overwriteSlot(s); });
  table.function("disable_move", [](Script& s) {
    if (MoveSlot* slot = namedSlot(s)) {
      slot->disabled = true;
    }
  });
  table.function("deduct_pp",
                 [](Script& s) { return deductPp(s.game, s.onMon(), moveId(s), s.get<U8>(2)); });
  table.function("restore_pp", [](Script& s) {
    return restorePp(s.game, s.onMon(), moveId(s), s.get<U8>(2), s.has(Tag::Silent));
  });
  table.function("set_pp",
                 [](Script& s) { return setPp(s.game, s.onMon(), moveId(s), s.get<U8>(2)); });
}

EffectRef newLocalMove(Script& s) {
  const EffectRef definition = s.game.definitionOf(s.get<EffectRef>(0));
  return newActiveMove(s.game, s.game.dex->localMove(definition, s.get<Id>(1)), *s.get<Mon*>(2))
      .self;
}

bool makesContact(Script& s) {
  const ActiveMove& move = s.move(0);
  return move.hasFlag(s.game.known().contact) &&
         !affirms(s.game, Event::IsContactProof, {&s.game.mon(move.user)});
}

const HitRecord* recordOf(Script& s) { return s.move(0).findRecord(s.mon(1).id); }

void saveHitFlag(Script& s) {
  ActiveMove& move = s.move(0);
  const MonId target = move.record(s.mon(1).id).target;
  if (!move.hasHitFlag(target, s.get<Id>(2))) {
    move.hitFlags.add({target, move.hit, s.get<Id>(2)});
  }
}

std::optional<int> originalHp(Script& s) {
  const TargetRecord* record = s.move(0).findTarget(s.mon(1).id);
  return record == nullptr ? std::nullopt : std::optional<int>(record->originalHp);
}

void markUpgraded(Script& s, ActiveMove::Upgrade upgrade) {
  s.move(0).baseMove = moveId(s);
  s.move(0).upgrade = upgrade;
}

void bindActiveMoves(BindingTable& table) {
  table.function("new_active_move", [](Script& s) {
    return newActiveMove(s.game, s.require(0, EffectKind::Move), *s.get<Mon*>(1)).self;
  });
  table.function("new_active_move_from_local_data", [](Script& s) { return newLocalMove(s); });
  table.function("clone_active_move", [](Script& s) {
    return cloneActiveMove(s.game, s.move(0), *s.get<Mon*>(1)).self;
  });
  table.function("hit_effect", [](Script&) { return HitEffect{}; });
  table.function("secondary_hit_effect", [](Script&) { return Secondary{}; });
  table.function("add_secondary_effect_to_move",
                 [](Script& s) { s.move(0).data.secondaries.add(s.get<Secondary>(1)); });
  table.function("modify_move_type", [](Script& s) {
    settleType(s.game, s.attempt().user, s.attempt().move, s.source());
  });
  table.function("move_makes_contact", [](Script& s) { return makesContact(s); });
  table.function("move_hit_target", [](Script& s) { return recordOf(s) != nullptr; });
  table.function("move_crit_target",
                 [](Script& s) { return recordOf(s) != nullptr && recordOf(s)->critical; });
  table.function("type_modifier_against_target", [](Script& s) {
    return recordOf(s) == nullptr ? Value{} : Value::integer(recordOf(s)->typeModifier);
  });
  table.function("save_move_hit_data_flag_against_target", [](Script& s) { saveHitFlag(s); });
  table.function("move_hit_data_has_flag_against_target",
                 [](Script& s) { return s.move(0).hasHitFlag(s.mon(1).id, s.get<Id>(2)); });
  table.function("move_target_original_hp", [](Script& s) { return originalHp(s); });
  table.function("z_move",
                 [](Script& s) { return s.game.idOf(zMoveFor(s.game, s.mon(), s.move(1).self)); });
  table.function("max_move", [](Script& s) {
    return s.game.idOf(maxMoveFor(s.game, s.mon(), s.move(1).self));
  });
  table.function("set_upgraded_to_z_move",
                 [](Script& s) { markUpgraded(s, ActiveMove::Upgrade::ZMove); });
  table.function("set_upgraded_to_max_move",
                 [](Script& s) { markUpgraded(s, ActiveMove::Upgrade::MaxMove); });
  table.function("set_z_power_boosts",
                 [](Script& s) { s.move(0).data.zMove = ZMoveData{0, s.get<Boosts>(1)}; });
}

bool useById(Script& s) {
  Mon& user = s.mon();
  const Use use{s.monOrNull(2), s.sourceEffect()};
  ActiveMove& move = newActiveMove(s.game, s.require(1, EffectKind::Move), user);
  const bool followsUpgrade =
      use.sourceEffect.isActiveMove() && s.game.move(use.sourceEffect).isUpgraded();
  return useMove(s.game, user, followsUpgrade ? upgraded(s.game, user, move) : move, use).outcome ==
         MoveOutcome::Succeeded;
}

bool useGiven(Script& s) {
  const Use use{.aim = s.monOrNull(2),
                .sourceEffect = s.sourceEffect(),
                .isDirect = !s.has(Tag::Indirect),
                .isPreventable = s.has(Tag::Preventable)};
  return useMove(s.game, s.mon(), s.move(1), use).outcome == MoveOutcome::Succeeded;
}

void doMove(Script& s) {
  Mon& user = s.mon();
  ActiveMove& move = newActiveMove(s.game, s.require(1, EffectKind::Move), user);
  runMoveAction(s.game, user, move, s.optional<int>(2).value_or(0), s.monOrNull(3));
}

MonList screenGiven(Script& s) {
  Victims victims;
  for (Mon* mon : s.get<MonList>(0)) {
    victims.add({mon});
  }
  screen(s.attempt(), victims);
  MonList live;
  for (const Victim& victim : victims) {
    if (victim.standing.isLive()) {
      live.add(victim.mon);
    }
  }
  return live;
}

}  // namespace

void bindMoveFunctions(BindingTable& table) {
  bindSlots(table);
  bindActiveMoves(table);
  table.function("use_move", [](Script& s) { return useById(s); });
  table.function("use_active_move", [](Script& s) { return useGiven(s); });
  table.function("do_move", [](Script& s) { doMove(s); });
  table.function("get_move_targets", [](Script& s) {
    return listTargets(s.game, *s.get<Mon*>(1), s.move(0), s.monOrNull(2));
  });
  table.function("prepare_direct_move", [](Script& s) { return screenGiven(s); });
}

}  // namespace fxdb::battle::core
