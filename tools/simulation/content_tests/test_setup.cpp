#include "tools/simulation/content_tests/test_setup.h"

#include <algorithm>

#include "pipeline/base/utf8.h"
#include "runtime/battle/rules/changes/conditions.h"
#include "runtime/battle/rules/changes/health.h"
#include "runtime/battle/rules/recovery.h"
#include "runtime/battle/script/engine_state.h"
#include "runtime/battle/turn/turn.h"
#include "tools/simulation/content_tests/test_choices.h"
#include "tools/simulation/content_tests/test_sources.h"
#include "tools/simulation/slips.h"

namespace fxdb::content_tests {

namespace rules = battle::core;
namespace files = simulation::core;
using pipeline::concat;
using pipeline::quote;

namespace {

battle::MonSetup makeMon(const Pack& pack, const Input& input,
                         const std::vector<std::string>& chosenMoves) {
  constexpr std::uint8_t kUsualLevel = 50;
  battle::MonSetup mon{.moves = chosenMoves, .level = kUsualLevel};
  if (input.json()->isString()) {
    files::requireEntry(pack, "species", input);
    mon.species = input.text();
  } else {
    for (const char* kind : {"species", "ability", "item"}) {
      files::requireEntry(pack, kind, input[kind]);
    }
    for (const Input& move : input["moves"].items()) {
      files::requireEntry(pack, "move", move);
    }
    mon = files::readMonKeys(input);
    mon.moves = input["moves"] ? mon.moves : chosenMoves;
    mon.level = input["level"] ? mon.level : kUsualLevel;
  }
  mon.name = mon.name.empty() ? mon.species : mon.name;
  mon.ability = mon.ability.empty() ? std::string(kBlankAbility) : mon.ability;
  return mon;
}

battle::PlayerSetup makePlayer(const Pack& pack, const Test& test, std::string_view id) {
  const Input input = test.setting(id);
  battle::PlayerSetup player{.id = std::string(id), .name = std::string(id)};
  const std::vector<std::string> moves = movesChosenBy(pack, test, id);
  for (const Input& mon : monsOf(input)) {
    player.team.members.push_back(makeMon(pack, mon, moves));
  }
  if (hasTeamKey(input)) {
    for (const Input& item : input["bag"].members()) {
      player.team.bag[std::string(item.key())] = item.number<std::uint16_t>().value_or(0);
    }
    player.role = files::readRole(input["player_type"]);
    player.options = files::readPlayerOptions(input["player_options"]);
    input["dex"].expectKeys({"species"});
    player.dex = files::readTexts(input["dex"]["species"]);
  }
  return player;
}

/// A rule or a name that means nothing would let a test pass in vain.
void refuseSlips(const Pack& pack, const battle::Engine& engine, const Test& test,
                 const battle::Setup& setup) {
  const std::vector<battle::SetupWarning> warnings = battle::Battle::check(engine, setup);
  if (warnings.empty()) {
    return;
  }
  const battle::SetupWarning& first = warnings.front();
  const std::vector<Input> listed = test.setting("rules").items();
  const auto rule = std::ranges::find(listed, first.name, &Input::optionalText);
  const std::string name = first.name.substr(0, first.name.find('='));
  (rule == listed.end() ? test.input : *rule)
      .fail(first.message +
            (first.kind.empty() ? "" : files::suggestEntry(pack, first.kind, name)));
}

class Position {
 public:
  Position(const Pack& pack, const Test& test, rules::Game& game)
      : pack_(pack), test_(test), game_(game) {}

  /// The Mons come first, so that a weather cannot keep a status away.
  void layOut() {
    for (const rules::Player& player : game_.players) {
      const std::vector<Input> mons =
          monsOf(test_.setting(game_.settings->players[player.index].id));
      auto input = mons.begin();
      // The player's own list may have been cut at a team preview.
      for (rules::Mon& mon : game_.mons) {
        if (mon.player == player.index) {
          placeMon(*input++, mon);
        }
      }
    }
    placeSideConditions(test_.setting("side_conditions"));
    const rules::Scene onField{nullptr, leadOf(0)};
    place(test_.setting("weather"), onField, rules::Place::ofField(Kind::Weather));
    place(test_.setting("terrain"), onField, rules::Place::ofField(Kind::Terrain));
    for (const Input& name : test_.setting("field_conditions").items()) {
      place(name, onField, rules::Place::ofField(Kind::PseudoWeather));
    }
    if (hasChanged_ && !game_.isOver) {
      rules::reopenTurn(game_);
    }
  }

 private:
  using Kind = rules::Place::Kind;

  rules::Mon* leadOf(int side) const { return findTestMon(game_, side == 0 ? "p1" : "p2"); }

  void placeMon(const Input& input, rules::Mon& mon) {
    if (!input.json()->isObject()) {
      return;
    }
    for (const char* key : {"boosts", "volatiles"}) {
      if (input[key] && !mon.active) {
        input[key].fail(concat("only a Mon on the field can have ", key));
      }
    }
    if (input["hp"]) {
      placeHp(input["hp"], mon);
    }
    placeBoosts(input["boosts"], mon);
    const rules::Scene scene{&mon, leadOf(mon.foeSide())};
    place(input["status"], scene, mon.place(Kind::Status));
    for (const Input& name : input["volatiles"].items()) {
      place(name, scene, mon.place(Kind::Volatile));
    }
  }

