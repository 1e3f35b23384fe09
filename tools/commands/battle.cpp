#include <algorithm>
#include <charconv>
#include <random>
#include <stdexcept>

#include "pipeline/base/utf8.h"
#include "tools/cli/battles.h"
#include "tools/cli/keyboard.h"
#include "tools/cli/output.h"
#include "tools/cli/project_defaults.h"
#include "tools/cli/setup_options.h"

namespace fxdb::cli {
namespace {

using battle::Battle;
using pipeline::quote;
using simulation::BattleRecord;
using simulation::Recorder;

class PlayBattle : public Command {
 public:
  void declare(Arguments& arguments) override {
    declarePack(arguments, packPath_);
    arguments.add("FILE", filePath_,
                  "The set-up, or a paste (default: random teams from the pack)");
    setupOptions_.declare(arguments);
    arguments.add("--name NAME", name_, "Which of the file's battles (default: the first)");
    arguments.add("--play ID", humans_, "The id of a player whom you play from the keyboard");
    arguments.add("--players A,B", players_,
                  "Each side's computer player: random (the default), greedy or search");
    arguments.add("--seed", seed_, "In place of the set-up's seed");
    arguments.add("--resume", resumes_, "Play on after the file's last step");
    arguments.add("--trace", trace_,
                  "Show each callback with its place, inputs and result, and every secret");
    arguments.add("--log", showsLog_, "Print the log's own lines in place of the narration");
    arguments.add("--save FILE", savePath_, "Write the battle to this file, for 'fxdb replay'");
    arguments.example("fxdb battle game.fxdb content/teams/duel.json --play wren");
  }

  Status run() override {
    if (!choosePackBefore(packPath_, filePath_)) {
      return Status::CouldNotRun;
    }
    const auto players = readPlayers(players_);
    if (!players) {
      return Status::CouldNotRun;
    }
    if (resumes_ && (filePath_.empty() || !seed_.empty())) {
      return fail(filePath_.empty() ? "--resume needs the FILE of a battle"
                                    : "--resume keeps the file's seed, so it takes no --seed");
    }
    const std::vector<std::string> inputs = {packPath_, filePath_, pipeline::findProject(),
                                             humans_.empty() ? "" : "/dev/stdin"};
    if (const std::optional<Error> error = pipeline::checkOutputs({&savePath_, 1}, inputs)) {
      return fail(error->message);
    }
    const std::optional<Pack> pack = openPack(packPath_);
    if (!pack) {
      return Status::CouldNotRun;
    }
    const std::optional<battle::Engine> engine = createEngine(*pack, packPath_);
    const std::optional<BattleRecord> record = engine ? chooseRecord(*pack) : std::nullopt;
    if (!record) {
      return Status::CouldNotRun;
    }
    const simulation::RecorderOptions options{
        .seed = givenSeed(), .trace = trace_, .resume = resumes_, .players = *players};
    printWarnings(*pack, *engine, *record);
    Result<Recorder> recorder = Recorder::create(*pack, *engine, *record, options);
    if (!recorder) {
      return fail(recorder.error());
    }
    if (!options.seed && (filePath_.empty() || !record->hasSeed())) {
      printNotice(concat("fxdb: note: to play this battle again, give --seed ",
                         std::to_string(record->setup().seed), "\n"));
    }
    return play(*recorder, record->setup());
  }

 private:
  std::optional<std::uint64_t> givenSeed() const {
    std::uint64_t seed = 0;
    const auto [end, error] = std::from_chars(seed_.data(), seed_.data() + seed_.size(), seed);
    if (!seed_.empty() && (error != std::errc() || end != seed_.data() + seed_.size())) {
      throw std::invalid_argument(
          concat("--seed must be a whole number from 0, not ", quote(seed_)));
    }
    return seed_.empty() ? std::nullopt : std::optional(seed);
  }

  /// Prints why, if there is none.
  std::optional<BattleRecord> chooseRecord(const Pack& pack) const {
    if (filePath_.empty() && !setupOptions_.areGiven()) {
      const Result<BattleRecord> drawn =
          simulation::randomBattle(pack, givenSeed().value_or(std::random_device()()));
      if (!drawn) {
        fail(drawn.error());
        return std::nullopt;
      }
      return *drawn;
    }
    const std::vector<BattleRecord> records = setupOptions_.read(filePath_, savePath_);
    for (const BattleRecord& record : records) {
      if (name_.empty() || record.name() == name_) {
        return record;
      }
    }
    if (!records.empty()) {
      fail(concat(filePath_, ": there is no battle named ", quote(name_)));
    }
    return std::nullopt;
  }

