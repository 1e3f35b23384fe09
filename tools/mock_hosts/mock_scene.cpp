#include "tools/mock_hosts/mock_scene.h"

#include "runtime/spells/geometry.h"

namespace fxdb::spells {
namespace {

constexpr std::int64_t kTimeBetweenAttacks = 1000;
constexpr int kMostAttacks = 1000;
constexpr int kMostWakes = 100'000;

Creature makeCreature(EntityKind kind, std::string name) {
  Creature creature{{kind, std::move(name), {}, false, 1000, 50}};
  creature.stats.given = {{"hp", 900}, {"max_hp", 1000}, {"max_sp", 1000}, {"mob_id", 1002}};
  for (const char* stat : {"str", "agi", "vit", "int", "dex", "luk", "level"}) {
    creature.stats.given[stat] = 50;
  }
  creature.skills.otherwise = 5;
  creature.items.otherwise = 100;
  return creature;
}

}  // namespace

MockScene::MockScene()
    : caster(world.add(makeCreature(EntityKind::Player, "caster"))),
      companion(world.add(makeCreature(EntityKind::Player, "friend"))),
      monster(world.add(makeCreature(EntityKind::Monster, "monster"))),
      keeper(world.add(makeCreature(EntityKind::Npc, "keeper"))) {
  world.otherMaps.emplace();
  world.creatures.at(caster).partner = companion;
  world.creatures.at(companion).partner = caster;
  moveCaster({"001-1.gat", 50, 50});
}

void MockScene::moveCaster(const Location& location) {
  world.creatures.at(caster).state.location = location;
  world.creatures.at(companion).state.location = stepFrom(location, Direction::W);
  world.creatures.at(monster).state.location = stepFrom(location, Direction::S);
  world.creatures.at(keeper).state.location = stepFrom(location, Direction::N);
}

bool MockScene::playOut(Engine& engine) {
  for (int attacks = 0; attacks < kMostAttacks && engine.chargesLeft(caster) > 0; ++attacks) {
    engine.advance(kTimeBetweenAttacks);
    if (engine.chargesLeft(caster) == 0) {
      break;
    }
    if (!world.creatures.contains(monster)) {
      Creature next = makeCreature(EntityKind::Monster, "monster");
      next.state.location = stepFrom(world.creatures.at(caster).state.location, Direction::S);
      monster = world.add(std::move(next));
    }
    world.record("caster attacks monster");
    engine.attack(caster, monster);
  }
  for (int wakes = 0; wakes < kMostWakes && engine.nextWake(); ++wakes) {
    engine.advance(engine.nextWake().value_or(0) - engine.now());
  }
  return engine.runningSpells() == 0;
}

}  // namespace fxdb::spells
