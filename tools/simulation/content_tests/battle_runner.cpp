#include <algorithm>
#include <utility>

#include "pipeline/base/utf8.h"
#include "runtime/battle/api/access.h"
#include "runtime/battle/rules/recovery.h"
#include "runtime/battle/turn/turn.h"
#include "tools/simulation/content_tests/expectations.h"
#include "tools/simulation/content_tests/probe.h"
#include "tools/simulation/content_tests/test_choices.h"
#include "tools/simulation/content_tests/test_runners.h"
#include "tools/simulation/content_tests/test_setup.h"
#include "tools/simulation/content_tests/test_sources.h"
#include "tools/simulation/narrator.h"
#include "tools/simulation/recording.h"

namespace fxdb::content_tests {

namespace rules = battle::core;
using pipeline::concat;

namespace {

/// The part of a battle that an `expect` looks back on.
struct Stretch {
  /// The exact version of each line.
  std::vector<std::string> log;
  std::vector<std::string> errors;
  /// As it began, for each Mon.
  std::vector<int> hp;
};

Found describeInBattle(rules::Game& game, Value value) {
  Found found = Found::word(rules::describe(game, value));
  const std::optional<rules::EffectRef> effect = rules::tryRead<rules::EffectRef>(game, value);
  if (effect && (!effect->isActiveMove() || game.moves.find(*effect) != nullptr)) {
    found.ids.emplace_back(game.dex->text(game.idOf(*effect)));
  }
  return found;
}

/// Nothing if the value has no such thing.
std::optional<Found> readExtra(rules::Game& game, Value value, Extra extra,
                               const Stretch& stretch) {
  using Kind = rules::Place::Kind;
  const rules::Mon* mon = rules::tryRead<rules::Mon*>(game, value).value_or(nullptr);
  const std::optional<rules::SideId> side = rules::tryRead<rules::SideId>(game, value);
  std::pair wanted(Kind::PseudoWeather, std::size_t{0});
  if (extra == Extra::HpLost && mon != nullptr) {
    const int lost = stretch.hp[rules::indexOf(mon->id)] - mon->hp;
    return Found{std::to_string(lost), Value::integer(lost)};
  }
  if (extra == Extra::Volatiles && mon != nullptr) {
    wanted = {Kind::Volatile, rules::indexOf(mon->id)};
  } else if (extra == Extra::Conditions && side) {
    wanted = {Kind::Side, side->index};
  } else if (extra != Extra::Conditions || !rules::readHandle(game, rules::ApiType::Field, value)) {
    return std::nullopt;
  }
  std::vector<Found> ids;
  for (const rules::Condition& each : game.conditions) {
    if (each.place.kind == wanted.first && each.place.owner == wanted.second) {
      ids.push_back(Found::word(std::string(game.dex->text(each.place.id))));
    }
  }
  return Found::list(std::move(ids));
}

/// After a test's script, does what follows any action. If that leaves more to do, such as a
/// replacement or the end, the battle goes on to the next turn.
void settleAfterScript(rules::Game& game) {
  game.round.reset();
  for (rules::Player& player : game.players) {
    player.isAsked = false;
  }
  rules::afterAction(game);
  if (game.isOver) {
    return;
  }
  if (!game.round && game.queue.empty()) {
    return rules::reopenTurn(game);
  }
  game.isMidTurn = true;
  if (!game.round) {
    rules::resume(game);
  }
}

class BattleRunner {
 public:
  BattleRunner(const Arena& arena, const Test& test, std::size_t fileNumber,
               const RunOptions& options, TestRun& run)
      : arena_(arena),
        test_(test),
        fileNumber_(fileNumber),
        options_(options),
        failures_(run.failures),
        setup_(makeSetup(arena.pack, arena.engine, test)) {
    setup_.options.log.callbacks = options.trace || options.coverage;
  }

  void run() {
    rollDice(test_.input["luck"]);
    const battle::Refusal refusal = start();
    if (test_.input["refused"] || refusal) {
      judgeRefusal(test_.input, test_.input["refused"], refusal, "the battle");
      return expectErrors(test_.input, test_.input["expect"], step_);
    }
    whole_.hp = step_.hp = readHp();
    catchUp();
    expectErrors(test_.input, test_.input["expect"], step_);
    for (const Input& step : test_.input["steps"].items()) {
      if (failures_.empty()) {
        take(step);
      }
    }
    if (failures_.empty()) {
      expectErrors(test_.input, test_.input["expect"], whole_, true);
      check(test_.input["expect"], whole_);
    }
  }

  std::string story() const {
    return simulation::core::Narrator(setup_, options_.palette).tell(lines_);
  }

 private:
  rules::Game& game() const { return rules::Access::game(*battle_); }

  void rollDice(const Input& luck) {
    arena_.probe.dice = Dice({test_.defaults["luck"], test_.input["luck"], luck});
  }

