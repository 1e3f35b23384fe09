// Callbacks that call back into the library.

#include "check.h"

typedef struct Game {
  fxdb_pack* pack;
  fxdb_machine* machine;
  fxdb_snapshot* snapshot;
  fxdb_event ask;
  fxdb_listener ward;
  int calls;
  int errors;
} Game;

static void runAgainOnError(void* user, const fxdb_data* error) {
  Game* game = user;
  fxdb_outcome outcome;
  ++game->errors;
  CHECK(integerAt(error, "code") == FXDB_DEPTH_LIMIT);
  FAILS(fxdb_machine_run(game->machine, game->ask, &game->ward, NULL, 0, NULL, &outcome),
        FXDB_INVALID_ARGUMENT, "not a binding");
  OK(fxdb_free(error));
}

static uint32_t drawAgain(void* user) {
  uint32_t number;
  FAILS(fxdb_machine_draw(((Game*)user)->machine, &number), FXDB_INVALID_ARGUMENT, "not a binding");
  return 42;
}

static fxdb_status recurse(void* user, fxdb_machine* machine, const fxdb_value* arguments,
                           size_t count, fxdb_value* result) {
  Game* game = user;
  fxdb_outcome outcome;
  FAILS(fxdb_snapshot_restore(game->snapshot, machine), FXDB_INVALID_ARGUMENT, "a script runs");
  OK(fxdb_machine_run(machine, game->ask, &game->ward, arguments, count, NULL, &outcome));
  *result = fxdb_integer(outcome.value.number + 1);
  return FXDB_OK;
}

static fxdb_status freeEverything(void* user, fxdb_machine* machine, const fxdb_value* arguments,
                                  size_t count, fxdb_value* result) {
  Game* game = user;
  ++game->calls;
  OK(fxdb_free(game->pack));
  OK(fxdb_free(machine));
  FAILS(fxdb_make_list(machine, arguments, count, result), FXDB_BAD_HANDLE, "freed");
  *result = fxdb_integer(1);
  return FXDB_OK;
}

static void start(Game* game, fxdb_binding binding) {
  const fxdb_limits limits = {.size = sizeof limits, .depth = 10};
  fxdb_host* host;
  OK(fxdb_pack_open(keepPath, 0, &game->pack));
  OK(fxdb_host_create("keep", &host));
  OK(fxdb_host_function(host, "ask", 0, binding, game));
  OK(fxdb_host_on_error(host, runAgainOnError, game));
  OK(fxdb_host_random(host, drawAgain, game));
  OK(fxdb_machine_create(game->pack, host, &limits, 0, FXDB_MACHINE_LENIENT, &game->machine));
  OK(fxdb_free(host));
  game->ask = eventOf(game->pack, "Ask");
  game->ward = listenerOf(game->pack, game->machine, "ward");
}

static void nestsUpToTheLimit(void) {
  Game game = {0};
  fxdb_outcome outcome;
  uint32_t number;
  start(&game, recurse);
  freeLater(game.pack);
  freeLater(game.machine);
  OK(fxdb_snapshot_create(&game.snapshot));
  freeLater(game.snapshot);
  OK(fxdb_snapshot_take(game.snapshot, game.machine));
  OK(fxdb_machine_run(game.machine, game.ask, &game.ward, NULL, 0, NULL, &outcome));
  CHECK(outcome.value.number == 10 && game.errors == 1);
  OK(fxdb_machine_draw(game.machine, &number));
  CHECK(number == 42);
  FAILS(fxdb_machine_reseed(game.machine, 1), FXDB_INVALID_ARGUMENT, "random source");
}

static void callsNothingOnceFreed(void) {
  Game game = {0};
  fxdb_outcome outcome;
  start(&game, freeEverything);
  fxdb_listener two[] = {game.ward, game.ward};
  OK(fxdb_state_create(game.machine, &two[1].state));
  OK(fxdb_machine_dispatch(game.machine, game.ask, two, 2, NULL, 0, NULL, &outcome));
  CHECK(game.calls == 1 && outcome.errors == 1 && game.errors == 0);
}

void testReentry(void) {
  nestsUpToTheLimit();
  callsNothingOnceFreed();
}
