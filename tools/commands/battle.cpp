#include <charconv>
#include <filesystem>
#include <random>

#include "pipeline/base/utf8.h"
#include "tools/battle/keyboard.h"
#include "tools/battle/random_player.h"
#include "tools/battle/random_teams.h"
#include "tools/battle/recording.h"
#include "tools/cli/output.h"

namespace fxdb::cli {
namespace {

using battle::Battle;
using pipeline::quote;

class PlayBattle : public Command {
 public:
  void declare(Arguments& arguments) override {
    arguments.add("PACK", packPath_, "The pack", Arguments::Need::Required);
    arguments.add("FILE", filePath_, "The set-up (default: random teams from the pack)");
    arguments.add("--name", name_, "Which of the file's battles (default: the first)");
    arguments.add("--play", humans_, "The id of a player whom you play from the keyboard");
    arguments.add("--seed", seed_, "In place of the set-up's seed");
    arguments.add("--trace", trace_, "Show each callback with its place, inputs and result");
    arguments.add("--log", showsLog_, "Print the log's own lines in place of the narration");
    arguments.add("--save", savePath_, "Write the battle to this file, for 'fxdb replay'");
    arguments.example("fxdb battle game.fxdb content/teams/duel.json --play wren");
  }

  Status run() override {
    const std::optional<Pack> pack = openPack(packPath_);
    if (!pack) {
      return Status::CouldNotRun;
    }
    const battle::Engine engine = createEngine(*pack, packPath_);
    BattleRecord record = chooseRecord(*pack);
    record.setup.options.log.callbacks = trace_;
    warnOfSlips(*pack, record);
    Battle battle = prepareBattle(*pack, engine, record);
    for (const std::string& id : humans_) {
      if (!battle.findPlayer(id)) {
        return fail(concat("--play: the battle has no player ", quote(id), "; the first is ",
                           quote(battle.player(0).id)));
      }
    }
    startBattle(battle, record);
    std::erase_if(record.steps, [](const Step& step) { return step.kind != Step::Kind::SetTeam; });
    record.steps.push_back({Step::Kind::Start});
    playOut(battle, record);
    record.setup.options.log.callbacks = false;
    if (!savePath_.empty()) {
      if (const auto error =
              pipeline::replaceFile(savePath_, toJsonLine(record, play(engine, record)))) {
        return fail(error->message);
      }
    }
    return battle.scriptErrors() == 0 ? Status::Done : Status::No;
  }

 private:
  std::optional<std::uint64_t> givenSeed() const {
    std::uint64_t seed = 0;
    const auto [end, error] = std::from_chars(seed_.data(), seed_.data() + seed_.size(), seed);
    if (!seed_.empty() && (error != std::errc() || end != seed_.data() + seed_.size())) {
      throw BadInput(concat("--seed must be a whole number from 0, not ", quote(seed_)));
    }
    return seed_.empty() ? std::nullopt : std::optional(seed);
  }

  BattleRecord chooseRecord(const Pack& pack) const {
    if (filePath_.empty()) {
      const Result<std::string> json =
          randomBattleFile(pack, givenSeed().value_or(std::random_device()()));
      return json ? parseBattle("<random teams>", *json) : throw BadInput(json.error());
    }
    std::error_code ignored;
    if (std::filesystem::equivalent(filePath_, savePath_, ignored)) {
      throw BadInput("--save would overwrite the set-up file");
    }
    for (BattleRecord& record : readBattles(filePath_)) {
      if (name_.empty() || record.name == name_) {
        record.setup.seed = givenSeed().value_or(record.setup.seed);
        return record;
      }
    }
    throw BadInput(concat(filePath_, ": there is no battle named ", quote(name_)));
  }

  void show(Battle& battle, const Narrator& narrator) const {
    const std::vector<std::string> lines = takeLines(battle);
    if (!showsLog_) {
      return print(narrator.tell(lines));
    }
    for (const std::string& line : lines) {
      print(pipeline::printable(line) + "\n");
    }
  }

  void playOut(Battle& battle, BattleRecord& record) const {
    const Narrator narrator(record.setup, outputPalette());
    RandomPlayer computer(RandomPlayer::Style::WithMechanics);
    computer.seed(record.setup.seed);
    for (show(battle, narrator); !battle.isOver(); show(battle, narrator)) {
      std::size_t player = 0;
      while (player < battle.playerCount() && !battle.awaits(player)) {
        ++player;
      }
      Step step{player < battle.playerCount() ? Step::Kind::Choose : Step::Kind::Continue,
                battle.player(player).id};
      const bool isHuman = std::ranges::find(humans_, step.player) != humans_.end();
      const std::optional<std::string> answer =
          isHuman ? askPlayer(battle, player, narrator) : toText(computer.answer(battle, player));
      if (!answer) {
        return print("\nThe input has ended, so the battle stops here.\n");
      }
      step.choice = *answer;
      record.steps.push_back(step);
      const battle::Refusal refusal =
          step.kind == Step::Kind::Choose ? battle.choose(player, *answer) : battle.proceed();
      if (refusal && !isHuman) {
        throw std::runtime_error("the battle is stuck: " + refusal->message);
      }
      if (refusal) {
        print(pipeline::printable(refusal->message) + "\n");
      }
    }
  }

  std::string packPath_;
  std::string filePath_;
  std::string name_;
  std::string seed_;
  std::string savePath_;
  std::vector<std::string> humans_;
  bool trace_ = false;
  bool showsLog_ = false;
};

}  // namespace

CommandInfo battleCommand() {
  return {"battle", "Watch one battle, or play it from the keyboard",
          std::make_unique<PlayBattle>()};
}

}  // namespace fxdb::cli
