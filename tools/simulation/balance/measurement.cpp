#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <functional>
#include <memory>
#include <mutex>
#include <utility>

#include "fxdb/balance.h"
#include "fxdb/simulation.h"
#include "fxdb/version.h"
#include "pipeline/base/hasher.h"
#include "pipeline/packed/packed.h"
#include "tools/simulation/balance/parts.h"
#include "tools/simulation/balance/referee.h"
#include "tools/simulation/balance/reverter.h"
#include "tools/simulation/input.h"
#include "tools/simulation/parallel.h"

namespace fxdb::simulation::balance {
namespace {

constexpr std::uint64_t kUsualPairsForChange = 4000;
constexpr std::uint64_t kUsualPairsForRanking = 1000;

void require(bool condition, const std::string& message) {
  if (!condition) {
    throw core::BadInput(message);
  }
}

StoppingRule ruleOf(const BalanceOptions& options, bool isRanking) {
  require(options.battles <= BalanceOptions::kMaxBattles,
          fmt::format("the battles must be at most {}", BalanceOptions::kMaxBattles));
  require(options.threads <= SimulationOptions::kMaxThreads,
          fmt::format("the threads must be at most {}", SimulationOptions::kMaxThreads));
  require(options.margin >= 0 && options.margin <= 1, "the margin must be from 0 to 100 points");
  require(options.confidence >= 0.5 && options.confidence < 0.99995,
          "the confidence must be from 50% to 99.99%");
  const std::uint64_t usual = isRanking ? kUsualPairsForRanking : kUsualPairsForChange;
  return {isRanking, options.battles == 0 ? usual : options.battles,
          static_cast<int>(std::lround(options.margin * kWhole)),
          static_cast<int>(std::lround(options.confidence * kWhole))};
}

Difference differenceOf(const Pack& before, const Pack& after, const DiffOptions& filter) {
  Result<Difference> found = diff({"the old pack", before}, {"the new pack", after}, filter);
  require(static_cast<bool>(found), found.error());
  return *std::move(found);
}

/// What one subject is played with.
struct Arrangement {
  std::array<Pack, 2> packs;
  const teams::Catalogue& catalogue;
  std::vector<Entry> avoided = {};
};

class Measurement {
 public:
  /// `before` is null for a ranking.
  Measurement(const Pack* before, const Pack& pack, const BalanceOptions& options)
      : before_(before == nullptr ? pack : *before),
        pack_(pack),
        options_(options),
        rule_(ruleOf(options, before == nullptr)),
        engine_(engineOf(pack)),
        catalogue_(pack),
        reverter_(before_, pack) {
    if (before == nullptr) {
      subjects_ = subjectsOfRanking(catalogue_, options);
    } else {
      engineOf(before_);
      changes_ = differenceOf(before_, pack, {}).changes;
      const Difference wanted = differenceOf(before_, pack, {options.kinds, options.ids});
      subjects_ = subjectsOfChanges(before_, catalogue_, wanted);
    }
    const auto isPlayable = [](const Subject& each) { return each.heading.obstacle.empty(); };
    rule_.comparisons = static_cast<std::uint64_t>(
        std::max<std::ptrdiff_t>(std::ranges::count_if(subjects_, isPlayable), 1));
  }

  Ledger run(BattleRange range) {
    range_ = {range.first, std::min(range.end, rule_.maxPairs)};
    require(range_.first < range_.end,
            fmt::format("the range holds no battle of the run, which is 0:{}", rule_.maxPairs));
    Ledger ledger{{.players = options_.players, .seed = options_.seed}, rule_, digest(), range_};
    if (!rule_.isRanking) {
      ledger.heading.contentHashes.push_back(before_.contentHash());
    }
    ledger.heading.contentHashes.push_back(pack_.contentHash());
    for (const Subject& subject : subjects_) {
      Ledger::Row& row = ledger.rows.emplace_back(Ledger::Row{subject.heading});
      if (row.entry.obstacle.empty() && !mustStop(0)) {
        const std::uint64_t start = finished_;
        measure(subject, row);
        finished_ = start + range_.end - range_.first;
      }
    }
    return ledger;
  }

 private:
  /// It also checks the teams.
  std::string digest() const {
    pipeline::Hasher hasher;
    hasher.add(FXDB_VERSION_STRING).add(static_cast<std::int64_t>(options_.seed));
    for (const auto& player : options_.players) {
      hasher.add(static_cast<std::int64_t>(player.strategy)).add(player.searchTurns);
    }
    // A stripped pack has the same content hash, but other teams are made from it.
    for (const Pack* pack : {&before_, &pack_}) {
      hasher.add(pipeline::isStripped(detail::PackAccess::data(*pack)) ? 1 : 0);
    }
    for (std::size_t index = 0; index < options_.teams.size(); ++index) {
      const battle::Team& team = options_.teams[index];
      require(!team.members.empty(), fmt::format("team {} is empty", index + 1));
      const auto battle = battle::Battle::create(engine_, setupOf(pack_, team, team, 0));
      require(static_cast<bool>(battle), fmt::format("team {}: {}", index + 1, battle.error()));
      const std::vector<std::byte> saved = battle->save();
      hasher.add(std::string_view(reinterpret_cast<const char*>(saved.data()), saved.size()));
    }
    const auto hash = hasher.finish();
    return fmt::format("{:016x}{:016x}", hash.high, hash.low);
  }

