// Gives each function a null for each pointer in turn, and each bad handle for each handle.

#include <fxdb/version.h>
#include <string.h>

#include "check.h"

// The sound arguments, which interface.py names by their types.
static struct {
  fxdb_data* data;
  fxdb_pack* pack;
  fxdb_host* host;
  fxdb_machine* machine;
  fxdb_snapshot* snapshot;
  fxdb_engine* engine;
  fxdb_setup* setup;
  fxdb_battle* battle;
  fxdb_observer* observer;
  fxdb_event event;
  fxdb_listener listener;
  fxdb_value value;
  const char* names[1];
  uint32_t picks[1];
} sound = {.names = {"name"}};

static void* freed;
/// Room for any output.
static fxdb_listener scratch = {.size = sizeof scratch};
static void* room = &scratch;

static fxdb_status binding(void* user, fxdb_machine* machine, const fxdb_value* arguments,
                           size_t count, fxdb_value* result) {
  (void)user;
  return fxdb_make_list(machine, arguments, count, result);
}

static void handler(void* user, const fxdb_data* error) { CHECK(user == error); }

static uint32_t source(void* user) { return user != NULL; }

static void makeSoundArguments(void) {
  fxdb_snapshot* snapshot;
  sound.pack = openPack(keepPath);
  sound.machine = bareMachine(sound.pack);
  sound.event = eventOf(sound.pack, "Strike");
  sound.listener = listenerOf(sound.pack, sound.machine, "thorn");
  sound.setup = duelSetup();
  OK(fxdb_pack_info(sound.pack, &sound.data));
  OK(fxdb_host_create("", &sound.host));
  OK(fxdb_snapshot_create(&sound.snapshot));
  OK(fxdb_engine_create(openPack(starterPath), NULL, &sound.engine));
  OK(fxdb_battle_create(sound.engine, sound.setup, &sound.battle));
  OK(fxdb_observer_create(&sound.observer));
  freeLater(sound.data);
  freeLater(sound.host);
  freeLater(sound.snapshot);
  freeLater(sound.engine);
  freeLater(sound.battle);
  freeLater(sound.observer);
  OK(fxdb_snapshot_create(&snapshot));
  OK(fxdb_free(snapshot));
  freed = snapshot;
}

static void cutsALongMessageBetweenCharacters(void) {
  static char text[10000];
  for (size_t index = 0; index < sizeof text; index += 2) {
    memcpy(text + index, "\xC3\xA4", 2);
  }
  CHECK(fxdb_fail(text, sizeof text) == FXDB_HOST_FAILED && strlen(fxdb_last_error()) == 8190);
}

void testMisuse(void) {
  CHECK(strcmp(fxdb_last_error(), "") == 0 && strcmp(fxdb_version(), FXDB_VERSION_STRING) == 0);
  makeSoundArguments();
  OK(fxdb_free(NULL));
  FAILS(fxdb_free(freed), FXDB_BAD_HANDLE, "'handle'");
  FAILS(fxdb_free(room), FXDB_BAD_HANDLE, "'handle'");
  FAILS(fxdb_host_member(sound.host, "unit", "health", NULL, NULL, NULL), FXDB_INVALID_ARGUMENT,
        "both null");
  cutsALongMessageBetweenCharacters();
#include "misuses.inc"
}
