#include "check.h"

static fxdb_status readHealth(void* user, fxdb_machine* machine, const fxdb_value* arguments,
                              size_t count, fxdb_value* result) {
  CHECK(machine != NULL && count == 1);
  *result = fxdb_integer(((int64_t*)user)[arguments[0].number]);
  return FXDB_OK;
}

static fxdb_status writeHealth(void* user, fxdb_machine* machine, const fxdb_value* arguments,
                               size_t count, fxdb_value* result) {
  CHECK(machine != NULL && count == 2 && result->kind == FXDB_UNDEFINED);
  ((int64_t*)user)[arguments[0].number] = arguments[1].number;
  return FXDB_OK;
}

static fxdb_status sum(void* user, fxdb_machine* machine, const fxdb_value* arguments, size_t count,
                       fxdb_value* result) {
  fxdb_listener listener = {.size = sizeof listener};
  fxdb_data* entry;
  int32_t isLoud;
  OK(fxdb_call_has_tag(machine, "loud", &isLoud));
  OK(fxdb_call_listener(machine, &listener));
  OK(fxdb_value_entry(machine, &listener.effect, &entry));
  freeLater(entry);
  CHECK(user == NULL && isLoud && listener.speed == 9 && textIs(textAt(entry, "id"), "ward"));
  *result = fxdb_integer(0);
  for (size_t index = 0; index < count; ++index) {
    result->number += arguments[index].number;
  }
  return FXDB_OK;
}

/// Goes wrong in another way each time.
static fxdb_status ask(void* user, fxdb_machine* machine, const fxdb_value* arguments, size_t count,
                       fxdb_value* result) {
  CHECK(arguments != NULL && count == 0);
  switch ((*(int*)user)++) {
    case 0:
      return fxdb_fail("no answer", FXDB_TERMINATED);
    case 1:
      return FXDB_HOST_FAILED;
    case 2:
      return fxdb_make_handle(machine, "ship", 0, result);
    case 3:
      return fxdb_make_string(machine, "seven", 5, result);
    case 4:
      result->kind = FXDB_LIST;
      return FXDB_OK;
    default:
      return FXDB_OK;
  }
}

static void countError(void* user, const fxdb_data* error) {
  CHECK(textIs(textAt(error, "file"), "charms/charms.json") && integerAt(error, "line") > 1);
  ++*(int*)user;
}

static void bindsAHost(const fxdb_pack* pack) {
  static const char* const failures[] = {"no answer",         "the status 16", "type 'ship'",
                                         "the result of ask", "'result'",      "not undefined"};
  const fxdb_event_options options = {sizeof options, FXDB_TIES_KEEP, fxdb_integer(2)};
  const fxdb_value round = fxdb_integer(3);
  int64_t health[] = {10, 20};
  int asked = 0;
  int errors = 0;
  fxdb_host* host;
  fxdb_machine* machine;
  fxdb_outcome outcome;
  OK(fxdb_host_create("", &host));
  OK(fxdb_host_member(host, "unit", "health", readHealth, writeHealth, health));
  OK(fxdb_host_function(host, "ask", 0, ask, &asked));
  OK(fxdb_host_on_error(host, countError, &errors));
  FAILS(fxdb_machine_create(pack, host, NULL, 0, 0, &machine), FXDB_MISMATCH, "sum: not bound");
  OK(fxdb_host_function(host, "sum", 2, sum, NULL));
  FAILS(fxdb_machine_create(pack, host, NULL, 0, 0, &machine), FXDB_MISMATCH, "takes 2 arguments");
  OK(fxdb_host_function(host, "sum", 1, sum, NULL));
  OK(fxdb_machine_create(pack, host, NULL, 0, 0, &machine));
  OK(fxdb_free(host));
  freeLater(machine);

  fxdb_listener ward = listenerOf(pack, machine, "ward");
  ward.speed = 9;
  OK(fxdb_make_handle(machine, "tower", 1, &ward.holder));
  OK(fxdb_machine_set_global(machine, "round", &round));
  FAILS(fxdb_machine_set_global(machine, "turn", &round), FXDB_NOT_FOUND, "'turn'");
  OK(fxdb_machine_run(machine, eventOf(pack, "Hurt"), &ward, NULL, 0, &options, &outcome));
  CHECK(outcome.errors == 0 && health[0] == 10 && health[1] == 15);
  OK(fxdb_machine_run(machine, eventOf(pack, "Sum"), &ward, NULL, 0, NULL, &outcome));
  CHECK(outcome.value.number == 171);
  FAILS(fxdb_call_listener(machine, &ward), FXDB_INVALID_ARGUMENT, "not running a binding");

  for (int index = 0; index < 6; ++index) {
    fxdb_data* error;
    OK(fxdb_machine_run(machine, eventOf(pack, "Ask"), &ward, NULL, 0, NULL, &outcome));
    OK(fxdb_machine_last_error(machine, &error));
    freeLater(error);
    CHECK(outcome.errors == 1 && errors == index + 1);
    CHECK(textHas(textAt(error, "message"), failures[index]));
  }
}

