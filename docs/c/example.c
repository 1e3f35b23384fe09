// Usage: example DUEL_PACK BATTLE_PACK

#include <fxdb/fxdb.h>
#include <stdio.h>
#include <stdlib.h>

static void check(fxdb_status status) {
  if (status != FXDB_OK) {
    fprintf(stderr, "%s\n", fxdb_last_error());
    exit(1);
  }
}

static fxdb_status foe(void* user, fxdb_machine* machine, const fxdb_value* arguments, size_t count,
                       fxdb_value* result) {
  (void)user, (void)count;
  return fxdb_make_handle(machine, "player", 1 - arguments[0].number, result);
}

static fxdb_status strike(void* user, fxdb_machine* machine, const fxdb_value* arguments,
                          size_t count, fxdb_value* result) {
  (void)machine, (void)count, (void)result;
  int* life = user;
  life[arguments[0].number] -= (int)arguments[1].number;
  return FXDB_OK;
}

static void playCard(const fxdb_pack* pack) {
  int life[2] = {10, 10};
  fxdb_host* host;
  fxdb_machine* machine;
  check(fxdb_host_create("duel", &host));
  check(fxdb_host_member(host, "player", "foe", foe, NULL, NULL));
  check(fxdb_host_function(host, "strike", 2, strike, life));
  check(fxdb_machine_create(pack, host, NULL, 0, FXDB_MACHINE_LENIENT, &machine));

  fxdb_data* card;
  fxdb_text name;
  check(fxdb_pack_entry(pack, "card", "bolt", &card));
  check(fxdb_data_text(card, "fields.name", &name));

  fxdb_listener listener = {.size = sizeof listener};
  fxdb_event play;
  fxdb_outcome outcome;
  check(fxdb_make_from_data(machine, card, "fields.effect", &listener.effect));
  check(fxdb_make_handle(machine, "player", 0, &listener.holder));
  check(fxdb_pack_event(pack, "Play", &play));
  check(fxdb_machine_run(machine, play, &listener, NULL, 0, NULL, &outcome));
  printf("%.*s leaves the foe at %d\n", (int)name.size, name.data, life[1]);

  fxdb_free(card);
  fxdb_free(host);
  fxdb_free(machine);
}

static void addPlayer(fxdb_setup* setup, const char* path, const char* id, int level) {
  fxdb_setup* player;
  fxdb_setup* mon;
  check(fxdb_setup_part(setup, path, &player));
  check(fxdb_setup_text(player, "id", id, FXDB_TERMINATED));
  check(fxdb_setup_part(player, "team.members.0", &mon));
  check(fxdb_setup_text(mon, "name", "Otter", FXDB_TERMINATED));
  check(fxdb_setup_text(mon, "species", "Otterill", FXDB_TERMINATED));
  check(fxdb_setup_text(mon, "ability", "Oilskin", FXDB_TERMINATED));
  check(fxdb_setup_text(mon, "moves.0", "Cold Snap", FXDB_TERMINATED));
  check(fxdb_setup_integer(mon, "level", level));
  fxdb_free(mon);
  fxdb_free(player);
}

static void playBattle(const fxdb_pack* pack) {
  fxdb_setup* setup;
  fxdb_engine* engine;
  fxdb_battle* battle;
  check(fxdb_setup_create(&setup));
  addPlayer(setup, "sides.0.players.0", "wren", 20);
  addPlayer(setup, "sides.1.players.0", "tamsin", 50);
  check(fxdb_engine_create(pack, NULL, &engine));
  check(fxdb_battle_create(engine, setup, &battle));
  check(fxdb_battle_start(battle));

  for (int32_t isOver = 0; !isOver; check(fxdb_battle_is_over(battle, &isOver))) {
    check(fxdb_battle_choose(battle, 0, "move 0", FXDB_TERMINATED));
    check(fxdb_battle_choose(battle, 1, "random", FXDB_TERMINATED));
  }

  fxdb_data* info;
  int64_t winner;
  check(fxdb_battle_info(battle, &info));
  check(fxdb_data_integer(info, "winner", &winner));
  printf("Side %d wins\n", (int)winner);

  fxdb_free(info);
  fxdb_free(setup);
  fxdb_free(engine);
  fxdb_free(battle);
}

int main(int count, char** arguments) {
  fxdb_pack* duel;
  fxdb_pack* game;
  if (count != 3) {
    fputs("Usage: example DUEL_PACK BATTLE_PACK\n", stderr);
    return 2;
  }
  check(fxdb_pack_open(arguments[1], 0, &duel));
  check(fxdb_pack_open(arguments[2], 0, &game));
  playCard(duel);
  playBattle(game);
  fxdb_free(duel);
  fxdb_free(game);
  return 0;
}
