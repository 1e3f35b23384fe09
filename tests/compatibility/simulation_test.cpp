#include "fxdb/simulation.h"

#include <gtest/gtest.h>

#include "tests/compatibility/fixtures.h"

namespace game {
namespace {

namespace sim = fxdb::simulation;

// The clock is kept out of the log, so that two plays give the same bytes.
const std::string kSpar = R"({"name": "spar", "engine": {"log_time": false}, "options": {"seed": 1,
"format": {"battle_type": "Singles", "rules": []},
"side_1": {"name": "A", "players": [{"id": "a", "name": "Ann", "team": {"members": [
{"name": "Ash", "species": "Kilnhorn", "ability": "Glower", "moves": ["Pell-Mell"], "level": 50}
]}}]},
"side_2": {"name": "B", "players": [{"id": "b", "name": "Bo", "team": {"members": [
{"name": "Eel", "species": "Voltlamprey", "ability": "Dynamo", "moves": ["Arc Bolt"], "level": 50}
]}}]}}})";

std::string replaced(std::string text, std::string_view from, std::string_view to) {
  return text.replace(text.find(from), from.size(), to);
}

sim::BattleRecord parseOne(const std::string& text) {
  return must(sim::parseBattles(text, "spar.json")).at(0);
}

class SimulationLibrary : public testing::Test {
 protected:
  sim::Recorder playOneTurn(const sim::RecorderOptions& options = {}) const {
    sim::Recorder recorder = must(sim::Recorder::create(pack, engine, spar, options));
    EXPECT_EQ(recorder.randomAnswer(0), "");
    EXPECT_FALSE(recorder.start());
    EXPECT_TRUE(recorder.choose(0, "move 3"));
    EXPECT_TRUE(recorder.choose(7, "move 0"));
    EXPECT_FALSE(recorder.choose(0, "move 0"));
    EXPECT_TRUE(recorder.proceed());
    EXPECT_FALSE(recorder.choose(1, recorder.randomAnswer(1)));
    return recorder;
  }

  const fxdb::Pack pack = starterPack();
  const fxdb::battle::Engine engine = must(fxdb::battle::Engine::create(pack));
  const sim::BattleRecord spar = parseOne(kSpar);
};

TEST_F(SimulationLibrary, ReadsFilesAndDrawsTeams) {
  EXPECT_EQ(spar.name(), "spar");
  EXPECT_EQ(spar.setup().sides[1].players.at(0).name, "Bo");
  EXPECT_FALSE(spar.isReplayable());
  EXPECT_EQ(must(sim::readBattles(inProject("content/teams/duel.json"))).size(), 1U);
  EXPECT_FALSE(sim::readBattles(inProject("no such file")));
  EXPECT_FALSE(sim::parseBattles("", "empty"));
  EXPECT_EQ(must(sim::randomBattle(pack, 5)).setup().seed, 5U);
  EXPECT_FALSE(sim::randomBattle(arenaPack(), 5));
}

TEST_F(SimulationLibrary, MistakesAndWarningsHaveTheirPlaces) {
  std::string warning;
  const sim::ReadOptions options{.onWarning = [&](std::string_view text) { warning = text; }};
  const auto read = sim::parseBattles(replaced(kSpar, "battle_type", "kind"), "x", options);
  EXPECT_TRUE(read.error().starts_with("x:2:11: ")) << read.error();
  EXPECT_TRUE(warning.starts_with("x:2:20: warning: ")) << warning;

  EXPECT_TRUE(spar.warnings(pack, engine).empty());
  const sim::BattleRecord oddRule = parseOne(replaced(kSpar, "[]", R"(["No Such Rule"])"));
  EXPECT_TRUE(oddRule.warnings(pack, engine).at(0).starts_with("spar.json:2:48: warning: "));

  const sim::BattleRecord oddMon = parseOne(replaced(kSpar, "Kilnhorn", "Kilnhorse"));
  EXPECT_TRUE(sim::Recorder::create(pack, engine, oddMon).error().starts_with("spar.json:4:28: "));
  EXPECT_TRUE(sim::simulate(pack, {&oddMon, 1}).error().starts_with("spar.json:4:28: "));
}

TEST_F(SimulationLibrary, ARecordingIsResumed) {
  const sim::Recorder first = playOneTurn();
  const sim::Recorder second =
      must(sim::Recorder::create(pack, engine, parseOne(first.recording()), {.resume = true}));
  EXPECT_TRUE(second.battle().save() == first.battle().save());
  EXPECT_EQ(second.recording(), first.recording());
}