  Arrangement arrange(const Subject& subject, std::string& note) {
    if (subject.method == Subject::Method::SwapIn) {
      return {{pack_, pack_}, catalogue_};
    }
    if (subject.method == Subject::Method::SwapOut) {
      return {{before_, before_}, oldCatalogue_ ? *oldCatalogue_ : oldCatalogue_.emplace(before_)};
    }
    if (changes_.size() == 1 && changes_[0].type == ChangeType::Changed) {
      return {{before_, pack_}, catalogue_};
    }
    const Result<Pack> reverted = reverter_.revert(subject);
    if (reverted) {
      return {{*reverted, pack_}, catalogue_};
    }
    note = "not separated from the other changes, as " + reverted.error();
    return {{before_, pack_}, catalogue_, otherChanges()};
  }

  /// What to keep off teams that play under both packs.
  std::vector<Entry> otherChanges() const {
    // To avoid more would leave too little to make teams from.
    constexpr std::size_t kMostAvoided = 100;
    std::vector<Entry> entries;
    for (const Change& change : changes_) {
      const std::optional<Entry> entry = pack_.find(change.kind, change.id);
      if (entry && (change.type != ChangeType::Changed || changes_.size() <= kMostAvoided)) {
        entries.push_back(*entry);
      }
    }
    return entries;
  }

  void measure(const Subject& subject, Ledger::Row& row) {
    const Arrangement arrangement = arrange(subject, row.entry.note);
    const Matchups matchups(arrangement.catalogue, subject, options_.teams, arrangement.avoided);
    row.entry.obstacle = matchups.obstacle();
    if (!row.entry.obstacle.empty()) {
      row.entry.note.clear();
      return;
    }
    std::vector<std::unique_ptr<Referee>> referees(core::threadCount(options_.threads));
    const auto playPair = [&](std::size_t worker, std::uint64_t number) {
      if (!referees[worker]) {
        referees[worker] =
            std::make_unique<Referee>(subject, matchups, arrangement.packs, options_);
      }
      return referees[worker]->playPair(number);
    };
    // Only a part that starts the run can know whether the answer is clear.
    const bool canStopEarly = range_.first == 0;
    constexpr std::size_t kThreadsForLook = 8;
    const std::uint64_t round = kPairsBetweenLooks * (1 + (referees.size() / kThreadsForLook));
    Tally tally(rule_);
    for (std::uint64_t first = range_.first;
         first < range_.end && !isStopped_ && !tally.isFinished(); first += round) {
      const std::string outcomes =
          playRound({first, std::min(first + round, range_.end)}, playPair);
      row.outcomes += outcomes;
      tally.add(canStopEarly ? std::string_view(outcomes) : std::string_view());
    }
    if (canStopEarly) {
      row.outcomes.resize(static_cast<std::size_t>(tally.taken()));
    }
  }

  /// After an interrupt, gives those up to the first that was not played.
  std::string playRound(BattleRange round,
                        const std::function<char(std::size_t, std::uint64_t)>& playPair) {
    std::string outcomes(static_cast<std::size_t>(round.end - round.first), '\0');
    core::runInParallel(outcomes.size(), 1, core::threadCount(options_.threads),
                        [&](std::size_t worker, std::uint64_t index, std::uint64_t /*end*/) {
                          if (!mustStop(1)) {
                            outcomes[static_cast<std::size_t>(index)] =
                                playPair(worker, round.first + index);
                          }
                        });
    return outcomes.substr(0, outcomes.find('\0'));
  }

  /// Also reports progress, of which there is `more`.
  bool mustStop(std::uint64_t more) {
    const std::lock_guard lock(mutex_);
    finished_ += more;
    if (options_.onProgress && !isStopped_) {
      options_.onProgress(finished_, rule_.comparisons * (range_.end - range_.first));
    }
    isStopped_ = isStopped_ || (options_.shouldStop && options_.shouldStop());
    return isStopped_;
  }

  const Pack& before_;
  const Pack& pack_;
  const BalanceOptions& options_;
  StoppingRule rule_;
  battle::Engine engine_;
  teams::Catalogue catalogue_;
  std::optional<teams::Catalogue> oldCatalogue_;
  Reverter reverter_;
  /// All of them, whatever the options' filter.
  std::vector<Change> changes_;
  std::vector<Subject> subjects_;
  BattleRange range_;

  std::mutex mutex_;
  std::uint64_t finished_ = 0;
  bool isStopped_ = false;
};

template <typename Work>
auto orError(const Work& work) -> Result<decltype(work())> {
  try {
    return work();
  } catch (const core::BadInput& mistake) {
    return Error{mistake.what()};
  }
}

Result<BalanceReport> runWhole(const Pack* before, const Pack& pack,
                               const BalanceOptions& options) {
  return orError([&] { return conclude(Measurement(before, pack, options).run({0, UINT64_MAX})); });
}

Result<std::string> runPart(const Pack* before, const Pack& pack, BattleRange range,
                            const BalanceOptions& options) {
  return orError([&] { return writePart(Measurement(before, pack, options).run(range)); });
}

}  // namespace
}  // namespace fxdb::simulation::balance

namespace fxdb::simulation {

Result<BalanceReport> measureBalance(const Pack& before, const Pack& after,
                                     const BalanceOptions& options) {
  return balance::runWhole(&before, after, options);
}

Result<BalanceReport> rankEntries(const Pack& pack, const BalanceOptions& options) {
  return balance::runWhole(nullptr, pack, options);
}

Result<std::string> measureBalancePart(const Pack& before, const Pack& after, BattleRange range,
                                       const BalanceOptions& options) {
  return balance::runPart(&before, after, range, options);
}

Result<std::string> rankEntriesPart(const Pack& pack, BattleRange range,
                                    const BalanceOptions& options) {
  return balance::runPart(nullptr, pack, range, options);
}

Result<BalanceReport> mergeBalance(std::span<const TextFile> parts) {
  return balance::orError([&] { return balance::conclude(balance::mergeParts(parts)); });
}

}  // namespace fxdb::simulation
