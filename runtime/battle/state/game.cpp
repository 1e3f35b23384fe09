#include "runtime/battle/state/game.h"

namespace fxdb::battle::core {

void abandonForExpiredMove() {
  abandon("that use of a move is over: it lasts for its own turn and the next");
}

EffectRef Game::listed(EffectRef effect) const {
  if (!effect.isActiveMove()) {
    return effect;
  }
  const EffectRef definition = move(effect).definition;
  const EffectRef sameId =
      dex->isEntry(definition) ? definition : dex->find(EffectKind::Move, idOf(definition));
  return sameId ? sameId : definition;
}

std::string Game::nameOf(const Mon& of) const {
  const std::string& name = settings->monNames[of.original.name];
  const int number = of.original.namesakeNumber;
  return number == 0 ? name : name + "###" + std::to_string(number);
}

std::uint32_t Game::draw() {
  const std::uint32_t drawn = random.next();
  const auto& forced = options().forcedDraws;
  const auto replacement = forced.find(++draws);
  return replacement == forced.end() ? drawn : replacement->second;
}

}  // namespace fxdb::battle::core
