#include "runtime/battle/players/greedy_player.h"

#include <algorithm>
#include <numeric>

#include "runtime/battle/choices/choices.h"
#include "runtime/battle/players/action_value.h"
#include "runtime/battle/players/evaluation.h"
#include "runtime/battle/state/positions.h"

namespace fxdb::battle::core {
namespace {

/// A Mon whose best move gains less than this looks for a replacement.
constexpr int kFutileGain = 40;
/// For the turn that a switch loses.
constexpr int kSwitchCost = 250;
/// What a mechanic that can be used only once must add, while there are Mons to keep it for.
constexpr int kMechanicCost = 150;
/// Below anything that a trial gives.
constexpr int kLastResort = -100 * kFullHealth;

int statTotal(const Mon& mon) {
  return std::accumulate(mon.permanentStats.begin(), mon.permanentStats.end(), 0);
}

/// For where there is nothing to try a move on.
int listedStrength(const Game& game, EffectRef move) {
  constexpr std::uint32_t kWithoutPower = 45;
  const MoveData& data = *game.moveData(move);
  const std::uint32_t power = data.basePower == 0 ? kWithoutPower : std::min(data.basePower, 250U);
  return static_cast<int>(power) * std::min<int>(data.accuracy.percent.value_or(100), 100) / 100;
}

/// Forgetting a move gains what the new one has over it. Declining gains nothing.
int learningValue(const Game& game, const Action& action) {
  const MoveSlots& slots = game.mon(action.mon).baseSlots;
  if (action.moveSlot >= slots.size()) {
    return 0;
  }
  return listedStrength(game, action.chosen) - listedStrength(game, slots[action.moveSlot].move);
}

int mechanicValue(const Game& game, const Action& action) {
  // These two last, and are what the Mon holds its item for.
  if (action.with.mega || action.with.ultraBurst) {
    return kMechanicCost;
  }
  if (action.with == Mechanics{}) {
    return 0;
  }
  return monsLeft(game, game.players[action.player]) > 1 ? -kMechanicCost : 1;
}

}  // namespace

std::span<const Choice> GreedyPlayer::answer(Game& game, std::size_t player, std::uint64_t seed,
                                             std::span<const Choice> made) {
  player_ = player;
  random_ = detail::Random(seed);
  game_ = &game;
  if (plan_.engine != game.engine) {
    trials_.emplace(*game.engine);
  }
  copyForTrials(game, plan_);
  alternatives_.clear();
  made_.assign(made.begin(), made.end());
  for (std::size_t planCovers = 0;;) {
    legal_.clear();
    listLegalChoices(game, game.players[player], made_, legal_);
    if (legal_.empty()) {
      return made_;
    }
    for (; planCovers < made_.size(); ++planCovers) {
      addToPlan(planCovers);
    }
    chooseNext();
  }
}

void GreedyPlayer::addToPlan(std::size_t place) {
  if (made_[place].kind != Choice::Kind::Move) {
    return;
  }
  scratch_ = plan_;
  tryMove(*trials_, scratch_, actionOf(made_[place], place));
  // With no foe left standing, the other Mons' moves would all seem useless.
  if (!activeMons(scratch_, 1 - scratch_.players[player_].side).empty() && !scratch_.isEnding) {
    plan_ = scratch_;
  }
}

void GreedyPlayer::chooseNext() {
  if (legal_.size() == 1) {
    made_.push_back(legal_.front());
    return;
  }
  // The first of the best is taken, so this settles ties by chance.
  std::ranges::rotate(legal_,
                      legal_.begin() + static_cast<std::ptrdiff_t>(random_.next() % legal_.size()));
  rated_.clear();
  if (game_->round == Request::Kind::Turn) {
    rateTurn();
  } else {
    estimator_.look(plan_);
    std::ranges::for_each(legal_, [this](const Choice& choice) { rate(choice); });
  }
  const Rated& taken = best();
  for (const Rated& other : rated_) {
    if (&other != &taken) {
      alternatives_.push_back({made_.size(), other.choice, taken.value - other.value});
    }
  }
  made_.push_back(taken.choice);
}

/// Trials are what costs, so most mechanics and most switches get none.
void GreedyPlayer::rateTurn() {
  for (const Choice& choice : legal_) {
    if (choice.kind != Choice::Kind::Switch && (choice.with == Mechanics{} || choice.with.zMove)) {
      rate(choice);
    }
  }
  const Rated plain = rated_.empty() ? Rated{} : best();
  // Only every other time, so that two such players do not switch in circles.
  const bool triesSwitches = plain.value < kFutileGain && random_.next() % 2 == 0;
  if (triesSwitches) {
    estimator_.look(plan_);
  }
  for (const Choice& choice : legal_) {
    if (choice.kind == Choice::Kind::Switch) {
      rated_.push_back(
          {choice, triesSwitches ? valueOf(choice) - kSwitchCost : std::min(plain.value, 0) - 1});
    } else if (choice.with != Mechanics{} && !choice.with.zMove &&
               choice.index == plain.choice.index &&
               (choice.target == plain.choice.target || choice.with.dynamax)) {
      rate(choice);
    }
  }
}

void GreedyPlayer::rate(const Choice& choice) { rated_.push_back({choice, valueOf(choice)}); }

const GreedyPlayer::Rated& GreedyPlayer::best() const {
  return *std::ranges::max_element(rated_, {}, &Rated::value);
}

int GreedyPlayer::valueOf(const Choice& choice) {
  const Action action = actionOf(choice, made_.size());
  switch (choice.kind) {
    case Choice::Kind::Move:
      return moveValue(action);
    case Choice::Kind::Switch:
      return tryReplacement(estimator_, plan_, action.mon);
    case Choice::Kind::Pick:
      return statTotal(game_->mon(action.mon));
    case Choice::Kind::Select:
      return statTotal(game_->mon(action.other));
    case Choice::Kind::LearnMove:
      return learningValue(*game_, action);
    case Choice::Kind::Shift:
      return 0;
    default:
      return kLastResort;
  }
}

int GreedyPlayer::moveValue(const Action& action) {
  scratch_ = plan_;
  const int gain = tryMove(*trials_, scratch_, action);
  // These decide between moves that all knock out, or that a sleeping Mon cannot try.
  const MoveData& data = *game_->moveData(action.chosen);
  const int haste = gain > kFutileGain ? 10 * data.priority : 0;
  const int strength =
      data.category == Category::Status ? 0 : listedStrength(*game_, action.chosen) / 16;
  return gain + haste + strength + mechanicValue(*game_, action);
}

Action GreedyPlayer::actionOf(const Choice& choice, std::size_t place) {
  const Player& player = game_->players[player_];
  Progress progress = freshProgress(*game_, player);
  Chooser chooser(*game_, player, progress);
  Action action;
  for (const Choice& earlier : std::span(made_).first(place)) {
    chooser.decide(earlier, action);
  }
  chooser.decide(choice, action);
  return action;
}

}  // namespace fxdb::battle::core
