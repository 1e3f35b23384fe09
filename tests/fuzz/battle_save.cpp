// An input is one byte that picks a saved battle, and then changes to it. The checksum is made
// anew, so it never stands in the way.

#include <cstring>

#include "battle_save_generated.h"
#include "runtime/save/save_file.h"
#include "save_generated.h"
#include "tests/fuzz/building.h"
#include "tests/fuzz/exercise.h"
#include "tests/fuzz/targets.h"
#include "tools/simulation/random_player.h"

namespace fxdb::test::fuzz {
namespace {

using SaveBytes = std::vector<std::byte>;
using fb::battle::NamedField;

struct SaveChange {
  enum class Way : std::uint8_t { Small, Add, Wide, FromNamesake, FromAny, Rename, Byte, Count };

  std::uint16_t way;
  std::uint16_t place;
  std::int32_t value;
};

const Pack& starterGame() {
  static const Pack pack = *Pack::open(projectFile("tests/compatibility/format-1/starter.fxdb"));
  return pack;
}

battle::Team fuzzedTeam() {
  return {.members = {
              {"Ann", "Kilnhorn", "Glower", {"Stampede", "Hit and Run"}, 30, "Kiln Core"},
              {"Cy", "Voltlamprey", "Dynamo", {"Effigy", "Cloud Dive", "Arc Bolt"}, 30, "Sunplum"},
              {"Ed", "Kilnhorn", "Cloudcaller", {"Slow Boil", "Caltrops"}, 30},
              {"Gil", "Voltlamprey", "Grudge Keeper", {"Fester", "Wild Card"}, 30}}};
}

/// Gives false once it is refused.
bool answerAtRandom(battle::Battle& battle, simulation::core::RandomPlayer& chooser) {
  std::size_t player = 0;
  while (player < battle.playerCount() && !battle.awaits(player)) {
    ++player;
  }
  return !(player == battle.playerCount() ? battle.proceed()
                                          : battle.choose(player, chooser.answer(battle, player)));
}

/// From before the start, and after each of the first answers, in each type of battle.
std::vector<SaveBytes> makeSaves() {
  const battle::Engine engine = *battle::Engine::create(starterGame());
  std::vector<SaveBytes> saves;
  for (const std::uint64_t seed : {0, 1, 2}) {
    battle::Battle battle = *battle::Battle::create(
        engine,
        {.seed = seed,
         .type = static_cast<battle::BattleType>(seed),
         .rules = {"Mega Evolution", "Terastallization", "Team Preview"},
         .sides = {{{"A", {{"a", "A", fuzzedTeam()}}}, {"B", {{"b", "B", fuzzedTeam()}}}}}});
    saves.push_back(battle.save());
    require(!battle.start(), "the battle starts");
    simulation::core::RandomPlayer chooser(simulation::core::RandomPlayer::Style::WithMechanics);
    chooser.seed(seed);
    for (int answer = 0; answer < 12 && !battle.isOver(); ++answer) {
      std::string log;
      battle.takeLog(log);
      answerAtRandom(battle, chooser);
      saves.push_back(battle.save());
    }
  }
  return saves;
}

void changeField(const SaveChange& change, SaveChange::Way way, std::span<NamedField> fields) {
  // Most ways are meant for one kind of field, and would only get another refused.
  const bool wantsNumber = way <= SaveChange::Way::Wide;
  const auto isUnsuited = [&](fb::battle::FieldKind kind) {
    return wantsNumber
               ? kind != fb::battle::FieldKind::Number
               : way == SaveChange::Way::FromNamesake && kind == fb::battle::FieldKind::Group;
  };
  std::size_t place = change.place % fields.size();
  while (place + 1 < fields.size() && isUnsuited(fields[place].kind())) {
    ++place;
  }
  NamedField& field = fields[place];
  std::size_t other = static_cast<std::uint32_t>(change.value) % fields.size();
  while (way == SaveChange::Way::FromNamesake && fields[other].name() != field.name()) {
    other = (other + 1) % fields.size();
  }
  auto value = static_cast<std::uint64_t>(field.value());
  if (way == SaveChange::Way::Small || way == SaveChange::Way::Add) {
    value =
        (way == SaveChange::Way::Add ? value : 0) + static_cast<std::uint64_t>(change.value % 9);
  } else if (way == SaveChange::Way::Wide) {
    value = (std::uint64_t{1} << (static_cast<std::uint32_t>(change.value) % 64)) - 1;
  } else if (way != SaveChange::Way::Rename) {
    value = static_cast<std::uint64_t>(fields[other].value());
  }
  // A neighbour's name makes one field absent, and may make another present.
  const NamedField& named = way == SaveChange::Way::Rename ? fields[other] : field;
  field = {named.name(), field.kind(), static_cast<std::int64_t>(value)};
}

SaveBytes changed(const SaveBytes& original, std::string_view changes) {
  std::vector<std::uint8_t> bytes(original.size() - detail::kChecksumSize);
  std::memcpy(bytes.data(), original.data(), bytes.size());
  const auto* body = flatbuffers::GetRoot<fb::battle::SavedBattle>(
      fb::save::GetSave(bytes.data())->body()->data());
  const std::span fields(const_cast<NamedField*>(body->fields()->Get(0)), body->fields()->size());
  for (; changes.size() >= sizeof(SaveChange); changes.remove_prefix(sizeof(SaveChange))) {
    SaveChange change{};
    std::memcpy(&change, changes.data(), sizeof change);
    const auto way =
        static_cast<SaveChange::Way>(change.way % static_cast<int>(SaveChange::Way::Count));
    if (way == SaveChange::Way::Byte) {
      // From the end, where the scripts' values are.
      bytes[bytes.size() - 1 - (change.place % bytes.size())] =
          static_cast<std::uint8_t>(change.value);
    } else {
      changeField(change, way, fields);
    }
  }
  return detail::withChecksum(bytes);
}

void lookAtEverything(battle::Battle& battle) {
  for (std::size_t player = 0; player < battle.playerCount(); ++player) {
    battle.request(player);
    battle.player(player);
    std::string seen;
    battle.peekLog(player, seen);
  }
  battle.field();
  std::string log;
  battle.takeLog(log);
}

}  // namespace

bool loadChangedBattle(std::string_view input) {
  static const std::vector<SaveBytes> saves = makeSaves();
  static const battle::Engine engine = *battle::Engine::create(starterGame(), kLimits);
  static const battle::Engine other = *battle::Engine::create(starterGame(), kLimits);
  const std::size_t pick = input.empty() ? 0 : static_cast<std::uint8_t>(input[0]);
  const Result<battle::Battle> loaded = battle::Battle::load(
      engine, changed(saves[pick % saves.size()], input.substr(input.empty() ? 0 : 1)));
  if (!loaded) {
    require(!loaded.error().empty(), "a refusal says why");
    return false;
  }
  const Result<battle::Battle> again = battle::Battle::load(other, loaded->save());
  require(static_cast<bool>(again), "what was loaded can be saved and loaded: " + again.error());
  battle::Battle battle = *loaded->copyTo(other);
  lookAtEverything(battle);
  static_cast<void>(battle.setTeam(1, {.members = {fuzzedTeam().members[0]}}));
  static_cast<void>(battle.start());
  simulation::core::RandomPlayer chooser(simulation::core::RandomPlayer::Style::WithSwitches);
  chooser.seed(seedOf(input));
  // A forged battle may be stuck, but must do no harm.
  for (int answer = 0; answer < 6 && answerAtRandom(battle, chooser);) {
    ++answer;
  }
  static_cast<void>(battle.endNow());
  lookAtEverything(battle);
  return true;
}

void runBattleSave(std::string_view input) { loadChangedBattle(input); }

}  // namespace fxdb::test::fuzz
