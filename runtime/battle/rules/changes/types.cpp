#include "runtime/battle/rules/changes/types.h"

#include "runtime/battle/events/queries.h"
#include "runtime/battle/log/line.h"

namespace fxdb::battle::core {

void storeTypes(Game& game, Mon& mon, const TypeList& types) {
  mon.stay.types = types.empty() ? TypeList{Type::None} : types;
  if (mon.stay.addedType && types.contains(*mon.stay.addedType)) {
    mon.stay.addedType.reset();
  }
  game.effectsChanged();
}

Verdict setTypes(Game& game, const Scene& scene, const TypeList& types) {
  Mon& mon = *scene.target;
  if (!mon.active || types.contains(Type::Stellar) || types == effectiveTypes(game, mon)) {
    return Verdict::Fail;
  }
  const Verdict verdict = gate(game, Event::SetTypes, scene, types);
  if (advances(verdict)) {
    storeTypes(game, mon, types);
    Line(game, "typechange").mon(&mon).types("types", mon.stay.types).causeUnlessMove(scene);
  }
  return verdict;
}

Verdict resetTypes(Game& game, const Scene& scene) {
  Mon& mon = *scene.target;
  const TypeList& types = game.info(mon.baseSpecies).species.types;
  if (!mon.active || types == typesWithoutAdded(game, mon)) {
    return Verdict::Fail;
  }
  storeTypes(game, mon, types);
  Line(game, "resettypechange").mon(&mon).causeUnlessMove(scene);
  return Verdict::Advance;
}

Verdict addType(Game& game, const Scene& scene, Type type) {
  Mon& mon = *scene.target;
  if (!mon.active || hasType(game, mon, type)) {
    return Verdict::Fail;
  }
  const Verdict verdict = gate(game, Event::AddType, scene, type);
  if (advances(verdict)) {
    mon.stay.addedType = type;
    game.effectsChanged();
    // battler names the origin here, not the acting effect.
    Line(game, "addedtype")
        .mon(&mon)
        .type("type", type)
        .causeUnlessMove({&mon, scene.source, scene.origin});
  }
  return verdict;
}

}  // namespace fxdb::battle::core
