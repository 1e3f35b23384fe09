#pragma once

#include <array>
#include <cstddef>
#include <cstdint>
#include <functional>
#include <memory>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "fxdb/battle.h"
#include "fxdb/battle_players.h"
#include "fxdb/pack.h"
#include "fxdb/result.h"

// Battle files, and what tools do with them; see docs/simulation.md. An error or a warning about a
// place in a file starts with `file:line:column: `.

namespace fxdb::simulation {

namespace core {
struct ParsedBattle;
struct RecordAccess;
struct RecorderState;
}  // namespace core

/// One battle of a battle file: a set-up, with any steps and their results. It never changes, so it
/// is cheap to copy and threads can share it.
class BattleRecord {
 public:
  /// As the file gives it, or else its file and line.
  const std::string& name() const;
  /// Without the teams that its `set_team` steps give. A seed that the file lacks was drawn at
  /// random when it was read.
  const battle::Setup& setup() const;
  /// Whether the file gives the seed.
  bool hasSeed() const;
  /// Whether `replay` has anything to compare: a step, or a refusal of the set-up.
  bool isReplayable() const;
  /// About what the engine accepts but is probably a mistake, such as a rule that the pack lacks.
  /// They include those of Battle::check.
  /// `pack` is the Engine's.
  std::vector<std::string> warnings(const Pack& pack, const battle::Engine& engine) const;

 private:
  friend struct core::RecordAccess;
  explicit BattleRecord(core::ParsedBattle parsed);

  std::shared_ptr<const core::ParsedBattle> parsed_;
};

struct ReadOptions {
  /// Told of each key that means nothing, even if the read then fails. It is not kept.
  std::function<void(std::string_view warning)> onWarning = {};
};

/// Gives at least one battle, or the first mistake.
Result<std::vector<BattleRecord>> readBattles(const std::string& path,
                                              const ReadOptions& options = {});
/// The same for text in memory, which may name no other file. Messages use `name` for a path.
Result<std::vector<BattleRecord>> parseBattles(std::string_view text, const std::string& name,
                                               const ReadOptions& options = {});
/// Singles between two teams drawn from the pack's species and their learnsets.
Result<BattleRecord> randomBattle(const Pack& pack, std::uint64_t seed);

/// Where a battle first plays otherwise than it was recorded.
struct Mismatch {
  /// `file:line:column` in the recording.
  std::string place = {};
  /// From 0. Empty if it is about creating the battle.
  std::optional<std::size_t> step = {};
  /// Such as `log line 3` or `draws`.
  std::string what = {};
  std::string recorded = {};
  std::string played = {};
};

/// Takes the steps again. Empty if all is as recorded; fails if a recorded result is malformed.
Result<std::optional<Mismatch>> replay(const battle::Engine& engine, const BattleRecord& record);
/// Takes the steps again, and writes the battle with their results as one line of a battle file.
std::string rerecord(const battle::Engine& engine, const BattleRecord& record);
/// These also append the battle's script errors, as Battle::errors gives them.
Result<std::optional<Mismatch>> replay(const battle::Engine& engine, const BattleRecord& record,
                                       std::vector<ScriptError>& errors);
std::string rerecord(const battle::Engine& engine, const BattleRecord& record,
                     std::vector<ScriptError>& errors);

struct RecorderOptions {
  /// In place of the set-up's.
  std::optional<std::uint64_t> seed = {};
  /// Adds `trace` lines to the log, but not to the recording.
  bool trace = false;
  /// Takes all of the record's steps again, and starts the battle if they do not. Then `create`
  /// fails if a step does not go as it was recorded.
  bool resume = false;
  /// Who gives `computerAnswer`, by side.
  std::array<battle::ComputerOptions, 2> players = {};
};

/// A battle in play that remembers its steps, refused ones too. It belongs to its Engine's thread.
class Recorder {
 public:
  /// Of the record's steps, takes only the accepted `set_team` ones, unless it is to resume.
  /// `pack` is the Engine's.
  static Result<Recorder> create(const Pack& pack, const battle::Engine& engine,
                                 const BattleRecord& record, const RecorderOptions& options = {});

  Recorder(Recorder&& other) noexcept;
  Recorder& operator=(Recorder&& other) noexcept;
  ~Recorder();

  /// Valid while the Recorder lives. A copy plays on without being recorded.
  const battle::Battle& battle() const;

  // These do what Battle's do.
  [[nodiscard]] battle::Refusal start();
  [[nodiscard]] battle::Refusal choose(std::size_t player, std::string_view text);
  [[nodiscard]] battle::Refusal proceed();
  void takeLog(std::string& text);

  /// A legal answer for `choose`, which follows from the battle's seed. It switches only when it
  /// must, and is empty if the player is not awaited.
  std::string randomAnswer(std::size_t player);
  /// The same from the computer player that RecorderOptions::players has for that side.
  std::string computerAnswer(std::size_t player);
  /// The battle so far, as one line of a battle file. This plays it again from the start.
  std::string recording() const;

 private:
  explicit Recorder(std::unique_ptr<core::RecorderState> state);

  std::unique_ptr<core::RecorderState> state_;
};

struct NarrationOptions {
  /// Adds a terminal's escape codes.
  bool colour = false;
};

/// Turns what `takeLog` or `peekLog` gave into sentences, one a line. They show the most exact
/// health that the log has, and their wording may change in any release.
std::string narrate(const battle::Setup& setup, std::string_view log,
                    const NarrationOptions& options = {});

/// The battles numbered from `first` up to but not including `end`.
struct BattleRange {
  std::uint64_t first = 0;
  std::uint64_t end = 0;
};

struct SimulationOptions {
  static constexpr std::uint64_t kMaxBattles = std::uint64_t{1} << 40U;
  static constexpr std::uint64_t kMaxThreads = 1024;

  std::uint64_t battles = 1000;
  /// 0 for one on each core.
  std::uint64_t threads = 0;
  /// Seeds the battles and the choices. The set-ups' own seeds and forced draws are ignored.
  std::uint64_t seed = 0;
  /// A battle that goes on after this turn counts as a tie.
  std::uint64_t maxTurns = 1000;
  /// Random players also choose switches, and changes such as Tera.
  bool switches = false;
  // These are called on any of the threads, one call at a time. An exception from one stops the
  // run, and leaves `simulate`.
  /// Given each battle's number, from 0, and its log. Without it, no log is kept.
  std::function<void(std::uint64_t battle, std::string_view log)> onLog = {};
  std::function<void(std::uint64_t finished)> onProgress = {};
  /// By side.
  std::array<battle::ComputerOptions, 2> players = {};
  /// Plays only these of the `battles`, each as it goes in the whole run.
  std::optional<BattleRange> range = {};
  /// Called as `onProgress` is, between battles. Once it is true the run ends early, and the totals
  /// are those of its first battles, with none left out.
  std::function<bool()> shouldStop = {};
};

struct Totals {
  std::uint64_t battles = 0;
  std::uint64_t turns = 0;
  /// By side.
  std::array<std::uint64_t, 2> wins = {};
  std::uint64_t ties = 0;
  std::uint64_t scriptErrors = 0;
  /// A checksum of how each battle went.
  std::uint64_t digest = 0;
  /// One script error for each place, sorted by place.
  std::vector<ScriptError> errors = {};
};

/// Plays the set-ups in turn with computer players. The totals do not depend on the number of
/// threads. Fails if there is no set-up, if one cannot be played, or if an option is too large.
Result<Totals> simulate(const Pack& pack, std::span<const BattleRecord> setups,
                        const SimulationOptions& options = {});

}  // namespace fxdb::simulation
