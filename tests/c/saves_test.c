#include <string.h>

#include "check.h"

static int64_t countUp(const fxdb_pack* pack, fxdb_machine* machine, fxdb_value state) {
  fxdb_listener ward = listenerOf(pack, machine, "ward");
  fxdb_outcome outcome;
  ward.state = state;
  OK(fxdb_machine_run(machine, eventOf(pack, "Count"), &ward, NULL, 0, NULL, &outcome));
  CHECK(outcome.errors == 0);
  return outcome.value.number;
}

static fxdb_value counterAt(fxdb_machine* machine, int64_t number) {
  const fxdb_value count = fxdb_integer(number);
  fxdb_value state;
  OK(fxdb_state_create(machine, &state));
  OK(fxdb_state_set(machine, &state, "count", &count));
  return state;
}

static fxdb_status addHundred(void* user, const char* type, int64_t from, int64_t* to) {
  fxdb_value state;
  CHECK(strcmp(type, "unit") == 0);
  FAILS(fxdb_state_create(user, &state), FXDB_INVALID_ARGUMENT, "not a binding");
  *to = from + 100;
  return FXDB_OK;
}

static void loadsOntoAnotherMachine(const fxdb_pack* pack) {
  fxdb_machine* first = bareMachine(pack);
  fxdb_machine* second = bareMachine(pack);
  const char* names[] = {"counter", "hero"};
  fxdb_value values[2] = {counterAt(first, 6)};
  fxdb_data* save;
  fxdb_data* loaded;
  uint32_t draws[2];
  counterAt(first, 0);
  OK(fxdb_make_handle(first, "unit", 7, &values[1]));
  OK(fxdb_machine_reseed(first, 99));
  FAILS(fxdb_machine_save(first, names, values, 2, NULL, NULL, &save), FXDB_NOT_FOUND, "no id");
  OK(fxdb_machine_save(first, names, values, 2, addHundred, first, &save));
  freeLater(save);

  const fxdb_text bytes = textAt(save, "");
  FAILS(fxdb_machine_load(second, bytes.data, bytes.size - 1, 0, NULL, NULL, &loaded), FXDB_DAMAGED,
        "");
  FAILS(fxdb_machine_load(second, bytes.data, bytes.size, FXDB_LOAD_STRICT, NULL, NULL, &loaded),
        FXDB_MISMATCH, "hero");
  OK(fxdb_machine_load(second, bytes.data, bytes.size, 0, addHundred, second, &loaded));
  freeLater(loaded);
  CHECK(countAt(loaded, "misfits") == 0 && kindAt(loaded, "unnamed_states.0") == FXDB_DATA_VALUE);
  FAILS(fxdb_make_from_data(first, loaded, "values.hero", values), FXDB_FOREIGN, "values.hero");
  OK(fxdb_make_from_data(second, loaded, "values.counter", &values[0]));
  OK(fxdb_make_from_data(second, loaded, "values.hero", &values[1]));
  CHECK(countUp(pack, second, values[0]) == 7 && values[1].number == 207);
  OK(fxdb_machine_draw(first, &draws[0]));
  OK(fxdb_machine_draw(second, &draws[1]));
  CHECK(draws[0] == draws[1]);
}

static void rollsBack(const fxdb_pack* pack) {
  fxdb_machine* machine = bareMachine(pack);
  const fxdb_value state = counterAt(machine, 1);
  fxdb_snapshot* snapshot;
  OK(fxdb_snapshot_create(&snapshot));
  freeLater(snapshot);
  FAILS(fxdb_snapshot_restore(snapshot, machine), FXDB_INVALID_ARGUMENT, "not been taken");
  OK(fxdb_snapshot_take(snapshot, machine));
  CHECK(countUp(pack, machine, state) == 2);
  OK(fxdb_snapshot_restore(snapshot, machine));
  CHECK(countUp(pack, machine, state) == 2);
  FAILS(fxdb_snapshot_restore(snapshot, bareMachine(pack)), FXDB_FOREIGN, "another Machine");
}

void testSaves(void) {
  const fxdb_pack* pack = openPack(keepPath);
  loadsOntoAnotherMachine(pack);
  rollsBack(pack);
}
