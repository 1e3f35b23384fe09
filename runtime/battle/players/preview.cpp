#include "runtime/battle/players/preview.h"

#include <algorithm>

#include "runtime/battle/players/trial.h"

namespace fxdb::battle::core {
namespace {

/// One hit has 32 outcomes, and two have about a thousand.
constexpr std::uint64_t kMaxOutcomes = 8192;
/// This gives a standard error of at most 0.008.
constexpr int kSampledOutcomes = 4096;
/// For all trials together. A turn may take a tenth of this.
constexpr std::int64_t kMaxPreviewSteps = 100'000'000;

/// Which of the damage rolls and critical hits against the watched Mon are tried.
enum class Fortune : std::uint8_t { All, Lowest, Highest, HighestCritical, Sampled };

/// Walks the tree of a move's rolls depth first, one path in each trial.
class RollTree final : public Witness {
 public:
  explicit RollTree(Fortune fortune) : fortune_(fortune) {}

  /// Of the path just played.
  double probability() const { return probability_; }
  bool hadLuckyCritical() const { return hadLuckyCritical_; }
  /// Judged as if all paths forked as this one did.
  bool isTooWide() const { return width_ > kMaxOutcomes; }

  /// False once every path has been played.
  bool nextPath() {
    while (!path_.empty() && ++path_.back().taken == path_.back().count) {
      path_.pop_back();
    }
    depth_ = 0;
    width_ = 1;
    probability_ = 1;
    hadLuckyCritical_ = false;
    return !path_.empty();
  }

  std::optional<std::uint32_t> fix(Roll roll, std::uint64_t limit) override {
    if (!matters(roll)) {
      return Witness::fix(roll, limit);
    }
    if (roll == Roll::Damage && isExtreme()) {
      // The roll is what is taken off.
      return static_cast<std::uint32_t>(fortune_ == Fortune::Lowest ? limit - 1 : 0);
    }
    if (fortune_ == Fortune::Sampled) {
      return static_cast<std::uint32_t>(random_.next() % limit);
    }
    probability_ /= static_cast<double>(limit);
    return static_cast<std::uint32_t>(fork(limit));
  }

  std::optional<bool> fixChance(Roll roll, std::uint64_t times, std::uint64_t outOf) override {
    if (!matters(roll) || times == 0 || times >= outOf) {
      return Witness::fixChance(roll, times, outOf);
    }
    const bool comesTrue = roll == Roll::Crit && isExtreme() ? fortune_ == Fortune::HighestCritical
                                                             : decide(times, outOf);
    hadLuckyCritical_ = hadLuckyCritical_ || (comesTrue && roll == Roll::Crit);
    return comesTrue;
  }

 private:
  struct Fork {
    std::uint64_t taken;
    std::uint64_t count;
  };

  bool isExtreme() const { return fortune_ != Fortune::All && fortune_ != Fortune::Sampled; }

  /// Leaving out the damage to other Mons keeps a spread move as cheap as any.
  bool matters(Roll roll) const {
    return !isSettled() && (isRollingForTarget() || (roll != Roll::Crit && roll != Roll::Damage));
  }

  bool decide(std::uint64_t times, std::uint64_t outOf) {
    if (fortune_ == Fortune::Sampled) {
      return random_.next() % outOf < times;
    }
    const bool comesTrue = fork(2) == 0;
    probability_ *=
        static_cast<double>(comesTrue ? times : outOf - times) / static_cast<double>(outOf);
    return comesTrue;
  }

  std::uint64_t fork(std::uint64_t count) {
    if (depth_ == path_.size()) {
      path_.push_back({0, count});
    }
    width_ = std::min(width_ * std::min(count, kMaxOutcomes + 1), kMaxOutcomes + 1);
    return path_[depth_++].taken;
  }

  Fortune fortune_;
  std::vector<Fork> path_;
  std::size_t depth_ = 0;
  std::uint64_t width_ = 1;
  double probability_ = 1;
  bool hadLuckyCritical_ = false;
  detail::Random random_{1};
};

/// The outcomes of some trials, by weight.
struct Outcomes {
  void add(const RollTree& tree) {
    const Blow blow = tree.blow();
    all += tree.probability();
    hits += blow.struck ? tree.probability() : 0;
    knockOuts += blow.knockedOut ? tree.probability() : 0;
  }

