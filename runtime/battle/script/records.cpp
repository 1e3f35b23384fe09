// The record values. Cells are in the order of the API's members, and then come hidden ones.

#include "runtime/battle/data/fields.h"
#include "runtime/battle/script/engine_state.h"

namespace fxdb::battle::core {
namespace {

template <typename Numbers>
Value tableValue(Game& game, ApiType type, const Numbers& table) {
  std::array<Value, sizeof(Numbers) / sizeof(typename Numbers::value_type)> cells;
  std::ranges::transform(table, cells.begin(), Value::integer);
  return makeRecord(game, type, cells);
}

template <typename Numbers>
bool readTable(Game& game, ApiType type, Value value, Numbers& table) {
  const std::span<const Value> cells = readRecord(game, type, value);
  bool fits = cells.size() == table.size();
  for (std::size_t index = 0; fits && index < cells.size(); ++index) {
    fits = read(game, cells[index], table.at(index));
  }
  return fits;
}

/// Reads cells one after another. In these records an id may be undefined.
class CellReader {
 public:
  CellReader(Game& game, ApiType type, Value value)
      : game_(game), left_(readRecord(game, type, value)) {}

  template <typename... Members>
  bool into(Members&... members) {
    return left_.size() == sizeof...(members) && (next(members) && ...);
  }

 private:
  template <typename T>
  bool next(T& member) {
    const Value cell = left_.front();
    left_ = left_.subspan(1);
    return cell.isUndefined() || read(game_, cell, member);
  }

  Game& game_;
  std::span<const Value> left_;
};

}  // namespace

Value toValue(Game& game, const Boosts& boosts) {
  return tableValue(game, ApiType::BoostTable, boosts);
}

bool read(Game& game, Value value, Boosts& result) {
  return readTable(game, ApiType::BoostTable, value, result);
}

Value toValue(Game& game, const Stats& stats) {
  return tableValue(game, ApiType::StatTable, stats);
}

bool read(Game& game, Value value, Stats& result) {
  return readTable(game, ApiType::StatTable, value, result);
}

Value toValue(Game& game, const HitEffect& effect) {
  return recordOf(game, ApiType::HitEffect, effect.boosts, effect.heal, effect.status,
                  effect.volatileStatus, effect.sideCondition, effect.slotCondition, effect.weather,
                  effect.terrain, effect.pseudoWeather, effect.forceSwitch);
}

bool read(Game& game, Value value, HitEffect& result) {
  result = {};
  return CellReader(game, ApiType::HitEffect, value)
      .into(result.boosts, result.heal, result.status, result.volatileStatus, result.sideCondition,
            result.slotCondition, result.weather, result.terrain, result.pseudoWeather,
            result.forceSwitch);
}

Value toValue(Game& game, const Secondary& secondary) {
  return recordOf(game, ApiType::SecondaryEffect, secondary.chance, secondary.target,
                  secondary.user, secondary.sourceEffect, secondary.callbacks);
}

bool read(Game& game, Value value, Secondary& result) {
  result = {};
  return CellReader(game, ApiType::SecondaryEffect, value)
             .into(result.chance, result.target, result.user, result.sourceEffect,
                   result.callbacks) &&
         result.callbacks < game.engine->vm->pack.effects.size();
}

Value toValue(Game& game, const MoveSlot& slot) {
  const EffectInfo& move = game.info(slot.move);
  return recordOf(game, ApiType::MoveSlot, move.id, move.name, slot.pp, slot.maxPp, slot.used,
                  slot.move, slot.target, slot.disabled, slot.simulated);
}

bool read(Game& game, Value value, MoveSlot& result) {
  std::string_view text;
  bool used = false;
  bool disabled = false;
  bool simulated = false;
  const bool fits = CellReader(game, ApiType::MoveSlot, value)
                        .into(text, text, result.pp, result.maxPp, used, result.move, result.target,
                              disabled, simulated);
  result.used = used;
  result.disabled = disabled;
  result.simulated = simulated;
  return fits && result.move && !result.move.isActiveMove() &&
         game.info(result.move).is(EffectKind::Move);
}

Value toValue(Game& game, const Action& moveAction) {
  const EffectRef effective = moveAction.detail ? moveAction.detail : moveAction.chosen;
  return recordOf(game, ApiType::MoveAction, game.idOf(moveAction.chosen), game.idOf(effective),
                  moveAction.id, moveAction.mon, moveAction.priority, moveAction.subPriority);
}

Value toValue(Game& game, const Attack& attack) {
  return recordOf(game, ApiType::Attack, attack.damage, attack.source,
                  SideId{game.mon(attack.source).side}, attack.position);
}

Value specialDataOf(Game& game, EffectRef item) {
  const Field data = game.info(item).fields["special_data"];
  const auto typeIn = [&](std::string_view section, ApiType type) {
    return data[section] ? recordOf(game, type, enumIn<Type>(data[section]["type"])) : Value{};
  };
  Value fling;
  if (const Field section = data["fling"]) {
    const Value hit = section["hit_effect"]
                          ? toValue(game, game.dex->readHitEffect(section["hit_effect"]))
                          : Value{};
    fling = recordOf(game, ApiType::FlingData, section["power"].integer(),
                     isSet(section["use_item"]), hit);
  }
  Value gift;
  if (const Field section = data["natural_gift"]) {
    gift = recordOf(game, ApiType::NaturalGiftData, section["power"].integer(),
                    enumIn<Type>(section["type"]));
  }
  return recordOf(game, ApiType::SpecialItemData, fling, gift,
                  typeIn("judgment", ApiType::JudgmentData),
                  typeIn("techno_blast", ApiType::TechnoBlastData),
                  typeIn("multi_attack", ApiType::MultiAttackData));
}

}  // namespace fxdb::battle::core
