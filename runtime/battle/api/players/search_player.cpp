#include "runtime/battle/api/players/search_player.h"

#include <algorithm>
#include <bit>
#include <functional>
#include <memory>
#include <utility>

#include "runtime/battle/api/access.h"
#include "runtime/battle/choices/choices.h"
#include "runtime/battle/players/evaluation.h"
#include "runtime/battle/players/random_player.h"

namespace fxdb::battle::core {
namespace {

constexpr std::uint32_t kDefaultSearchTurns = 1000;
/// Long enough for a switch or a boost to pay.
constexpr int kPlayoutTurns = 4;
constexpr std::size_t kMaxCandidates = 12;
constexpr std::size_t kMaxReplies = 4;
/// A foe gives another answer than the greedy one in one round of so many.
constexpr std::uint64_t kRoundsPerSurprise = 4;
/// For the greedy answer in each playout, so that noise alone seldom overrules it.
constexpr int kGreedyHeadStart = 30;

/// Takes noise out of playouts. Damage is average, and the rolls to hit and for secondary effects
/// go by the turn and spread evenly over the rounds.
class EvenLuck final : public Luck {
 public:
  EvenLuck(const Game& game, std::uint64_t seed, std::uint64_t round)
      : game_(game), seed_(seed), round_(round) {}

  std::optional<std::uint32_t> fix(Roll roll, std::uint64_t limit) override {
    if (roll == Roll::Crit || roll == Roll::Damage) {
      return static_cast<std::uint32_t>(limit / 2);
    }
    if (roll != Roll::Hit && roll != Roll::Secondary) {
      return std::nullopt;
    }
    // 2^32 over the golden ratio, whose multiples leave the smallest gaps.
    constexpr std::uint64_t kStride = 0x9E3779B9U;
    const std::uint64_t start = mix(mix(seed_ + game_.turn) + static_cast<std::uint64_t>(roll));
    const std::uint64_t share = (start + (round_ * kStride)) & UINT32_MAX;
    return static_cast<std::uint32_t>((share * limit) >> 32U);
  }