  std::vector<int> readHp() const {
    std::vector<int> hp;
    for (const rules::Mon& mon : game().mons) {
      hp.push_back(mon.hp);
    }
    return hp;
  }

  battle::Refusal start() {
    Result<battle::Battle> created = battle::Battle::create(arena_.engine, setup_);
    if (!created) {
      return Error{created.error()};
    }
    battle_ = std::move(*created);
    game().luck = &arena_.probe.dice;
    battle::Refusal refusal;
    std::size_t index = 0;
    for (const battle::SideSetup& side : setup_.sides) {
      for (const battle::PlayerSetup& player : side.players) {
        if (setup_.options.validateTeams && !refusal) {
          refusal = battle_->setTeam(index++, player.team);
        }
      }
    }
    refusal = refusal ? refusal : battle_->start();
    readLog(true);
    return refusal;
  }

  /// Plays on until somebody must choose, and lays the position out before the first turn.
  void catchUp() {
    while (!battle_->isOver() && !battle_->proceed()) {
      readLog(true);
    }
    readLog(true);
    if (!hasPosition_ && game().round == battle::Request::Kind::Turn) {
      hasPosition_ = true;
      layOutPosition(arena_.pack, test_, game());
      readLog(false);
      whole_.hp = step_.hp = readHp();
    }
  }

  void readLog(bool isExpected) {
    std::vector<std::string> lines = simulation::core::takeLines(*battle_);
    std::size_t publicLine = SIZE_MAX;
    for (std::size_t index = 0; index < lines.size(); ++index) {
      const std::string& line = lines[index];
      const bool isTrace = line.starts_with("trace|");
      if (options_.trace || !isTrace) {
        lines_.push_back(line);
      }
      if (line.starts_with("split|")) {
        publicLine = index + 2;
      } else if (line.starts_with("debug|")) {
        step_.errors.emplace_back(line.substr(line.find("error:") + std::size("error")));
        whole_.errors.push_back(step_.errors.back());
      } else if (isExpected && !isTrace && index != publicLine) {
        step_.log.push_back(line);
        whole_.log.push_back(line);
      }
    }
  }

  void take(const Input& step) {
    const bool chooses =
        std::ranges::any_of(kPlayerIds, [&](std::string_view id) { return !!step[id]; });
    if (chooses || step["run"]) {
      step_ = {.log = {}, .errors = {}, .hp = readHp()};
    }
    rollDice(step["luck"]);
    const int repeats = step["repeat"].number<std::uint16_t>().value_or(1);
    for (int count = 0; count < repeats && failures_.empty(); ++count) {
      if (step["run"]) {
        runProgram(step["run"]);
      }
      if (step["refused"]) {
        expectRefusals(step);
      } else if (chooses) {
        choose(step);
      }
    }
    const bool wasPlayed = failures_.empty();
    const Input expect = step["expect"];
    expectErrors(step, expect["error"] ? expect : test_.input["expect"], step_, !!expect["error"]);
    if (wasPlayed) {
      check(expect, step_);
    }
  }

  void runProgram(const Input& program) {
    if (game().round != battle::Request::Kind::Turn || battle_->isOver()) {
      program.fail(battle_->isOver() ? "the battle is over"
                                     : "a script runs only between turns, and a request is open");
    }
    {
      const rules::Playing playing(game());
      runScript(game(), program, {});
      rules::tryStep(game(), [&] { settleAfterScript(game()); });
      game().log.publish();
    }
    catchUp();
  }

  void runScript(rules::Game& in, const Input& owner, const std::function<void(Value)>& onValue) {
    const TestScript& script = *std::ranges::find(
        test_.scripts, owner.json(), [](const TestScript& each) { return each.owner.json(); });
    std::vector<rules::Mon*> mons;
    for (const std::string& name : script.mons) {
      mons.push_back(findTestMon(in, name));
    }
    const rules::Scene scene{findTestMon(in, "p1"), findTestMon(in, "p2")};
    arena_.probe.runScript(idOfScript(fileNumber_, script), mons, scene, onValue);
  }

  Input choiceOf(const Input& step, std::size_t player) const {
    return step[game().settings->players[player].id];
  }

  Result<std::string> answerOf(const Input& step, std::size_t player) const {
    if (!battle_->awaits(player)) {
      return Error{battle_->isOver() ? "the battle is over" : "this player is not asked now"};
    }
    return translateChoice(arena_.pack, game(), player, choiceOf(step, player));
  }

  /// All answers are made before the first is given, since the last one plays the turn.
  void choose(const Input& step) {
    std::vector<std::pair<std::size_t, Result<std::string>>> answers;
    for (std::size_t player = 0; player < battle_->playerCount(); ++player) {
      if (choiceOf(step, player) || battle_->awaits(player)) {
        answers.emplace_back(player, answerOf(step, player));
      }
    }
    std::ranges::stable_sort(answers, {}, [](const auto& each) { return !!each.second; });
    for (const auto& [player, answer] : answers) {
      if (const battle::Refusal refusal =
              answer ? battle_->choose(player, *answer) : Error{answer.error()}) {
        const Input choice = choiceOf(step, player);
        failures_.push_back(
            {(choice ? choice : step).place(),
             concat(choice.key(),
                    choice ? "'s choice is refused: " : " cannot pass: ", refusal->message)});
        return;
      }
    }
    catchUp();
  }