static void dispatches(const fxdb_pack* pack) {
  fxdb_machine* machine = bareMachine(pack);
  const fxdb_event strike = eventOf(pack, "on_strike");
  const fxdb_value damage = fxdb_integer(4);
  fxdb_event_options options = {.size = sizeof options, .ties = FXDB_TIES_KEEP};
  fxdb_listener both[] = {listenerOf(pack, machine, "ward"), listenerOf(pack, machine, "thorn")};
  fxdb_outcome outcome;
  int32_t listens;
  OK(fxdb_machine_dispatch(machine, strike, both, 2, &damage, 1, &options, &outcome));
  CHECK(outcome.value.number == 3 && outcome.value.denominator == 1 && !outcome.stopped);
  both[1].speed = 1;
  OK(fxdb_machine_dispatch(machine, strike, both, 2, &damage, 1, &options, &outcome));
  CHECK(outcome.value.number == 5 && outcome.value.denominator == 2);
  OK(fxdb_pack_prefix(pack, "foe", &both[0].prefix));
  OK(fxdb_machine_dispatch(machine, strike, both, 2, &damage, 1, NULL, &outcome));
  CHECK(outcome.value.number == 0 && outcome.stopped);
  OK(fxdb_machine_listens(machine, strike, &both[0], &listens));
  CHECK(listens);
  OK(fxdb_machine_listens(machine, eventOf(pack, "Ask"), &both[0], &listens));
  CHECK(!listens);

  const fxdb_event foreign = eventOf(openPack(starterPath), "Hit");
  FAILS(fxdb_machine_listens(machine, foreign, both, &listens), FXDB_FOREIGN, "'event'");
  FAILS(fxdb_machine_listens(machine, 0, both, &listens), FXDB_FOREIGN, "'event'");
  options.ties = 3;
  FAILS(fxdb_machine_run(machine, strike, both, NULL, 0, &options, &outcome), FXDB_OUT_OF_RANGE,
        "'ties'");
  both[0].prefix = 2;
  FAILS(fxdb_machine_listens(machine, strike, both, &listens), FXDB_OUT_OF_RANGE, "'prefix'");
  both[0].size = 0;
  FAILS(fxdb_machine_listens(machine, strike, both, &listens), FXDB_INVALID_ARGUMENT, "size");
  both[1].effect = damage;
  FAILS(fxdb_machine_listens(machine, strike, both + 1, &listens), FXDB_WRONG_TYPE, "'effect'");
}

static void stopsAtALimit(const fxdb_pack* pack) {
  const fxdb_limits limits = {.size = sizeof limits, .steps = 20};
  fxdb_host* host;
  fxdb_machine* machine;
  fxdb_outcome outcome;
  fxdb_data* error;
  OK(fxdb_host_create("keep", &host));
  freeLater(host);
  OK(fxdb_machine_create(pack, host, &limits, 0, FXDB_MACHINE_LENIENT, &machine));
  freeLater(machine);
  fxdb_listener ward = listenerOf(pack, machine, "ward");
  OK(fxdb_state_create(machine, &ward.state));
  OK(fxdb_machine_run(machine, eventOf(pack, "Spin"), &ward, NULL, 0, NULL, &outcome));
  OK(fxdb_machine_last_error(machine, &error));
  freeLater(error);
  CHECK(integerAt(error, "code") == FXDB_STEP_LIMIT);
}

void testEvents(void) {
  const fxdb_pack* pack = openPack(keepPath);
  bindsAHost(pack);
  dispatches(pack);
  stopsAtALimit(pack);
}