 private:
  const Game& game_;
  std::uint64_t seed_;
  std::uint64_t round_;
};

/// Takes out of a copy what the player must not know: the others' answers, and the draws to come.
/// It also stops the copy's log.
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

/// Equal for positions that are so alike that one greedy answer will do for both.
std::uint64_t situationOf(const Game& game, std::size_t player) {
  std::uint64_t key = mix(player);
  const auto add = [&key](auto part) { key = mix(key + static_cast<std::uint64_t>(part)); };
  add(game.round.value_or(Request::Kind::Turn));
  add(game.conditions.size());
  add(static_cast<bool>(game.weather));
  for (const Mon& mon : game.mons) {
    if (mon.active) {
      add(mon.id);
      add(mon.slot.value_or(0));
      add(healthValue(mon) * 3 / (kFullHealth + 1));
      add(static_cast<bool>(mon.status));
      add(mon.player == player && mon.activeMoveActions == 0);
      add(static_cast<bool>(mon.permissions.lockedMove));
      std::ranges::for_each(mon.stay.boosts, add);
    }
  }
  return key;
}

}  // namespace

SearchPlayer::SearchPlayer(std::uint32_t turns)
    : playouts_((turns == 0 ? kDefaultSearchTurns : turns) / kPlayoutTurns) {}

std::span<const Choice> SearchPlayer::answer(const Battle& battle, std::size_t player,
                                             std::uint64_t seed) {
  player_ = player;
  seed_ = seed;
  root_ = battle;
  Game& root = Access::game(*root_);
  blindfold(root, player, seed);
  // What a new move is worth does not show within a few turns.
  const std::size_t limit = root.round == Request::Kind::LearnMove
                                ? 1
                                : std::min<std::size_t>(playouts_ / 4, kMaxCandidates);
  candidates_.clear();
  for (Choices& choices : promisingAnswers(player, limit)) {
    candidates_.push_back({std::move(choices)});
  }
  replies_.assign(root.players.size(), {});
  for (const Player& other : root.players) {
    if (candidates_.size() > 1 && other.index != player && root_->awaits(other.index)) {
      const bool isAlly = other.side == root.players[player].side;
      replies_[other.index] = promisingAnswers(other.index, isAlly ? 1 : kMaxReplies);
    }
  }
  greedyAnswers_.clear();
  narrowDown();
  return candidates_.front().choices;
}

void SearchPlayer::narrowDown() {
  const Choices greedy = candidates_.front().choices;
  std::uint64_t round = 0;
  for (std::size_t left = playouts_; candidates_.size() > 1;) {
    const std::size_t count = candidates_.size();
    const auto halvings = static_cast<std::size_t>(std::bit_width(count - 1));
    for (std::size_t rounds = left / halvings / count; rounds > 0; --rounds, ++round) {
      for (Candidate& candidate : candidates_) {
        candidate.total += playOut(round, candidate.choices);
        candidate.total += candidate.choices == greedy ? kGreedyHeadStart : 0;
      }
      left -= count;
    }
    std::ranges::stable_sort(candidates_, std::greater(), &Candidate::total);
    candidates_.resize((count + 1) / 2);
  }
}

std::vector<SearchPlayer::Choices> SearchPlayer::promisingAnswers(std::size_t player,
                                                                  std::size_t limit) {
  Game& root = Access::game(*root_);
  const std::span<const Choice> greedy = greedy_.answer(root, player, seed_);
  std::vector<Choices> answers = {Choices(greedy.begin(), greedy.end())};
  std::vector<GreedyPlayer::Alternative> alternatives = greedy_.alternatives();
  std::ranges::stable_sort(alternatives, {}, &GreedyPlayer::Alternative::loss);
  for (std::size_t index = 0; index < alternatives.size() && answers.size() < limit; ++index) {
    Choices made = answers.front();
    made.resize(alternatives[index].place);
    made.push_back(alternatives[index].choice);
    const std::span<const Choice> whole = greedy_.answer(root, player, seed_, made);
    answers.emplace_back(whole.begin(), whole.end());
  }
  return answers;
}

/// All candidates meet the same replies and seeds in a round, which takes much of the luck out of
/// comparing them.
int SearchPlayer::playOut(std::uint64_t round, const Choices& own) {
  Battle& battle = *(copy_ = root_);
  const std::uint64_t seed = mix(seed_ + round);
  battle.reseed(seed);
  Game& game = Access::game(battle);
  EvenLuck luck(game, seed_, round);
  game.luck = &luck;
  const bool isSurprise = round % kRoundsPerSurprise == kRoundsPerSurprise - 1;
  bool goesOn = true;
  for (std::size_t other = 0; other < replies_.size() && goesOn; ++other) {
    if (const std::vector<Choices>& replies = replies_[other]; !replies.empty()) {
      const std::uint64_t rank = isSurprise && replies.size() > 1
                                     ? 1 + (round / kRoundsPerSurprise % (replies.size() - 1))
                                     : 0;
      goesOn = !battle.choose(other, replies[static_cast<std::size_t>(rank)]);
    }
  }
  goesOn = goesOn && !battle.choose(player_, own);
  const int end = root_->turn() + kPlayoutTurns;
  for (int turn = root_->turn(); goesOn && !battle.isOver() && battle.turn() < end;) {
    if (std::exchange(turn, battle.turn()) != battle.turn()) {
      battle.reseed(mix(seed + static_cast<std::uint64_t>(turn)));
    }
    goesOn = stepGreedily(battle);
  }
  game.luck = nullptr;
  return evaluate(game, game.players[player_].side);
}

/// False if the battle is stuck.
bool SearchPlayer::stepGreedily(Battle& battle) {
  for (std::size_t player = 0; player < battle.playerCount(); ++player) {
    if (!battle.awaits(player)) {
      continue;
    }
    Game& game = Access::game(battle);
    Choices& known = greedyAnswers_[situationOf(game, player)];
    if (!known.empty() && !battle.choose(player, known)) {
      return true;
    }
    const std::span<const Choice> fresh = greedy_.answer(game, player, seed_);
    known.assign(fresh.begin(), fresh.end());
    return !battle.choose(player, known);
  }
  return !battle.proceed();
}

}  // namespace fxdb::battle::core
