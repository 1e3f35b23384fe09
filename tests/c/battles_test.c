#include <string.h>

#include "check.h"

static void setText(fxdb_setup* setup, const char* path, const char* text) {
  OK(fxdb_setup_text(setup, path, text, strlen(text)));
}

static void addPlayer(fxdb_setup* setup, const char* path, const char* id, int level) {
  fxdb_setup* player;
  fxdb_setup* mon;
  OK(fxdb_setup_part(setup, path, &player));
  setText(player, "id", id);
  OK(fxdb_setup_part(player, "team.members.0", &mon));
  OK(fxdb_free(player));
  setText(mon, "name", "Volt");
  setText(mon, "species", "Voltlamprey");
  setText(mon, "ability", "Oilskin");
  setText(mon, "moves.0", "Rime Ray");
  setText(mon, "moves.1", "Geyser Shot");
  setText(mon, "nature", "timid");
  OK(fxdb_setup_integer(mon, "level", level));
  OK(fxdb_setup_integer(mon, "evs.spe", 252));
  OK(fxdb_free(mon));
}

fxdb_setup* duelSetup(void) {
  fxdb_setup* setup;
  OK(fxdb_setup_create(&setup));
  freeLater(setup);
  OK(fxdb_setup_integer(setup, "seed", -1));
  addPlayer(setup, "sides.0.players.0", "wren", 60);
  addPlayer(setup, "sides.1.players.0", "tamsin", 40);
  return setup;
}

static fxdb_engine* newEngine(void) {
  fxdb_engine* engine;
  OK(fxdb_engine_create(openPack(starterPath), NULL, &engine));
  freeLater(engine);
  return engine;
}

static fxdb_data* playerOf(const fxdb_battle* battle, int32_t player) {
  fxdb_data* view;
  OK(fxdb_battle_player(battle, player, &view));
  freeLater(view);
  return view;
}

static fxdb_data* infoOf(const fxdb_battle* battle) {
  fxdb_data* info;
  OK(fxdb_battle_info(battle, &info));
  freeLater(info);
  return info;
}

static int awaits(const fxdb_battle* battle, int32_t player) {
  int32_t answer;
  OK(fxdb_battle_awaits(battle, player, &answer));
  return answer;
}

/// Gives the log.
static fxdb_text playOut(fxdb_battle* battle) {
  const uint32_t first = 0;
  fxdb_data* log;
  for (int32_t isOver = 0; !isOver;) {
    OK(fxdb_battle_pick(battle, awaits(battle, 0) ? 0 : 1, &first, 1));
    OK(fxdb_battle_is_over(battle, &isOver));
  }
  OK(fxdb_battle_take_log(battle, &log));
  freeLater(log);
  return textAt(log, "");
}

static int isSame(fxdb_text left, fxdb_text right) {
  return left.size == right.size && memcmp(left.data, right.data, left.size) == 0;
}

static void checksASetup(fxdb_engine* engine) {
  fxdb_setup* setup = duelSetup();
  fxdb_battle* battle;
  fxdb_data* warnings;
  FAILS(fxdb_setup_integer(setup, "sed", 1), FXDB_NOT_FOUND, "'sed'");
  FAILS(fxdb_setup_integer(setup, "seed.x", 1), FXDB_NOT_FOUND, "'seed.x'");
  FAILS(fxdb_setup_integer(setup, "sides", 1), FXDB_WRONG_TYPE, "has parts");
  FAILS(fxdb_setup_integer(setup, "options.allow_pass", 2), FXDB_OUT_OF_RANGE, "0 to 1");
  FAILS(fxdb_setup_text(setup, "sides.2.name", "x", 1), FXDB_OUT_OF_RANGE, "past the end");
  FAILS(fxdb_setup_text(setup, "type", "x", 1), FXDB_OUT_OF_RANGE, "Singles, Doubles");
  FAILS(fxdb_setup_fraction(setup, "seed", 1, 0), FXDB_OUT_OF_RANGE, "'denominator'");
  // Had this added the Mon, the battle below would be refused.
  FAILS(fxdb_setup_integer(setup, "sides.0.players.0.team.members.1.level", 256), FXDB_OUT_OF_RANGE,
        "0 to 255");
  OK(fxdb_setup_fraction(setup, "sides.0.players.0.options.experience_share", 1, 2));
  OK(fxdb_setup_integer(setup, "sides.0.players.0.team.bag.Sunplum", 2));
  OK(fxdb_setup_integer(setup, "options.forced_draws.3", 0));
  setText(setup, "rules.0", "No Such Rule");
  OK(fxdb_setup_check(setup, engine, &warnings));
  freeLater(warnings);
  CHECK(textIs(textAt(warnings, "0.name"), "No Such Rule"));

  OK(fxdb_setup_integer(setup, "options.auto_continue", 0));
  OK(fxdb_setup_integer(setup, "options.validate_teams", 0));
  OK(fxdb_battle_create(engine, setup, &battle));
  freeLater(battle);
  OK(fxdb_setup_integer(setup, "sides.1.players.0.team.members.0.level", 7));
  OK(fxdb_battle_set_team(battle, 1, setup));
  OK(fxdb_battle_validate(battle, 1));
  CHECK(integerAt(playerOf(battle, 1), "mons.0.summary.level") == 7);
  OK(fxdb_battle_start(battle));
  CHECK(!awaits(battle, 0));
  OK(fxdb_battle_proceed(battle));
  CHECK(awaits(battle, 0));
  FAILS(fxdb_battle_run_effect(battle, "nothing", FXDB_NONE, 0, 0, ""), FXDB_REFUSED, "nothing");
  OK(fxdb_battle_end(battle));
  CHECK(integerAt(infoOf(battle), "is_over"));

  setText(setup, "sides.0.players.0.team.members.0.species", "Nobody");
  FAILS(fxdb_battle_create(engine, setup, &battle), FXDB_REFUSED, "'Nobody'");
}

