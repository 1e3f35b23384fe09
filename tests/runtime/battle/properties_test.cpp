#include <random>

#include "tests/runtime/battle/bout.h"
#include "tests/support/allocations.h"

namespace fxdb::test {
namespace {

using battle::Battle;
using battle::Choice;

constexpr std::uint64_t kSeeds = 9;

struct Answer {
  std::size_t player = 0;
  std::vector<Choice> choices;
};

/// Singles, Doubles or Triples, with real random draws.
Battle startBattle(std::uint64_t seed, bool hasLog = true) {
  const Mons team = {mon("Ann", {"Stampede", "Wild Card", "Hit and Run"},
                         {.species = "Kilnhorn", .ability = "Glower", .item = "Kiln Core"}),
                     mon("Cy", {"Effigy", "Prism Ray", "Cloud Dive"},
                         {.ability = "Grudge Keeper", .item = "Sunplum"}),
                     mon("Ed", {"Slow Boil", "Fault Line", "Caltrops"}, {.ability = "Cloudcaller"}),
                     mon("Gil", {"Arc Bolt", "Heave Ho", "Fester"}, {.item = "Storm Crystal"})};
  battle::Setup setup = setupOf(team, team);
  setup.seed = seed;
  setup.type = static_cast<battle::BattleType>(seed % 3);
  setup.rules = {"Mega Evolution", "Z-Moves", "Terastallization"};
  setup.options = {.validateTeams = false, .log = {.enabled = hasLog}};
  Battle battle = *Battle::create(battleEngine(), setup);
  EXPECT_EQ(reason(battle.start()), "accepted");
  return battle;
}

/// Completes an answer with random legal choices.
void complete(const Battle& battle, Answer& answer, std::mt19937_64& random) {
  std::vector<Choice> legal;
  for (battle.legalChoices(answer.player, answer.choices, legal); !legal.empty();
       battle.legalChoices(answer.player, answer.choices, legal)) {
    answer.choices.push_back(legal[random() % legal.size()]);
  }
}

void play(Battle& battle, std::span<const Answer> answers) {
  for (const Answer& answer : answers) {
    if (const battle::Refusal refusal = battle.choose(answer.player, answer.choices)) {
      FAIL() << battle::toText(answer.choices) << ": " << refusal->message;
    }
  }
}

/// The answers of a whole battle.
std::vector<Answer> randomAnswers(std::uint64_t seed) {
  Battle battle = startBattle(seed);
  std::mt19937_64 random(seed);
  std::vector<Answer> answers;
  while (!battle.isOver() && answers.size() < 1000) {
    complete(battle, answers.emplace_back(Answer{battle.awaits(0) ? 0U : 1U, {}}), random);
    play(battle, {&answers.back(), 1});
  }
  EXPECT_TRUE(battle.isOver());
  EXPECT_EQ(battle.scriptErrors(), 0U);
  return answers;
}

std::string logAfter(Battle& battle, std::span<const Answer> answers) {
  play(battle, answers);
  std::string log;
  battle.takeLog(log);
  return log;
}

class BattleProperties : public testing::TestWithParam<std::uint64_t> {
 protected:
  std::string expectedLog() const {
    Battle fresh = startBattle(GetParam());
    return logAfter(fresh, answers);
  }

  std::vector<Answer> answers = randomAnswers(GetParam());
  Battle original = startBattle(GetParam());
};

INSTANTIATE_TEST_SUITE_P(Seeds, BattleProperties, testing::Range(std::uint64_t{0}, kSeeds));

TEST_P(BattleProperties, TheSameSeedAndChoicesGiveTheSameLog) {
  EXPECT_EQ(logAfter(original, answers), expectedLog());
}

TEST_P(BattleProperties, ACopyPlaysOnAsTheOriginal) {
  const std::string expected = expectedLog();
  Battle assigned = startBattle(GetParam() + 1);
  for (std::span<const Answer> rest = answers; !rest.empty(); rest = rest.subspan(1)) {
    Battle constructed = original;
    assigned = original;
    ASSERT_EQ(logAfter(constructed, rest), expected);
    ASSERT_EQ(logAfter(assigned, rest), expected);
    play(original, rest.first(1));
  }
  EXPECT_EQ(logAfter(original, {}), expected);
}

TEST_P(BattleProperties, TheLogDoesNotAffectPlay) {
  Battle silent = startBattle(GetParam(), false);
  EXPECT_EQ(logAfter(silent, answers), "");
  play(original, answers);
  EXPECT_EQ(silent.winner(), original.winner());
  EXPECT_EQ(silent.turn(), original.turn());
  EXPECT_EQ(silent.draws(), original.draws());
}

TEST_P(BattleProperties, EveryLegalChoiceIsAcceptedAsDataAndAsText) {
  std::mt19937_64 random(GetParam());
  std::vector<Choice> legal;
  for (const Answer& played : answers) {
    Answer prefix{played.player, {}};
    for (const Choice& next : played.choices) {
      original.legalChoices(prefix.player, prefix.choices, legal);
      for (const Choice& choice : legal) {
        Answer answer = prefix;
        answer.choices.push_back(choice);
        complete(original, answer, random);
        const std::string text = battle::toText(answer.choices);
        ASSERT_EQ(reason(Battle(original).choose(answer.player, answer.choices)), "accepted")
            << text;
        ASSERT_EQ(reason(Battle(original).choose(answer.player, text)), "accepted") << text;
      }
      prefix.choices.push_back(next);
    }
    play(original, {&played, 1});
  }
}

TEST_P(BattleProperties, ReadingChangesNothing) {
  for (const Answer& answer : answers) {
    EXPECT_EQ(original.player(answer.player).mons.size(), 4U);
    EXPECT_TRUE(original.request(answer.player));
    play(original, {&answer, 1});
  }
  EXPECT_EQ(logAfter(original, {}), expectedLog());
}

TEST_P(BattleProperties, WarmTurnsWithoutALogDoNotAllocate) {
  const Battle start = startBattle(GetParam(), false);
  Battle warm = start;
  play(warm, answers);
  warm = start;
  const std::size_t before = allocationCount();
  play(warm, answers);
  EXPECT_EQ(allocationCount() - before, 0U);
}

}  // namespace
}  // namespace fxdb::test
