#include "runtime/battle/rules/mechanics/dynamax.h"

#include "runtime/battle/events/events.h"
#include "runtime/battle/log/line.h"
#include "runtime/battle/rules/changes/conditions.h"
#include "runtime/battle/rules/changes/formes.h"

namespace fxdb::battle::core {
namespace {

/// By Type.
constexpr std::array<std::string_view, 20> kMaxMoveByType = {
    "maxstrike",   "maxknuckle",    "maxairstream", "maxooze",       "maxquake",
    "maxrockfall", "maxflutterby",  "maxphantasm",  "maxsteelspike", "maxflare",
    "maxgeyser",   "maxovergrowth", "maxlightning", "maxmindstorm",  "maxhailstorm",
    "maxwyrmwind", "maxdarkness",   "maxstarfall",  "maxstrike",     "maxstrike"};

EffectRef dynamaxSpecies(Game& game, const Mon& mon) {
  const Field formes = game.info(mon.baseSpecies).fields["formes"];
  for (std::size_t index = 0; mon.original.gigantamaxFactor && index < formes.size(); ++index) {
    const EffectRef forme = game.dex->find(EffectKind::Species, game.dex->idOf(formes.at(index)));
    if (forme && game.info(forme).fields["forme"].text() == "Gmax") {
      return forme;
    }
  }
  return mon.stay.species;
}

Place volatileOf(const Game& game, const Mon& mon) {
  return mon.place(Place::Kind::Volatile, game.idOf(game.known().dynamax));
}

}  // namespace

bool canDynamax(Game& game, Mon& mon) {
  return game.owner(mon).allowed.dynamax && mon.active && allows(game, Event::CanDynamax, {&mon});
}

void dynamax(Game& game, Mon& mon) {
  if (!canDynamax(game, mon)) {
    return;
  }
  const EffectRef species = dynamaxSpecies(game, mon);
  if (!advances(gate(game, Event::BeforeDynamax, {&mon}))) {
    return;
  }
  const Scene scene{&mon, nullptr, game.known().dynamax};
  if (species != mon.stay.species) {
    changeForme(game, scene, species, FormeChange::Gigantamax);
  }
  // The volatile is content, which counts the turns and upgrades the moves. As in battler, a
  // Gigantamax forme stays if it is refused.
  if (!advances(addCondition(game, scene, volatileOf(game, mon)))) {
    return;
  }
  Line(game, "dynamax").mon(&mon);
  mon.dynamaxed = true;
  updateMaxHp(game, mon, HpPolicy::KeepRatio, false);
  game.owner(mon).allowed.dynamax = false;
}

void endDynamax(Game& game, const Scene& scene) {
  Mon& mon = *scene.target;
  // Cleared first, because `revert` and the volatile's End both lead back here.
  if (!std::exchange(mon.dynamaxed, false)) {
    return;
  }
  if (mon.specialForme == SpecialForme::Gigantamax) {
    // As in battler, this ends Terastallization too.
    revert(game, scene, std::nullopt);
  }
  Line(game, "revertdynamax").mon(&mon).cause({&mon, scene.source});
  removeCondition(game, scene, volatileOf(game, mon));
  updateMaxHp(game, mon, HpPolicy::KeepRatioRoundingUp, false);
}

EffectRef maxMoveFor(Game& game, Mon& mon, EffectRef move) {
  const MoveData& data = *game.moveData(move);
  if (data.category == Category::Status) {
    return game.dex->find(EffectKind::Move, "maxguard");
  }
  // A request shows the Max Moves before the Mon has changed, so look at the forme it would take.
  const EffectRef species =
      !mon.dynamaxed && canDynamax(game, mon) ? dynamaxSpecies(game, mon) : mon.stay.species;
  const EffectRef own = game.dex->find(
      EffectKind::Move, game.dex->idOf(game.info(species).fields["gigantamax_move"]));
  if (own && game.moveData(own)->type == data.type) {
    return own;
  }
  return data.maxMovePower ? game.dex->find(EffectKind::Move, kMaxMoveByType[indexOf(data.type)])
                           : EffectRef{};
}

}  // namespace fxdb::battle::core
