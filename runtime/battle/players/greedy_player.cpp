#include "runtime/battle/players/greedy_player.h"

#include <algorithm>
#include <numeric>

#include "runtime/battle/choices/choices.h"
#include "runtime/battle/players/action_value.h"
#include "runtime/battle/players/blindfold.h"
#include "runtime/battle/players/evaluation.h"
#include "runtime/battle/players/random_player.h"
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

std::span<const Choice> GreedyPlayer::answer(const Game& game, std::size_t player,
                                             std::uint64_t seed, std::span<const Choice> made) {
  player_ = player;
  random_ = detail::Random(seed);
  start_ = game;
  blindfold(start_, player, mix(seed));
  hasPlan_ = false;
  alternatives_.clear();
  made_.assign(made.begin(), made.end());
  for (std::size_t planCovers = 0;;) {
    legal_.clear();
    listLegalChoices(start_, start_.players[player], made_, legal_);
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
  if (!hasPlan_) {
    plan_ = start_;
  }
  tryAction(plan_, actionOf(made_[place], place));
  // With no foe left standing, the other Mons' moves would all seem useless.
  hasPlan_ = !activeMons(plan_, 1 - plan_.players[player_].side).empty() && !plan_.isEnding;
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
  if (start_.round == Request::Kind::Turn) {
    rateTurn();
  } else {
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
      return switchValue(action);
    case Choice::Kind::Pick:
      return statTotal(start_.mon(action.mon));
    case Choice::Kind::Select:
      return statTotal(start_.mon(action.other));
    case Choice::Kind::LearnMove:
      return learningValue(start_, action);
    case Choice::Kind::Shift:
      return 0;
    default:
      return kLastResort;
  }
}

int GreedyPlayer::moveValue(const Action& action) {
  scratch_ = planned();
  const int gain = tryAction(scratch_, action);
  // These decide between moves that all knock out, or that a sleeping Mon cannot try.
  const MoveData& data = *start_.moveData(action.chosen);
  const int haste = gain > kFutileGain ? 10 * data.priority : 0;
  const int strength =
      data.category == Category::Status ? 0 : listedStrength(start_, action.chosen) / 16;
  return gain + haste + strength + mechanicValue(start_, action);
}

/// What coming in gains or costs, and then the Mon's best attack.
int GreedyPlayer::switchValue(const Action& action) {
  switched_ = planned();
  const int entry = tryAction(switched_, action);
  Mon& mon = switched_.mon(action.mon);
  // They are those of its last turn on the field.
  mon.permissions = {};
  int attack = 0;
  for (const MoveSlot& slot : mon.stay.slots) {
    if (mon.isInPlay() && slot.pp > 0 && start_.moveData(slot.move)->category != Category::Status) {
      const Action move{
          .kind = Action::Kind::Move, .mon = mon.id, .player = mon.player, .chosen = slot.move};
      scratch_ = switched_;
      attack = std::max(attack, tryAction(scratch_, move));
    }
  }
  return entry + attack;
}

Action GreedyPlayer::actionOf(const Choice& choice, std::size_t place) {
  const Player& player = start_.players[player_];
  Progress progress = freshProgress(start_, player);
  Chooser chooser(start_, player, progress);
  Action action;
  for (const Choice& earlier : std::span(made_).first(place)) {
    chooser.decide(earlier, action);
  }
  chooser.decide(choice, action);
  return action;
}

}  // namespace fxdb::battle::core