TEST_F(SimulationLibrary, ARecordingReplaysWithItsRefusalsAndWithoutItsTrace) {
  sim::Recorder recorder = playOneTurn({.seed = 9, .trace = true});
  std::string log;
  recorder.takeLog(log);
  EXPECT_NE(log.find("trace|"), std::string::npos);
  EXPECT_GT(recorder.battle().draws(), 0U);

  const std::string recording = recorder.recording();
  EXPECT_EQ(recording.find("trace|"), std::string::npos);
  const sim::BattleRecord saved = parseOne(recording);
  EXPECT_EQ(saved.setup().seed, 9U);
  EXPECT_TRUE(saved.isReplayable());
  EXPECT_FALSE(must(sim::replay(engine, saved)));
  EXPECT_TRUE(saved.hasSeed());
  std::vector<fxdb::ScriptError> errors;
  EXPECT_FALSE(must(sim::replay(engine, parseOne(sim::rerecord(engine, saved, errors)), errors)));
  EXPECT_TRUE(errors.empty());
}

TEST_F(SimulationLibrary, ReplayFindsAChangeAndRecordingAgainAcceptsIt) {
  const std::string recording = playOneTurn().recording();
  const sim::BattleRecord changed = parseOne(replaced(recording, "turn|turn:1", "turn|turn:8"));
  const sim::Mismatch mismatch = must(sim::replay(engine, changed)).value();
  EXPECT_TRUE(mismatch.place.starts_with("spar.json:1:"));
  EXPECT_EQ(mismatch.step, 0U);
  EXPECT_TRUE(mismatch.what.starts_with("log line "));
  EXPECT_EQ(mismatch.recorded, "turn|turn:8");
  EXPECT_EQ(mismatch.played, "turn|turn:1");
  EXPECT_FALSE(must(sim::replay(engine, parseOne(sim::rerecord(engine, changed)))));
  EXPECT_FALSE(sim::replay(engine, parseOne(replaced(recording, R"("turn|turn:1")", "1"))));
}

TEST_F(SimulationLibrary, NarratesALog) {
  std::string log;
  playOneTurn().takeLog(log);
  const std::string plain = sim::narrate(spar.setup(), log);
  EXPECT_NE(plain.find("Bo's Eel"), std::string::npos);
  EXPECT_EQ(plain.find('\x1b'), std::string::npos);
  const sim::NarrationOptions options{.colour = true};
  EXPECT_NE(sim::narrate(spar.setup(), log, options).find('\x1b'), std::string::npos);
}

TEST_F(SimulationLibrary, SimulatesTheSameOnAnyNumberOfThreads) {
  sim::SimulationOptions options{
      .battles = 40, .threads = 1, .seed = 3, .maxTurns = 50, .switches = true};
  const sim::Totals alone = must(sim::simulate(pack, {&spar, 1}, options));
  EXPECT_EQ(alone.wins[0] + alone.wins[1] + alone.ties, 40U);
  EXPECT_GE(alone.turns, alone.battles);
  EXPECT_EQ(alone.scriptErrors, 0U);
  EXPECT_TRUE(alone.errors.empty());

  int logs = 0;
  std::uint64_t progress = 0;
  options.threads = 3;
  options.onLog = [&](std::uint64_t, std::string_view log) { logs += log.empty() ? 0 : 1; };
  options.onProgress = [&](std::uint64_t finished) { progress = finished; };
  EXPECT_EQ(must(sim::simulate(pack, {&spar, 1}, options)).digest, alone.digest);
  EXPECT_EQ(logs, 40);
  EXPECT_EQ(progress, 40U);
}

TEST_F(SimulationLibrary, RefusesWhatItCannotSimulate) {
  using Limit = sim::SimulationOptions;
  EXPECT_FALSE(sim::simulate(pack, {}));
  EXPECT_FALSE(sim::simulate(arenaPack(), {&spar, 1}));
  EXPECT_TRUE(sim::simulate(pack, {&spar, 1}, {.battles = 1, .threads = Limit::kMaxThreads}));
  EXPECT_FALSE(sim::simulate(pack, {&spar, 1}, {.threads = Limit::kMaxThreads + 1}));
  EXPECT_FALSE(sim::simulate(pack, {&spar, 1}, {.battles = Limit::kMaxBattles + 1}));
}

TEST_F(SimulationLibrary, ACallbackStopsTheLongestRunByThrowing) {
  const sim::SimulationOptions options{
      .battles = sim::SimulationOptions::kMaxBattles,
      .threads = 2,
      .onProgress = [](std::uint64_t) { throw std::range_error("enough"); }};
  EXPECT_THROW(static_cast<void>(sim::simulate(pack, {&spar, 1}, options)), std::range_error);
}

}  // namespace
}  // namespace game
