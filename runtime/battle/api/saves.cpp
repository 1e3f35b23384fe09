#include "fxdb/battle.h"
#include "runtime/battle/save/save.h"

namespace fxdb::battle {

std::vector<std::byte> Battle::save() const {
  Result<std::vector<std::byte>> bytes = core::saveGame(*game_);
  return bytes ? *std::move(bytes) : std::vector<std::byte>();
}

Result<Battle> Battle::load(const Engine& engine, std::span<const std::byte> bytes) {
  Result<std::unique_ptr<core::Game>> game = core::loadGame(engine.state_, bytes);
  if (!game) {
    return Error{game.error(), game.code()};
  }
  return Battle(std::move(*game));
}

Result<Battle> Battle::copyTo(const Engine& engine) const {
  auto copy = std::make_unique<core::Game>();
  copy->engine = engine.state_;
  if (const Refusal refusal = core::copyGame(*game_, copy)) {
    return *refusal;
  }
  return Battle(std::move(copy));
}

Refusal Battle::copyFrom(const Battle& other) {
  if (!game_) {
    return Error{"this battle was moved from, so it has no Engine", ErrorCode::InvalidArgument};
  }
  return core::copyGame(*other.game_, game_);
}

}  // namespace fxdb::battle
