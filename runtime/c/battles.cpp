#include <array>
#include <optional>
#include <span>
#include <string>
#include <utility>
#include <vector>

#include "fxdb/battle.h"
#include "runtime/c/arguments.h"
#include "runtime/c/battle_nodes.h"
#include "runtime/c/packs.h"
#include "runtime/c/setups.h"

namespace fxdb::c {

using battle::Battle;
using battle::Choice;

template <>
struct Body<fxdb_engine> {
  static constexpr std::string_view kSort = "fxdb_engine";
  battle::Engine engine;
};

template <>
struct Body<fxdb_battle> {
  static constexpr std::string_view kSort = "fxdb_battle";
  Battle battle;
};

namespace {

/// For a function that the rules may refuse.
template <typename Action>
fxdb_status act(fxdb_battle* battle, const Action& action) {
  return guard([&] { check(action(use(battle, "battle")->battle), FXDB_REFUSED); });
}

/// For a function whose output is what `question` gives.
template <typename Answer, typename Question>
fxdb_status ask(const fxdb_battle* battle, Answer* answer, const char* name,
                const Question& question) {
  return guard([&] {
    Answer& result = output(answer, name);
    result = question(use(battle, "battle")->battle);
  });
}

std::size_t readPlayer(const Battle& battle, std::int32_t player) {
  if (player < 0 || std::cmp_greater_equal(player, battle.playerCount())) {
    failFor(FXDB_OUT_OF_RANGE, "player", "is not one of the battle's");
  }
  return static_cast<std::size_t>(player);
}

std::optional<std::size_t> readPlayerOrNone(const Battle& battle, std::int32_t player) {
  return player == FXDB_NONE ? std::nullopt : std::optional(readPlayer(battle, player));
}

std::optional<int> unlessNone(std::int32_t number) {
  return number == FXDB_NONE ? std::nullopt : std::optional<int>(number);
}

const battle::Team& teamOf(const battle::Setup& setup, std::size_t player) {
  for (const battle::SideSetup& side : setup.sides) {
    if (player < side.players.size()) {
      return side.players[player].team;
    }
    player -= side.players.size();
  }
  failFor(FXDB_OUT_OF_RANGE, "player", "is not one of the set-up's");
}

std::vector<Choice> readPicks(const Battle& battle, std::size_t player, const std::uint32_t* picks,
                              std::size_t count) {
  std::vector<Choice> made;
  std::vector<Choice> next;
  for (const std::uint32_t pick : readArray(picks, count, "picks")) {
    battle.legalChoices(player, made, next);
    if (pick >= next.size()) {
      failFor(FXDB_OUT_OF_RANGE, "picks", "has a position that is past the legal choices");
    }
    made.push_back(next[pick]);
  }
  return made;
}

std::vector<Choice> choicesAfter(const Battle& battle, std::int32_t player,
                                 const std::uint32_t* picks, std::size_t count) {
  const std::size_t index = readPlayer(battle, player);
  std::vector<Choice> next;
  battle.legalChoices(index, readPicks(battle, index, picks, count), next);
  return next;
}

Node choiceNode(Choice choice) {
  static constexpr std::array kKinds = {"move", "switch", "pick",   "select",  "learn_move",
                                        "item", "shift",  "escape", "forfeit", "pass"};
  static_assert(kKinds.size() == static_cast<std::size_t>(Choice::Kind::Pass) + 1);
  NodeMap map;
  map.add("kind", textNode(kKinds[static_cast<std::size_t>(choice.kind)]));
  map.add("index", viewNode(choice.index));
  map.add("target", viewNode(choice.target));
  map.add("with", viewNode(choice.with));
  map.add("text", viewNode(battle::toText({&choice, 1})));
  return {std::move(map)};
}

Node infoNode(const Battle& battle) {
  NodeMap map;
  map.add("turn", viewNode(battle.turn()));
  map.add("is_over", viewNode(battle.isOver()));
  map.add("winner", viewNode(battle.winner()));
  map.add("player_count", viewNode(battle.playerCount()));
  map.add("field", viewNode(battle.field()));
  map.add("draws", viewNode(battle.draws()));
  map.add("script_errors", viewNode(battle.scriptErrors()));
  map.add("errors", viewNode(battle.errors()));
  return {std::move(map)};
}

}  // namespace
}  // namespace fxdb::c