  void expectRefusals(const Input& step) {
    for (std::size_t player = 0; player < battle_->playerCount(); ++player) {
      if (const Input choice = choiceOf(step, player)) {
        const Result<std::string> answer = answerOf(step, player);
        battle::Battle copy = *battle_;
        judgeRefusal(choice, step["refused"],
                     answer ? copy.choose(player, *answer) : Error{answer.error()}, "the choice");
        if (copy.scriptErrors() > battle_->scriptErrors()) {
          step_.errors.push_back(copy.errors().back().describe());
        }
      }
    }
  }

  void judgeRefusal(const Input& subject, const Input& expected, const battle::Refusal& refusal,
                    std::string_view what) {
    const std::string_view reason = expected ? expected.json()->text() : "";
    if (!expected) {
      failures_.push_back({subject.place(), concat(what, " is refused: ", refusal->message)});
    } else if (!refusal || refusal->message.find(reason) == std::string::npos) {
      failures_.push_back({expected.place(), concat(what, " is not refused as expected"),
                           reason.empty() ? "a refusal" : concat("a refusal with '", reason, "'"),
                           refusal ? refusal->message : "it was accepted"});
    }
  }

  /// Fails for each error but those that `expect` allows. `isDue` says that one must have come.
  void expectErrors(const Input& subject, const Input& expect, Stretch& stretch,
                    bool isDue = false) {
    const Input wanted = expect["error"];
    if (wanted && isDue && stretch.errors.empty()) {
      failures_.push_back({wanted.place(), "no script failed", wanted.text(), "no error"});
    }
    // Those of the whole battle were judged step by step.
    if (&stretch == &whole_) {
      return;
    }
    for (const std::string& error : stretch.errors) {
      if (!wanted || error.find(wanted.text()) == std::string::npos) {
        failures_.push_back({subject.place(), "a script failed: " + error});
        break;
      }
    }
    stretch.errors.clear();
  }

  void check(const Input& expect, const Stretch& stretch) {
    constexpr LineSyntax kLog{'|', matchesLogLine};
    for (const Input& each : expect.members()) {
      if (each.key() == "log") {
        expectInOrder(each, stretch.log, kLog, failures_);
      } else if (each.key() == "no_log") {
        expectAbsent(each, stretch.log, kLog, failures_);
      } else if (each.key() == "winner") {
        const std::optional<int> side = battle_->winner();
        const Found winner = Found::word(side ? concat("p", std::to_string(*side + 1)) : "tie");
        expectValue(each, battle_->isOver() ? winner : Found{"a battle that goes on", Value{}},
                    failures_);
      } else if (each.key() != "error") {
        checkExpression(each, stretch);
      }
    }
  }

  void checkExpression(const Input& expected, const Stretch& stretch) {
    std::string_view expression = expected.key();
    const Extra extra = takeExtra(expression);
    const battle::Battle copy = *battle_;
    rules::Game& trial = rules::Access::game(copy);
    trial.firstErrors.clear();
    const rules::Playing playing(trial);
    std::optional<Found> found;
    runScript(trial, expected, [&](Value value) {
      const auto describe = [&](Value each) { return describeInBattle(trial, each); };
      found = extra == Extra::None ? toFound(*trial.engine->vm, value, describe)
                                   : readExtra(trial, value, extra, stretch);
    });
    if (!trial.firstErrors.empty()) {
      failures_.push_back({expected.place(), concat(expected.key(), " cannot be read: ",
                                                    trial.firstErrors.front().message)});
    } else if (!found) {
      failures_.push_back({expected.place(), concat(expression, " has no ",
                                                    expected.key().substr(expression.size()))});
    } else {
      expectValue(expected, *found, failures_);
    }
  }

  const Arena& arena_;
  const Test& test_;
  std::size_t fileNumber_;
  const RunOptions& options_;
  std::vector<Failure>& failures_;
  battle::Setup setup_;
  std::optional<battle::Battle> battle_;
  bool hasPosition_ = false;
  Stretch step_;
  Stretch whole_;
  /// For the story.
  std::vector<std::string> lines_;
};

}  // namespace

void runBattleTest(const Arena& arena, const Test& test, std::size_t fileNumber,
                   const RunOptions& options, TestRun& run) {
  arena.probe.reach = {};
  BattleRunner runner(arena, test, fileNumber, options, run);
  try {
    runner.run();
  } catch (const BadInput&) {
    run.story = runner.story();
    throw;
  }
  if (options.trace || !run.failures.empty()) {
    run.story = runner.story();
  }
  run.reach = std::exchange(arena.probe.reach, {});
}

}  // namespace fxdb::content_tests