  void placeHp(const Input& input, rules::Mon& mon) {
    std::int64_t hp = 0;
    if (input.json()->isString()) {
      const Fraction share = input.fraction().value_or(Fraction{});
      hp = mon.maxHp * share.numerator / share.denominator;
    } else {
      hp = input.number<std::uint16_t>().value_or(0);
    }
    if (hp < 1 || hp > mon.maxHp) {
      input.fail(concat("this Mon's 'hp' must be from 1 to ", std::to_string(mon.maxHp)));
    }
    if (mon.active) {
      rules::setHp(game_, mon, static_cast<int>(hp));
    }
    mon.hp = static_cast<std::uint16_t>(hp);
    hasChanged_ = true;
  }

  void placeBoosts(const Input& boosts, rules::Mon& mon) {
    // By Boost.
    static constexpr auto kKeys =
        std::to_array<std::string_view>({"atk", "def", "spa", "spd", "spe", "acc", "eva"});
    constexpr int kMostStages = 6;
    boosts.expectKeys(kKeys);
    for (const Input& boost : boosts.members()) {
      const std::optional<std::int64_t> stages = boost.json()->integer();
      if (!stages || *stages < -kMostStages || *stages > kMostStages) {
        boost.fail(concat(quote(boost.key()), " must be a whole number from -6 to 6"));
      }
      const auto which = std::ranges::find(kKeys, boost.key()) - kKeys.begin();
      mon.stay.boosts[static_cast<battle::Boost>(which)] = static_cast<std::int8_t>(*stages);
      hasChanged_ = true;
    }
  }

  void placeSideConditions(const Input& sides) {
    sides.expectKeys({"p1", "p2"});
    for (const Input& names : sides.members()) {
      const int side = names.key() == "p1" ? 0 : 1;
      for (const Input& name : names.items()) {
        place(name, {.source = leadOf(1 - side), .side = side},
              rules::Place::ofSide(side, rules::Id::None));
      }
    }
  }

  void place(const Input& name, rules::Scene scene, rules::Place where) {
    if (!name) {
      return;
    }
    const std::string text = name.text();
    if (std::ranges::none_of(rules::kKindNames, [&](const char* kind) {
          return pack_.find(kind, text).has_value();
        })) {
      const std::string help = files::suggestEntry(pack_, "condition", text);
      name.fail(concat("the pack has no condition ", quote(text),
                       help.empty() ? files::suggestEntry(pack_, "move", text) : help));
    }
    where.id = game_.dex->idOf(text);
    scene.effect = game_.known().start;
    hasChanged_ = true;
    if (!rules::advances(rules::addCondition(game_, scene, where))) {
      name.fail(concat("the battle refuses to start ", quote(text), " here"));
    }
  }

  const Pack& pack_;
  const Test& test_;
  rules::Game& game_;
  bool hasChanged_ = false;
};

}  // namespace

battle::Setup makeSetup(const Pack& pack, const battle::Engine& engine, const Test& test) {
  using battle::BattleType;
  using battle::Environment;
  using battle::TimeOfDay;
  const Input field = test.setting("field");
  const Input options = test.setting("engine");
  field.expectKeys({"weather", "terrain", "environment", "time"});
  battle::Setup setup{
      .seed = test.setting("seed").number<std::uint64_t>().value_or(0),
      .type = test.setting("battle_type").enumerator<BattleType>().value_or(BattleType::Singles),
      .rules = files::readTexts(test.setting("rules")),
      .weather = field["weather"].optionalText(),
      .terrain = field["terrain"].optionalText(),
      .environment = field["environment"].enumerator<Environment>().value_or(Environment::Normal),
      .time = field["time"].enumerator<TimeOfDay>().value_or(TimeOfDay::Day),
      .options = files::readOptions(options)};
  setup.sides[0].name = "p1";
  setup.sides[1].name = "p2";
  for (std::size_t index = 0; index < kPlayerIds.size(); ++index) {
    if (test.setting(kPlayerIds[index])) {
      setup.sides[index % 2].players.push_back(makePlayer(pack, test, kPlayerIds[index]));
    }
  }
  // A team that breaks the rules is no slip: a test may expect it to be refused.
  setup.options.validateTeams = false;
  refuseSlips(pack, engine, test, setup);
  setup.options.validateTeams = options["validate_teams"].flag();
  setup.options.allowPass = options["allow_pass_for_unfainted_mon"].flag(true);
  setup.options.log.time = options["log_time"].flag();
  if (!options["speed_sort_tie_resolution"]) {
    setup.options.speedTies = Ties::Keep;
  }
  return setup;
}

void layOutPosition(const Pack& pack, const Test& test, rules::Game& game) {
  const rules::Playing playing(game);
  rules::tryStep(game, [&] { Position(pack, test, game).layOut(); });
}

}  // namespace fxdb::content_tests