using namespace fxdb::c;

fxdb_status fxdb_engine_create(const fxdb_pack* pack, const fxdb_limits* limits,
                               fxdb_engine** engine) {
  return guard([&] {
    auto& result = output(engine, "engine");
    const auto body = use(pack, "pack");
    auto created = fxdb::battle::Engine::create(body->pack, readLimits(limits));
    result = give<fxdb_engine>({unwrap(std::move(created), FXDB_REFUSED)});
  });
}

fxdb_status fxdb_setup_check(const fxdb_setup* setup, fxdb_engine* engine, fxdb_data** warnings) {
  return guard([&] {
    auto& result = output(warnings, "warnings");
    const auto body = use(setup, "setup");
    result = giveData(viewNode(Battle::check(use(engine, "engine")->engine, *body->whole)));
  });
}

fxdb_status fxdb_battle_create(fxdb_engine* engine, const fxdb_setup* setup, fxdb_battle** battle) {
  return guard([&] {
    auto& result = output(battle, "battle");
    const auto body = use(engine, "engine");
    auto created = Battle::create(body->engine, *use(setup, "setup")->whole);
    result = give<fxdb_battle>({unwrap(std::move(created), FXDB_REFUSED)});
  });
}

fxdb_status fxdb_battle_save(const fxdb_battle* battle, fxdb_data** save) {
  return ask(battle, save, "save", [](const Battle& game) {
    const std::vector<std::byte> bytes = game.save();
    if (bytes.empty()) {
      fail(FXDB_OTHER, "the battle holds something that cannot be saved");
    }
    return giveBytes(bytes);
  });
}

fxdb_status fxdb_battle_load(fxdb_engine* engine, const void* bytes, size_t size,
                             fxdb_battle** battle) {
  return guard([&] {
    auto& result = output(battle, "battle");
    const auto body = use(engine, "engine");
    result =
        give<fxdb_battle>({unwrap(Battle::load(body->engine, readBytes<std::byte>(bytes, size)))});
  });
}

fxdb_status fxdb_battle_copy(const fxdb_battle* battle, fxdb_engine* engine, fxdb_battle** copy) {
  return ask(battle, copy, "copy", [&](const Battle& game) {
    return give<fxdb_battle>({unwrap(game.copyTo(use(engine, "engine")->engine))});
  });
}

fxdb_status fxdb_battle_assign(fxdb_battle* battle, const fxdb_battle* other) {
  return act(battle, [&](Battle& game) { return game.copyFrom(use(other, "other")->battle); });
}

fxdb_status fxdb_battle_set_team(fxdb_battle* battle, int32_t player, const fxdb_setup* setup) {
  return act(battle, [&](Battle& game) {
    const std::size_t index = readPlayer(game, player);
    return game.setTeam(index, teamOf(*use(setup, "setup")->whole, index));
  });
}

fxdb_status fxdb_battle_validate(fxdb_battle* battle, int32_t player) {
  return act(battle, [&](Battle& game) { return game.validate(readPlayer(game, player)); });
}

fxdb_status fxdb_battle_start(fxdb_battle* battle) {
  return act(battle, [](Battle& game) { return game.start(); });
}

fxdb_status fxdb_battle_proceed(fxdb_battle* battle) {
  return act(battle, [](Battle& game) { return game.proceed(); });
}

fxdb_status fxdb_battle_end(fxdb_battle* battle) {
  return act(battle, [](Battle& game) { return game.endNow(); });
}

