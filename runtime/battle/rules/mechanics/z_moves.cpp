#include "runtime/battle/rules/mechanics/z_moves.h"

#include "runtime/battle/data/fields.h"
#include "runtime/battle/rules/changes/move_slots.h"

namespace fxdb::battle::core {
namespace {

/// By Type.
constexpr std::array<std::string_view, 20> kZMoveByType = {
    "breakneckblitz",   "alloutpummeling",  "supersonicskystrike", "aciddownpour",
    "tectonicrage",     "continentalcrush", "savagespinout",       "neverendingnightmare",
    "corkscrewcrash",   "infernooverdrive", "hydrovortex",         "bloomdoom",
    "gigavolthavoc",    "shatteredpsyche",  "subzeroslammer",      "devastatingdrake",
    "blackholeeclipse", "twinkletackle",    "breakneckblitz",      "breakneckblitz"};

std::optional<Field> usableCrystal(Game& game, const Mon& mon) {
  if (!game.owner(mon).allowed.zMove || !mon.active || !mon.item ||
      !game.info(mon.item).hasSpecialData) {
    return std::nullopt;
  }
  const Field crystal = game.info(mon.item).fields["special_data"]["z_crystal"];
  const Field users = crystal["users"];
  const bool suitsMon =
      users.size() == 0 || users.contains(game.dex->text(game.idOf(mon.stay.species)));
  return crystal && suitsMon ? std::optional(crystal) : std::nullopt;
}

EffectRef lookUp(Game& game, const Mon& mon, EffectRef move, bool anyTypeServes) {
  const std::optional<Field> crystal = usableCrystal(game, mon);
  if (!crystal) {
    return {};
  }
  const MoveData& data = *game.moveData(move);
  const EffectRef into = game.dex->find(EffectKind::Move, game.dex->idOf((*crystal)["into"]));
  const std::optional<Type> type = enumIn<Type>((*crystal)["type"]);
  // A crystal without a type is for one particular move.
  if (!type) {
    return game.dex->idOf((*crystal)["from"]) == game.idOf(move) ? into : EffectRef{};
  }
  if (type != data.type && !anyTypeServes) {
    return {};
  }
  // A status move stays itself, and content adds its Z-Power.
  if (data.category == Category::Status) {
    return game.listed(move);
  }
  return type == data.type ? into
                           : game.dex->find(EffectKind::Move, kZMoveByType[indexOf(data.type)]);
}

}  // namespace

EffectRef zMoveForSlot(Game& game, Mon& mon, EffectRef move) {
  const MoveSlot* slot = findSlot(game, mon.stay.slots, game.idOf(move));
  return slot != nullptr && slot->pp > 0 ? lookUp(game, mon, move, false) : EffectRef{};
}

EffectRef zMoveFor(Game& game, Mon& mon, EffectRef move) { return lookUp(game, mon, move, true); }

bool canUseZMove(Game& game, Mon& mon) {
  const auto hasZMove = [&](const MoveSlot& slot) {
    return static_cast<bool>(zMoveForSlot(game, mon, slot.move));
  };
  // As in battler, the slot that has a Z-Move need not be the one that is enabled.
  return usableCrystal(game, mon) && std::ranges::any_of(mon.stay.slots, hasZMove) &&
         std::ranges::any_of(mon.stay.slots, [](const MoveSlot& slot) { return !slot.disabled; });
}

}  // namespace fxdb::battle::core
