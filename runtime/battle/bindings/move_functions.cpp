#include "runtime/battle/bindings/table.h"
#include "runtime/battle/rules/changes/move_slots.h"
#include "runtime/battle/rules/mechanics/dynamax.h"
#include "runtime/battle/rules/mechanics/z_moves.h"
#include "runtime/battle/rules/moves/hit_checks.h"
#include "runtime/battle/rules/moves/moves.h"
#include "runtime/battle/rules/moves/targets.h"

namespace fxdb::battle::core {
namespace {

MoveSlot* namedSlot(HostCall& s) { return findSlot(s.game, s.mon().stay.slots, s.get<Id>(1)); }

std::optional<std::ptrdiff_t> slotIndex(HostCall& s) {
  const MoveSlot* slot = namedSlot(s);
  return slot == nullptr ? std::nullopt : std::optional(slot - s.mon().stay.slots.begin());
}

std::optional<MoveSlot> slotAtIndex(HostCall& s) {
  const MoveSlots& slots = s.mon().stay.slots;
  const auto index = static_cast<std::uint64_t>(s.get<std::int64_t>(1));
  return index < slots.size() ? std::optional(slots[static_cast<std::size_t>(index)])
                              : std::nullopt;
}

MoveSlot simulatedSlot(HostCall& s) {
  MoveSlot slot = newSlot(s.game, s.anyMove(0));
  slot.simulated = true;
  return slot;
}

void overwrite(HostCall& s, MoveSlots& slots) {
  const auto index = s.get<std::uint64_t>(1);
  if (index >= slots.size()) {
    abandon("there is no move slot " + std::to_string(index));
  }
  slots[static_cast<std::size_t>(index)] = s.get<MoveSlot>(2);
}

void overwriteSlot(HostCall& s) {
  if (s.has(Tag::OverrideBaseSlot)) {
    overwrite(s, s.mon().baseSlots);
  }
  overwrite(s, s.mon().stay.slots);
}

Id moveId(HostCall& s) { return s.id(1, EffectKind::Move); }

void bindSlots(BindingTable& table) {
  using U8 = std::uint8_t;
  table.function("has_move", [](HostCall& s) { return namedSlot(s) != nullptr; });
  table.function("move_slot_index", [](HostCall& s) { return slotIndex(s); });
  table.function("move_slot_at_index", [](HostCall& s) { return slotAtIndex(s); });
  table.function("move_at_move_slot_index",
                 [](HostCall& s) { return slotAtIndex(s).value_or(MoveSlot{}).move; });
  table.function("move_slot", [](HostCall& s) { return simulatedSlot(s); });
  table.function("overwrite_move_slot", [](HostCall& s) { overwriteSlot(s); });
  table.function("disable_move", [](HostCall& s) {
    if (MoveSlot* slot = namedSlot(s)) {
      slot->disabled = true;
    }
  });
  table.function("deduct_pp",
                 [](HostCall& s) { return deductPp(s.game, s.onMon(), moveId(s), s.get<U8>(2)); });
  table.function("restore_pp", [](HostCall& s) {
    return restorePp(s.game, s.onMon(), moveId(s), s.get<U8>(2), s.has(Tag::Silent));
  });
  table.function("set_pp",
                 [](HostCall& s) { return setPp(s.game, s.onMon(), moveId(s), s.get<U8>(2)); });
}

EffectRef newLocalMove(HostCall& s) {
  const EffectRef definition = s.game.definitionOf(s.get<EffectRef>(0));
  return newActiveMove(s.game, s.game.dex->localMove(definition, s.get<Id>(1)), *s.get<Mon*>(2))
      .self;
}

bool makesContact(HostCall& s) {
  const ActiveMove& move = s.move(0);
  return move.hasFlag(s.game.known().contact) &&
         !affirms(s.game, Event::IsContactProof, {&s.game.mon(move.user)});
}

const HitRecord* recordOf(HostCall& s) { return s.move(0).findRecord(s.mon(1).id); }

void saveHitFlag(HostCall& s) {
  ActiveMove& move = s.move(0);
  const MonId target = move.record(s.mon(1).id).target;
  if (!move.hasHitFlag(target, s.get<Id>(2))) {
    move.hitFlags.add({target, move.hit, s.get<Id>(2)});
  }
}

std::optional<int> originalHp(HostCall& s) {
  const TargetRecord* record = s.move(0).findTarget(s.mon(1).id);
  return record == nullptr ? std::nullopt : std::optional<int>(record->originalHp);
}

void markUpgraded(HostCall& s, ActiveMove::Upgrade upgrade) {
  s.move(0).baseMove = moveId(s);
  s.move(0).upgrade = upgrade;
}

void bindActiveMoves(BindingTable& table) {
  table.function("new_active_move", [](HostCall& s) {
    return newActiveMove(s.game, s.require(0, EffectKind::Move), *s.get<Mon*>(1)).self;
  });
  table.function("new_active_move_from_local_data", [](HostCall& s) { return newLocalMove(s); });
  table.function("clone_active_move", [](HostCall& s) {
    return cloneActiveMove(s.game, s.move(0), *s.get<Mon*>(1)).self;
  });
  table.function("hit_effect", [](HostCall&) { return HitEffect{}; });
  table.function("secondary_hit_effect", [](HostCall&) { return Secondary{}; });
  table.function("add_secondary_effect_to_move",
                 [](HostCall& s) { s.move(0).data.secondaries.add(s.get<Secondary>(1)); });
  table.function("modify_move_type", [](HostCall& s) {
    settleType(s.game, s.moveUse().user, s.moveUse().move, s.source());
  });
  table.function("move_makes_contact", [](HostCall& s) { return makesContact(s); });
  table.function("move_hit_target", [](HostCall& s) { return recordOf(s) != nullptr; });
  table.function("move_crit_target",
                 [](HostCall& s) { return recordOf(s) != nullptr && recordOf(s)->critical; });
  table.function("type_modifier_against_target", [](HostCall& s) {
    return recordOf(s) == nullptr ? Value{} : Value::integer(recordOf(s)->typeModifier);
  });
  table.function("save_move_hit_data_flag_against_target", [](HostCall& s) { saveHitFlag(s); });
  table.function("move_hit_data_has_flag_against_target",
                 [](HostCall& s) { return s.move(0).hasHitFlag(s.mon(1).id, s.get<Id>(2)); });
  table.function("move_target_original_hp", [](HostCall& s) { return originalHp(s); });
  table.function(
      "z_move", [](HostCall& s) { return s.game.idOf(zMoveFor(s.game, s.mon(), s.move(1).self)); });
  table.function("max_move", [](HostCall& s) {
    return s.game.idOf(maxMoveFor(s.game, s.mon(), s.move(1).self));
  });
  table.function("set_upgraded_to_z_move",
                 [](HostCall& s) { markUpgraded(s, ActiveMove::Upgrade::ZMove); });
  table.function("set_upgraded_to_max_move",
                 [](HostCall& s) { markUpgraded(s, ActiveMove::Upgrade::MaxMove); });
  table.function("set_z_power_boosts",
                 [](HostCall& s) { s.move(0).data.zMove = ZMoveData{0, s.get<Boosts>(1)}; });
}

bool useById(HostCall& s) {
  Mon& user = s.mon();
  const UseOptions options{s.monOrNull(2), s.sourceEffect()};
  ActiveMove& move = newActiveMove(s.game, s.require(1, EffectKind::Move), user);
  const bool followsUpgrade =
      options.sourceEffect.isActiveMove() && s.game.move(options.sourceEffect).isUpgraded();
  return useMove(s.game, user, followsUpgrade ? upgraded(s.game, user, move) : move, options)
             .outcome == MoveOutcome::Succeeded;
}

bool useGiven(HostCall& s) {
  const UseOptions options{.aim = s.monOrNull(2),
                           .sourceEffect = s.sourceEffect(),
                           .isDirect = !s.has(Tag::Indirect),
                           .isPreventable = s.has(Tag::Preventable)};
  return useMove(s.game, s.mon(), s.move(1), options).outcome == MoveOutcome::Succeeded;
}

void doMove(HostCall& s) {
  Mon& user = s.mon();
  ActiveMove& move = newActiveMove(s.game, s.require(1, EffectKind::Move), user);
  runMoveAction(s.game, user, move, s.optional<int>(2).value_or(0), s.monOrNull(3));
}

MonList checkGiven(HostCall& s) {
  HitTargets targets;
  for (Mon* mon : s.get<MonList>(0)) {
    targets.add({mon});
  }
  runHitChecks(s.moveUse(), targets);
  MonList live;
  for (const HitTarget& target : targets) {
    if (target.result.isLive()) {
      live.add(target.mon);
    }
  }
  return live;
}

}  // namespace

void bindMoveFunctions(BindingTable& table) {
  bindSlots(table);
  bindActiveMoves(table);
  table.function("use_move", [](HostCall& s) { return useById(s); });
  table.function("use_active_move", [](HostCall& s) { return useGiven(s); });
  table.function("do_move", [](HostCall& s) { doMove(s); });
  table.function("get_move_targets", [](HostCall& s) {
    return listTargets(s.game, *s.get<Mon*>(1), s.move(0), s.monOrNull(2));
  });
  table.function("prepare_direct_move", [](HostCall& s) { return checkGiven(s); });
}

}  // namespace fxdb::battle::core