  Status play(Recorder& recorder, const battle::Setup& setup) const {
    const Battle& battle = recorder.battle();
    for (const std::string& id : humans_) {
      if (!battle.findPlayer(id)) {
        return fail(concat("--play: the battle has no player ", quote(id), "; the first is ",
                           quote(battle.player(0).id)));
      }
    }
    std::optional<Error> error = resumes_ ? std::nullopt : recorder.start();
    if (!error) {
      error = playOut(recorder, setup);
    }
    if (!error && hidesSecrets()) {
      showHiddenErrors(battle);
    }
    if (!error && !savePath_.empty()) {
      error = writeOutput(savePath_, recorder.recording());
    }
    if (error) {
      return fail(error->message);
    }
    return battle.scriptErrors() == 0 ? Status::Done : Status::No;
  }

  /// A trace is for the content's author, and is of no use with parts left out.
  bool hidesSecrets() const { return !humans_.empty() && !trace_; }

  /// The narration has left them out, since they name effects that may be secret.
  static void showHiddenErrors(const Battle& battle) {
    if (battle.isOver()) {
      printScriptErrors(battle.errors());
    } else if (battle.scriptErrors() != 0) {
      printNotice("fxdb: note: a script failed; to see where, play to the end or give --trace\n");
    }
  }

  /// Whose log the screen shows. People on both sides share it, and so get a spectator's.
  std::optional<std::size_t> viewer(const Battle& battle) const {
    const std::size_t first = battle.findPlayer(humans_.front()).value_or(0);
    const int side = battle.player(first).side;
    const bool areAllies = std::ranges::all_of(humans_, [&](const std::string& id) {
      return battle.player(battle.findPlayer(id).value_or(0)).side == side;
    });
    return areAllies ? std::optional(first) : std::nullopt;
  }

  void show(Recorder& recorder, const battle::Setup& setup, battle::Observer& observer) const {
    std::string seen;
    if (!humans_.empty()) {
      recorder.battle().peekLog(viewer(recorder.battle()), seen);
      observer.read(seen);
    }
    std::string whole;
    recorder.takeLog(whole);
    const std::string& log = hidesSecrets() ? seen : whole;
    print(showsLog_ ? printableLines(log)
                    : simulation::narrate(setup, log, {.colour = outputPalette().enabled}));
  }

  std::optional<Error> playOut(Recorder& recorder, const battle::Setup& setup) const {
    const Battle& battle = recorder.battle();
    battle::Observer observer;
    for (show(recorder, setup, observer); !battle.isOver(); show(recorder, setup, observer)) {
      std::size_t player = 0;
      while (player < battle.playerCount() && !battle.awaits(player)) {
        ++player;
      }
      const bool isHuman = std::ranges::find(humans_, battle.player(player).id) != humans_.end();
      const std::optional<std::string> answer =
          isHuman ? askPlayer(battle, player, observer.view()) : recorder.computerAnswer(player);
      if (!answer || answer == kQuit) {
        print(answer ? "The battle stops here.\n"
                     : "\nThe input has ended, so the battle stops here.\n");
        break;
      }
      const battle::Refusal refusal =
          player < battle.playerCount() ? recorder.choose(player, *answer) : recorder.proceed();
      if (refusal && !isHuman) {
        printScriptErrors(battle.errors());
        return Error{"the battle is stuck: " + refusal->message};
      }
      if (refusal) {
        print(pipeline::printable(refusal->message) + "\n");
      }
    }
    return std::nullopt;
  }

  std::string packPath_;
  std::string filePath_;
  SetupOptions setupOptions_;
  std::string name_;
  std::string seed_;
  std::string savePath_;
  std::string players_ = "random";
  std::vector<std::string> humans_;
  bool resumes_ = false;
  bool trace_ = false;
  bool showsLog_ = false;
};

}  // namespace

CommandInfo battleCommand() {
  return {"battle", "Watch one battle, or play it from the keyboard",
          std::make_unique<PlayBattle>()};
}

}  // namespace fxdb::cli