  double all = 0;
  double hits = 0;
  double knockOuts = 0;
  /// Whether they are all that there are.
  bool areComplete = false;
};

class Previewer {
 public:
  Previewer(const Game& game, const Action& chosen) : trials_(*game.engine), user_(chosen.mon) {
    copyForTrials(game, position_);
    move_ = trials_.leadUpTo(position_, chosen);
  }

  bool isOutOfSteps() const { return trials_.steps() > kMaxPreviewSteps; }

  MonSet findTargets() {
    target_ = MonId::None;
    if (!tryOut(Fortune::Highest).areComplete) {
      tryOut(Fortune::Sampled);
    }
    return reached_;
  }

  DamagePreview preview(const Mon& target) {
    target_ = target.id;
    preview_ = {.player = target.player, .member = target.teamPosition, .min = INT32_MAX};
    if (const Outcomes every = tryOut(Fortune::All); every.areComplete) {
      preview_.hitChance = every.hits / every.all;
      preview_.knockOutChance = every.knockOuts / every.all;
    } else {
      approximate(target);
    }
    preview_.min = std::min(preview_.min, preview_.max);
    return preview_;
  }

 private:
  /// A sample would miss the ends of the range, so those are played on purpose.
  void approximate(const Mon& target) {
    const Outcomes lowest = tryOut(Fortune::Lowest);
    tryOut(Fortune::Highest);
    const Outcomes best = tryOut(Fortune::HighestCritical);
    preview_.hitChance = lowest.hits / lowest.all;
    if (lowest.areComplete && best.areComplete && best.knockOuts == 0 &&
        preview_.criticalMax < target.hp) {
      return;
    }
    const Outcomes sample = tryOut(Fortune::Sampled);
    preview_.isExact = false;
    if (!lowest.areComplete) {
      preview_.hitChance = sample.hits / sample.all;
    }
    if (sample.hits > 0) {
      preview_.knockOutChance = preview_.hitChance * (sample.knockOuts / sample.hits);
    }
  }

  Outcomes tryOut(Fortune fortune) {
    const bool samples = fortune == Fortune::Sampled;
    const std::uint64_t limit = samples ? kSampledOutcomes : kMaxOutcomes;
    RollTree tree(fortune);
    Outcomes outcomes;
    for (std::uint64_t count = 0; count < limit && !outcomes.areComplete; ++count) {
      scratch_ = position_;
      tree.watch(scratch_, user_, target_);
      trials_.play(scratch_, move_, tree);
      outcomes.add(tree);
      widenRange(tree);
      if (tree.isTooWide() || isOutOfSteps()) {
        break;
      }
      outcomes.areComplete = !tree.nextPath() && !samples;
    }
    return outcomes;
  }

  void widenRange(const RollTree& tree) {
    reached_ |= tree.reached();
    const Blow blow = tree.blow();
    preview_.criticalMax = std::max(preview_.criticalMax, blow.damage);
    if (blow.struck && !tree.hadLuckyCritical()) {
      preview_.min = std::min(preview_.min, blow.damage);
      preview_.max = std::max(preview_.max, blow.damage);
    }
  }

  Trials trials_;
  MonId user_;
  /// Just before the move.
  Game position_;
  Action move_;
  Game scratch_;
  MonSet reached_;
  MonId target_ = MonId::None;
  DamagePreview preview_;
};

}  // namespace

Result<std::vector<DamagePreview>> previewMove(const Game& game, const Action& chosen) {
  Previewer previewer(game, chosen);
  const MonSet targets = previewer.findTargets();
  std::vector<DamagePreview> previews;
  for (const Player& player : game.players) {
    for (const MonId id : player.active) {
      if (id != MonId::None && targets.test(indexOf(id))) {
        previews.push_back(previewer.preview(game.mon(id)));
      }
    }
  }
  if (previewer.isOutOfSteps()) {
    return Error{"the move's scripts take too many steps for a preview"};
  }
  return previews;
}

}  // namespace fxdb::battle::core
