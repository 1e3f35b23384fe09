#include "fxdb/battle.h"

#include "runtime/battle/bindings/create_engine.h"
#include "runtime/battle/choices/choices.h"
#include "runtime/battle/choices/requests.h"
#include "runtime/battle/log/line.h"
#include "runtime/battle/rules/ending.h"
#include "runtime/battle/rules/recovery.h"
#include "runtime/battle/script/engine_state.h"
#include "runtime/battle/setup/setup.h"
#include "runtime/battle/turn/host_effects.h"
#include "runtime/battle/turn/turn.h"
#include "runtime/vm/script_failure.h"

namespace fxdb::battle {
namespace {

using core::Game;

constexpr const char* kNoSuchPlayer = "there is no such player";

/// Runs rules that may run scripts. What abandons them becomes a refusal.
template <typename Rules>
Refusal play(Game& game, Rules rules) {
  const core::Playing playing(game);
  try {
    return rules();
  } catch (const detail::ScriptFailure& failure) {
    return Error{failure.what()};
  }
}

Refusal refuseFor(const core::Problems& problems) {
  std::string text;
  for (const std::string& problem : problems) {
    text += (text.empty() ? "" : "; ") + problem;
  }
  return problems.empty() ? Refusal() : Error{text};
}

template <typename AddChoices>
Refusal answer(Game& game, std::size_t player, AddChoices addChoices) {
  if (player >= game.players.size()) {
    return Error{kNoSuchPlayer};
  }
  if (!game.players[player].isAsked) {
    return Error{game.isOver ? "the battle is over" : "this player has nothing to choose now"};
  }
  return play(game, [&] {
    core::Answer given(game, game.players[player]);
    Refusal refusal =
        core::cleaningUpOnFailure([&] { return addChoices(given); }, [&] { given.undo(); });
    refusal = refusal ? refusal : given.finish();
    if (refusal) {
      given.undo();
    } else if (game.options().autoContinue && core::areAllReady(game)) {
      core::closeRound(game);
      core::resume(game);
    }
    return refusal;
  });
}

}  // namespace

Result<Engine> Engine::create(const Pack& pack, const Limits& limits) {
  Result<std::shared_ptr<core::EngineState>> state = core::createEngine(pack, limits);
  if (!state) {
    return Error{state.error()};
  }
  return Engine(std::move(*state));
}

Result<Battle> Battle::create(const Engine& engine, const Setup& setup) {
  auto game = std::make_unique<Game>();
  game->engine = engine.state_;
  game->dex = &engine.state_->dex;
  const Refusal refusal = play(*game, [&] {
    core::setUp(*game, setup);
    return Refusal();
  });
  if (refusal) {
    return *refusal;
  }
  return Battle(std::move(game));
}

std::vector<SetupWarning> Battle::check(const Engine& engine, const Setup& setup) {
  Game game;
  game.engine = engine.state_;
  game.dex = &engine.state_->dex;
  std::vector<SetupWarning> warnings;
  // What stops the check is an error of `create`.
  play(game, [&] {
    core::checkSetup(game, setup, warnings);
    return Refusal();
  });
  return warnings;
}

Battle::Battle(std::unique_ptr<Game> game) : game_(std::move(game)) {}
Battle::Battle(const Battle& other) : game_(std::make_unique<Game>(*other.game_)) {}
Battle::Battle(Battle&& other) noexcept = default;
Battle& Battle::operator=(Battle&& other) noexcept = default;
Battle::~Battle() = default;

Battle& Battle::operator=(const Battle& other) {
  if (!game_) {
    game_ = std::make_unique<Game>();
  }
  *game_ = *other.game_;
  return *this;
}

Refusal Battle::setTeam(std::size_t player, const Team& team) {
  if (player >= playerCount() || game_->hasStarted) {
    return Error{game_->hasStarted ? "the battle has started" : kNoSuchPlayer};
  }
  // On a copy, so that a refusal changes nothing.
  auto changed = std::make_unique<Game>(*game_);
  Refusal refusal = play(*changed, [&] {
    Team adjusted = team;
    Refusal invalid = changed->options().validateTeams
                          ? refuseFor(core::validateTeam(*changed, adjusted))
                          : Refusal();
    if (!invalid) {
      core::replaceTeam(*changed, changed->players[player], adjusted);
    }
    return invalid;
  });
  if (!refusal) {
    game_ = std::move(changed);
  }
  return refusal;
}

Refusal Battle::validate(std::size_t player) {
  if (player >= playerCount()) {
    return Error{kNoSuchPlayer};
  }
  return play(*game_,
              [&] { return refuseFor(core::validatePlayer(*game_, game_->players[player])); });
}

Refusal Battle::start() {
  Game& game = *game_;
  if (game.hasStarted || game.isOver) {
    return Error{game.isOver ? "the battle is over" : "the battle has started"};
  }
  return play(game, [&] {
    core::Problems problems;
    for (core::Player& player : game.players) {
      for (const std::string& problem : core::validatePlayer(game, player)) {
        problems.push_back("'" + game.settings->players[player.index].id + "': " + problem);
      }
    }
    if (problems.empty()) {
      core::openBattle(game);
    }
    if (problems.empty() && !game.round && game.options().autoContinue) {
      core::resume(game);
    }
    return refuseFor(problems);
  });
}

Refusal Battle::choose(std::size_t player, std::span<const Choice> choices) {
  return answer(*game_, player, [&](core::Answer& given) {
    Refusal refusal;
    for (std::size_t index = 0; index < choices.size() && !refusal; ++index) {
      refusal = given.add(choices[index]);
    }
    return refusal;
  });
}

Refusal Battle::choose(std::size_t player, std::string_view text) {
  return answer(*game_, player, [&](core::Answer& given) { return given.addText(text); });
}

Refusal Battle::proceed() {
  Game& game = *game_;
  if (!game.hasStarted || game.isOver) {
    return Error{game.isOver ? "the battle is over" : "the battle has not started"};
  }
  if (!core::areAllReady(game)) {
    return Error{"a player has yet to choose"};
  }
  return play(game, [&] {
    core::closeRound(game);
    core::resume(game);
    return Refusal();
  });
}

Refusal Battle::endNow() {
  if (game_->isOver) {
    return Error{"the battle is over"};
  }
  return play(*game_, [&] {
    core::endBattle(*game_, core::leadingSide(*game_));
    return Refusal();
  });
}

Refusal Battle::runEffect(std::string_view effect, const EffectTarget& target,
                          std::string_view cause) {
  if (game_->isOver) {
    return Error{"the battle is over"};
  }
  return play(*game_, [&] {
    core::queueHostEffect(*game_, effect, target, cause);
    return Refusal();
  });
}

bool Battle::awaits(std::size_t player) const {
  return player < playerCount() && game_->players[player].isAsked &&
         !game_->players[player].progress.accepted;
}

void Battle::legalChoices(std::size_t player, std::span<const Choice> made,
                          std::vector<Choice>& next) const {
  next.clear();
  if (player < playerCount() && game_->players[player].isAsked) {
    core::listLegalChoices(*game_, game_->players[player], made, next);
  }
}

std::size_t Battle::playerCount() const { return game_->players.size(); }

std::optional<std::size_t> Battle::findPlayer(std::string_view id) const {
  const auto& players = game_->settings->players;
  const auto found = std::ranges::find(players, id, &core::PlayerSettings::id);
  return found == players.end() ? std::nullopt
                                : std::optional<std::size_t>(found - players.begin());
}

int Battle::turn() const { return game_->turn; }
bool Battle::isOver() const { return game_->isOver; }
std::optional<int> Battle::winner() const { return game_->winner; }
std::uint64_t Battle::draws() const { return game_->draws; }
std::uint64_t Battle::scriptErrors() const { return game_->scriptErrors; }
std::vector<ScriptError> Battle::errors() const { return game_->firstErrors; }
void Battle::reseed(std::uint64_t seed) { game_->random = detail::Random(seed); }
void Battle::takeLog(std::string& text) { core::takeLog(*game_, text); }

void Battle::peekLog(std::optional<std::size_t> player, std::string& text) const {
  const bool exists = player && *player < playerCount();
  core::peekLog(*game_, exists ? &game_->players[*player] : nullptr, text);
}

Refusal Battle::forgetAnswer(std::size_t player) {
  if (player >= playerCount()) {
    return Error{kNoSuchPlayer};
  }
  core::forgetAnswer(*game_, game_->players[player]);
  return std::nullopt;
}

}  // namespace fxdb::battle