fxdb_status fxdb_battle_run_effect(fxdb_battle* battle, const char* effect, int32_t side,
                                   int32_t player, int32_t slot, const char* cause) {
  return act(battle, [&](Battle& game) {
    const std::string_view name = readName(effect, "effect");
    const fxdb::battle::EffectTarget target = {readPlayerOrNone(game, player), unlessNone(slot),
                                               unlessNone(side)};
    return game.runEffect(name, target, readName(cause, "cause"));
  });
}

fxdb_status fxdb_battle_reseed(fxdb_battle* battle, uint64_t seed) {
  return guard([&] { use(battle, "battle")->battle.reseed(seed); });
}

fxdb_status fxdb_battle_forget_answer(fxdb_battle* battle, int32_t player) {
  return act(battle, [&](Battle& game) { return game.forgetAnswer(readPlayer(game, player)); });
}

fxdb_status fxdb_battle_is_over(const fxdb_battle* battle, int32_t* answer) {
  return ask(battle, answer, "answer", [](const Battle& game) { return game.isOver() ? 1 : 0; });
}

fxdb_status fxdb_battle_awaits(const fxdb_battle* battle, int32_t player, int32_t* answer) {
  return ask(battle, answer, "answer",
             [&](const Battle& game) { return game.awaits(readPlayer(game, player)) ? 1 : 0; });
}

fxdb_status fxdb_battle_request(const fxdb_battle* battle, int32_t player, fxdb_data** request) {
  return ask(battle, request, "request", [&](const Battle& game) {
    return giveData(viewNode(game.request(readPlayer(game, player))));
  });
}

fxdb_status fxdb_battle_choose(fxdb_battle* battle, int32_t player, const char* text, size_t size) {
  return act(battle, [&](Battle& game) {
    const std::size_t index = readPlayer(game, player);
    return game.choose(index, readText(text, size));
  });
}

fxdb_status fxdb_battle_choices(const fxdb_battle* battle, int32_t player, const uint32_t* picks,
                                size_t count, fxdb_data** choices) {
  return ask(battle, choices, "choices", [&](const Battle& game) {
    NodeList list;
    for (const Choice& choice : choicesAfter(game, player, picks, count)) {
      list.push_back(choiceNode(choice));
    }
    return giveData({std::move(list)});
  });
}

fxdb_status fxdb_battle_count_choices(const fxdb_battle* battle, int32_t player,
                                      const uint32_t* picks, size_t count, size_t* length) {
  return ask(battle, length, "length",
             [&](const Battle& game) { return choicesAfter(game, player, picks, count).size(); });
}

fxdb_status fxdb_battle_pick(fxdb_battle* battle, int32_t player, const uint32_t* picks,
                             size_t count) {
  return act(battle, [&](Battle& game) {
    const std::size_t index = readPlayer(game, player);
    return game.choose(index, readPicks(game, index, picks, count));
  });
}

fxdb_status fxdb_battle_info(const fxdb_battle* battle, fxdb_data** info) {
  return ask(battle, info, "info", [](const Battle& game) { return giveData(infoNode(game)); });
}

fxdb_status fxdb_battle_player(const fxdb_battle* battle, int32_t player, fxdb_data** view) {
  return ask(battle, view, "view", [&](const Battle& game) {
    return giveData(viewNode(game.player(readPlayer(game, player))));
  });
}

fxdb_status fxdb_battle_take_log(fxdb_battle* battle, fxdb_data** log) {
  return ask(battle, log, "log", [](Battle& game) {
    std::string text;
    game.takeLog(text);
    return giveData({std::move(text)});
  });
}

fxdb_status fxdb_battle_peek_log(const fxdb_battle* battle, int32_t player, fxdb_data** log) {
  return ask(battle, log, "log", [&](const Battle& game) {
    std::string text;
    game.peekLog(readPlayerOrNone(game, player), text);
    return giveData({std::move(text)});
  });
}
