#include "runtime/battle/players/blindfold.h"

#include <memory>

#include "runtime/battle/choices/choices.h"

namespace fxdb::battle::core {

void blindfold(Game& copy, std::size_t player, std::uint64_t seed) {
  for (Player& other : copy.players) {
    if (other.index != player) {
      forgetAnswer(copy, other);
    }
  }
  copy.random = detail::Random(seed);
  copy.luck = nullptr;
  if (!copy.options().forcedDraws.empty() || copy.options().log.callbacks) {
    const auto settings = std::make_shared<Settings>(*copy.settings);
    settings->options.forcedDraws.clear();
    settings->options.log.callbacks = false;
    copy.settings = settings;
  }
  copy.log.isEnabled = false;
  copy.log.records.clear();
  copy.log.texts.clear();
  copy.log.publish();
}

}  // namespace fxdb::battle::core
