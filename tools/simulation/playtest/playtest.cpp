#include "tools/simulation/playtest/playtest.h"

#include <algorithm>
#include <map>
#include <set>

#include "runtime/battle/events/callback_tap.h"
#include "runtime/vm/error_site.h"
#include "tools/simulation/parallel.h"
#include "tools/simulation/playtest/playout.h"
#include "tools/simulation/playtest/schedule.h"
#include "tools/simulation/playtest/shrink.h"
#include "tools/simulation/playtest/situations.h"
#include "tools/simulation/recording.h"
#include "tools/simulation/teams/write_setup.h"

namespace fxdb::simulation::playtest {
namespace {

constexpr std::uint64_t kLeastBattles = 3000;
constexpr std::uint64_t kBattlesForCallback = 25;
/// The schedule learns between rounds. Their size must not depend on the number of threads.
constexpr std::uint64_t kRoundSize = 256;
constexpr std::uint64_t kTrialsInBatch = 8;
/// Far below a game's limit, so that an endless loop does not make the search endless too. Each
/// finding is confirmed under the usual limit.
constexpr std::int64_t kStepsWhileSearching = 100'000;

/// Most battles are cut short, since new teams show more than further turns do.
int maxTurnsOf(const Trial& trial) { return trial.seed % 16 == 0 ? 60 : 12; }

std::string effectNameOf(Entry entry) { return detail::concat(entry.kind(), ":", entry.id()); }

battle::Engine engineFor(const Pack& pack, const Limits& limits) {
  const Result<battle::Engine> engine = battle::Engine::create(pack, limits);
  if (!engine) {
    throw core::BadInput(engine.error());
  }
  return *engine;
}

class Search {
 public:
  Search(const Pack& pack, std::span<const Entry> entries, const Options& options)
      : pack_(pack),
        options_(options),
        referee_(engineFor(pack, {})),
        catalogue_(pack),
        probes_(pack, entries),
        schedule_(probes_, options.seed),
        engines_(core::threadCount(options.threads)) {
    for (const Entry entry : entries) {
      subjects_.insert(effectNameOf(entry));
    }
    for (const Probe& probe : probes_.all()) {
      themes_.push_back(themeOf(catalogue_, probe));
    }
  }

  Report run() && {
    report_.callbacks = themes_.size();
    const std::uint64_t usual = std::max(kLeastBattles, kBattlesForCallback * themes_.size());
    const std::uint64_t all = options_.battles == 0 ? usual : options_.battles;
    while (!themes_.empty() && report_.battles < all) {
      playRound(static_cast<std::size_t>(std::min(kRoundSize, all - report_.battles)));
      if (options_.onProgress) {
        options_.onProgress(report_.battles, all);
      }
    }
    if (!hasStarted_ && refusal_ && suspects_.empty()) {
      throw core::BadInput("no battle could start: " + refusal_->message);
    }
    confirmSuspects();
    for (std::size_t probe = 0; probe < themes_.size(); ++probe) {
      if (!schedule_.hasRun(probe)) {
        report_.neverRan.push_back(probes_.all()[probe]);
      }
    }
    return std::move(report_);
  }

 private:
  struct Watched {
    Playout playout;
    /// The probes that ran.
    std::vector<std::size_t> reached;
  };

  /// An error, with the battle that came to it soonest.
  struct Suspect {
    Playout::Sighting sighting;
    Trial trial;
    std::uint64_t count = 0;
  };

  const battle::Engine& engineOf(std::size_t worker) {
    if (!engines_[worker]) {
      engines_[worker] = engineFor(pack_, {.steps = kStepsWhileSearching});
    }
    return *engines_[worker];
  }

  battle::Setup setupOf(const Trial& trial) const {
    battle::Setup setup = drawSituation(catalogue_, themes_[trial.probe], trial.situation);
    setup.seed = trial.seed;
    return setup;
  }

  Watched watch(const battle::Engine& engine, battle::Setup setup,
                const PlayoutOptions& options) const {
    Watched watched;
    std::vector<bool> hasRun(themes_.size());
    const battle::core::CallbackTap tap([&](const fb::Callback& callback) {
      for (const std::size_t probe : probes_.reachedBy(callback)) {
        if (!hasRun[probe]) {
          hasRun[probe] = true;
          watched.reached.push_back(probe);
        }
      }
    });
    setup.options.log.callbacks = true;
    watched.playout = playOut(pack_, engine, setup, options);
    return watched;
  }