static void answersRequests(fxdb_battle* battle) {
  const uint32_t picks[] = {1, 0};
  fxdb_data* data;
  size_t length;
  OK(fxdb_battle_request(battle, 0, &data));
  freeLater(data);
  CHECK(textIs(textAt(data, "kind"), "turn"));
  CHECK(textIs(textAt(data, "active.0.moves.1.name"), "Geyser Shot"));
  OK(fxdb_battle_choices(battle, 0, NULL, 0, &data));
  freeLater(data);
  CHECK(countAt(data, "") == 2 && textIs(textAt(data, "1.text"), "move 1"));
  OK(fxdb_battle_count_choices(battle, 0, picks, 1, &length));
  CHECK(length == 0);
  FAILS(fxdb_battle_pick(battle, 0, picks, 2), FXDB_OUT_OF_RANGE, "'picks'");
  FAILS(fxdb_battle_pick(battle, 2, picks, 1), FXDB_OUT_OF_RANGE, "'player'");
  FAILS(fxdb_battle_choose(battle, 0, "move 9", 6), FXDB_REFUSED, "move 9");

  OK(fxdb_battle_choose(battle, 0, "move 1 and more", 6));
  OK(fxdb_battle_request(battle, 0, &data));
  freeLater(data);
  CHECK(kindAt(data, "") == FXDB_DATA_ABSENT);
  OK(fxdb_battle_forget_answer(battle, 0));
  CHECK(awaits(battle, 0));
}

static void showsOnlyWhatIsPublic(const fxdb_battle* battle) {
  fxdb_observer* observer;
  fxdb_observer* copy;
  fxdb_data* data;
  OK(fxdb_observer_create(&observer));
  OK(fxdb_battle_peek_log(battle, 0, &data));
  freeLater(data);
  OK(fxdb_observer_read(observer, textAt(data, "").data, textAt(data, "").size));
  OK(fxdb_observer_copy(observer, &copy));
  OK(fxdb_free(observer));
  freeLater(copy);
  OK(fxdb_observer_view(copy, &data));
  freeLater(data);
  CHECK(integerAt(data, "players.0.mons.0.hp") == integerAt(playerOf(battle, 0), "mons.0.hp"));
  CHECK(integerAt(data, "players.1.mons.0.hp") == 100);
  CHECK(kindAt(data, "players.1.mons.0.ability") == FXDB_DATA_ABSENT);
  CHECK(integerAt(playerOf(battle, 1), "mons.0.hp") != 100);
  CHECK(textIs(textAt(playerOf(battle, 1), "mons.0.summary.nature"), "Timid"));
}

static void playsAlikeInEveryCopy(fxdb_battle* battle) {
  fxdb_engine* other = newEngine();
  fxdb_battle* copy;
  fxdb_battle* loaded;
  fxdb_data* save;
  OK(fxdb_battle_save(battle, &save));
  freeLater(save);
  const fxdb_text bytes = textAt(save, "");
  FAILS(fxdb_battle_load(other, bytes.data, bytes.size / 2, &loaded), FXDB_DAMAGED, "");
  OK(fxdb_battle_load(other, bytes.data, bytes.size, &loaded));
  freeLater(loaded);
  OK(fxdb_battle_copy(battle, other, &copy));
  freeLater(copy);

  const fxdb_text log = playOut(copy);
  CHECK(textHas(log, "Rime Ray") && integerAt(infoOf(copy), "winner") == 0);
  CHECK(isSame(playOut(loaded), log));
  OK(fxdb_battle_assign(copy, battle));
  CHECK(isSame(playOut(copy), log));
  OK(fxdb_battle_reseed(battle, 5));
  CHECK(!isSame(playOut(battle), log));
}

void testBattles(void) {
  fxdb_engine* engine;
  fxdb_battle* battle;
  FAILS(fxdb_engine_create(openPack(keepPath), NULL, &engine), FXDB_REFUSED, "");
  checksASetup(newEngine());

  OK(fxdb_engine_create(openPack(starterPath), NULL, &engine));
  OK(fxdb_battle_create(engine, duelSetup(), &battle));
  OK(fxdb_free(engine));
  freeLater(battle);
  OK(fxdb_battle_start(battle));
  FAILS(fxdb_battle_start(battle), FXDB_REFUSED, "has started");
  answersRequests(battle);
  showsOnlyWhatIsPublic(battle);
  playsAlikeInEveryCopy(battle);
}