  void playRound(std::size_t size) {
    const std::vector<Trial> trials = schedule_.plan(size);
    std::vector<Watched> results(size);
    core::runInParallel(size, kTrialsInBatch, engines_.size(),
                        [&](std::size_t worker, std::uint64_t first, std::uint64_t end) {
                          for (auto index = static_cast<std::size_t>(first); index < end; ++index) {
                            results[index] = watch(engineOf(worker), setupOf(trials[index]),
                                                   {maxTurnsOf(trials[index])});
                          }
                        });
    for (std::size_t index = 0; index < size; ++index) {
      schedule_.learn(trials[index], results[index].reached);
      tally(trials[index], results[index].playout);
    }
  }

  void tally(const Trial& trial, const Playout& playout) {
    ++report_.battles;
    report_.turns += static_cast<std::uint64_t>(playout.turns);
    hasStarted_ = hasStarted_ || !playout.refusal;
    refusal_ = refusal_ ? refusal_ : playout.refusal;
    for (const Playout::Sighting& sighting : playout.errors) {
      const ScriptError& error = sighting.error;
      if (!options_.root.empty() && error.root != options_.root && !error.effect.empty() &&
          !subjects_.contains(error.effect)) {
        continue;
      }
      Suspect& suspect = suspects_[mistakeOf(error)];
      if (suspect.count++ == 0 || sighting.turn < suspect.sighting.turn) {
        suspect.sighting = sighting;
        suspect.trial = trial;
      }
    }
  }

  void confirmSuspects() {
    const std::vector<std::pair<std::string, Suspect>> suspects(suspects_.begin(), suspects_.end());
    std::vector<Example> examples(suspects.size());
    core::runInParallel(suspects.size(), 1, engines_.size(),
                        [&](std::size_t worker, std::uint64_t first, std::uint64_t /*end*/) {
                          const auto index = static_cast<std::size_t>(first);
                          const auto& [mistake, suspect] = suspects[index];
                          examples[index] = shrink(catalogue_, engineOf(worker), mistake,
                                                   {setupOf(suspect.trial), suspect.sighting.turn});
                        });
    for (std::size_t index = 0; index < suspects.size(); ++index) {
      confirm(suspects[index].first, suspects[index].second, examples[index]);
    }
    std::ranges::stable_sort(report_.findings, {},
                             [](const Finding& each) { return detail::siteOf(each.error); });
  }

  /// Records the example as any game would play it, and reports the error if it is still there.
  void confirm(const std::string& mistake, const Suspect& suspect, const Example& example) {
    const Watched watched = watch(referee_, example.setup, {example.turn, mistake, true});
    if (!watched.playout.sought) {
      return;
    }
    Finding finding{watched.playout.sought->error, suspect.count};
    // The engine itself gives some errors, as for a turn that never ends. They name no entry.
    const Entry subject = themes_[suspect.trial.probe].subject;
    const auto isOfSubject = [&](std::size_t probe) { return themes_[probe].subject == subject; };
    if (finding.error.effect.empty() && !options_.root.empty()) {
      if (std::ranges::none_of(watched.reached, isOfSubject)) {
        return;
      }
      finding.error.effect = effectNameOf(subject);
    }
    finding.name = finding.error.effect.empty() ? "engine" : finding.error.effect;
    if (const int namesakes = names_[finding.name]++; namesakes > 0) {
      finding.name += detail::concat("-", std::to_string(namesakes + 1));
    }
    finding.turns = watched.playout.sought->turn;
    core::ParsedBattle record =
        core::parseBattle(finding.name, teams::writeSetup(finding.name, example.setup));
    record.steps = watched.playout.steps;
    finding.recording = core::toJsonLine(record, core::play(referee_, record));
    report_.findings.push_back(std::move(finding));
  }

  const Pack& pack_;
  const Options& options_;
  /// Has the usual limits.
  battle::Engine referee_;
  teams::Catalogue catalogue_;
  Probes probes_;
  Schedule schedule_;
  /// By worker.
  std::vector<std::optional<battle::Engine>> engines_;
  /// By probe.
  std::vector<Theme> themes_;
  std::set<std::string> subjects_;

  /// By `mistakeOf`.
  std::map<std::string, Suspect> suspects_;
  std::map<std::string, int> names_;
  bool hasStarted_ = false;
  battle::Refusal refusal_;
  Report report_;
};

}  // namespace

Result<Report> run(const Pack& pack, std::span<const Entry> entries, const Options& options) {
  try {
    return Search(pack, entries, options).run();
  } catch (const core::BadInput& mistake) {
    return Error{mistake.what()};
  }
}

}  // namespace fxdb::simulation::playtest
