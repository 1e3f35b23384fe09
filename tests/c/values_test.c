#include <math.h>

#include "check.h"

static int equal(fxdb_machine* machine, fxdb_value left, fxdb_value right) {
  int32_t answer;
  OK(fxdb_value_equal(machine, &left, &right, &answer));
  return answer;
}

static fxdb_value handleOf(fxdb_machine* machine, const char* type, int64_t id) {
  fxdb_value handle;
  OK(fxdb_make_handle(machine, type, id, &handle));
  return handle;
}

static void convertsScalars(fxdb_machine* machine) {
  const fxdb_value half = {FXDB_NUMBER, 0, -2, -4};
  const fxdb_value tooLarge = {FXDB_NUMBER, 0, INT64_MIN, -1};
  fxdb_value value;
  fxdb_text text;
  double number;
  OK(fxdb_make_number(machine, 0.1, &value));
  CHECK(value.kind == FXDB_NUMBER && value.number == 1 && value.denominator == 10);
  OK(fxdb_value_double(machine, &half, &number));
  CHECK(number == 0.5);
  FAILS(fxdb_make_number(machine, NAN, &value), FXDB_OUT_OF_RANGE, "");
  FAILS(fxdb_value_double(machine, &tooLarge, &number), FXDB_OUT_OF_RANGE, "'value'");
  FAILS(fxdb_value_text(machine, &half, &text), FXDB_WRONG_TYPE, "must be a string");

  OK(fxdb_make_string(machine, "a\0b", 3, &value));
  OK(fxdb_value_text(machine, &value, &text));
  CHECK(text.size == 3 && text.data[2] == 'b');
  OK(fxdb_make_enumerator(machine, "element", "ice", &value));
  OK(fxdb_value_text(machine, &value, &text));
  CHECK(value.number == 1 && textIs(text, "Frost"));
  FAILS(fxdb_make_enumerator(machine, "element", "Mud", &value), FXDB_NOT_FOUND, "'Mud'");
  FAILS(fxdb_make_enumerator(machine, "unit", "Ice", &value), FXDB_NOT_FOUND, "'unit'");
}

static void tellsHandlesApart(fxdb_machine* machine) {
  fxdb_value tower = handleOf(machine, "tower", INT64_MIN);
  fxdb_text type;
  OK(fxdb_value_type(machine, &tower, &type));
  CHECK(tower.kind == FXDB_HANDLE && tower.number == INT64_MIN && textIs(type, "tower"));
  CHECK(equal(machine, tower, handleOf(machine, "unit", INT64_MIN)));
  CHECK(!equal(machine, tower, handleOf(machine, "unit", 1)));
  CHECK(!equal(machine, tower, handleOf(machine, "stone", INT64_MIN)));
  FAILS(fxdb_make_handle(machine, "point", 1, &tower), FXDB_NOT_FOUND, "'point'");
  FAILS(fxdb_make_handle(machine, "effect", 1, &tower), FXDB_NOT_FOUND, "'effect'");
}

static void buildsContainers(fxdb_machine* machine) {
  const fxdb_value parts[] = {fxdb_integer(3), fxdb_boolean(7)};
  const char* names[] = {"a", "b"};
  fxdb_value value;
  fxdb_data* data;
  size_t count;
  OK(fxdb_make_list(machine, parts, 2, &value));
  OK(fxdb_value_count(machine, &value, &count));
  OK(fxdb_value_describe(machine, &value, &data));
  freeLater(data);
  CHECK(count == 2 && textIs(textAt(data, ""), "[3, true]"));
  FAILS(fxdb_value_at(machine, &value, 2, &value), FXDB_OUT_OF_RANGE, "'position'");
  OK(fxdb_value_at(machine, &value, 1, &value));
  CHECK(value.kind == FXDB_BOOLEAN && value.number == 1);

  OK(fxdb_make_object(machine, names, parts, 2, &value));
  OK(fxdb_value_keys(machine, &value, &data));
  freeLater(data);
  CHECK(textIs(textAt(data, "1"), "b"));
  FAILS(fxdb_make_record(machine, "point", parts, 2, &value), FXDB_WRONG_TYPE, "'y'");
  OK(fxdb_make_record(machine, "point", parts, 1, &value));
  OK(fxdb_value_get(machine, &value, "x", &value));
  CHECK(value.number == 3);
  FAILS(fxdb_value_get(machine, &value, "x", &value), FXDB_WRONG_TYPE, "has keys");
}

static void refusesStaleAndForeignValues(const fxdb_pack* pack, fxdb_machine* machine) {
  const fxdb_listener thorn = listenerOf(pack, machine, "thorn");
  const fxdb_value one = fxdb_integer(1);
  fxdb_value built;
  fxdb_value state;
  fxdb_value kept;
  fxdb_text text;
  fxdb_outcome outcome;
  OK(fxdb_make_string(machine, "short-lived", FXDB_TERMINATED, &built));
  OK(fxdb_state_create(machine, &state));
  OK(fxdb_state_set(machine, &state, "kept", &built));
  FAILS(fxdb_value_text(bareMachine(pack), &built, &text), FXDB_FOREIGN, "'value'");
  for (size_t bit = 0; bit < 64; ++bit) {
    kept = built;
    kept.number = (int64_t)((uint64_t)kept.number ^ (UINT64_C(1) << bit));
    FAILS(fxdb_value_text(machine, &kept, &text), FXDB_FOREIGN, "'value'");
  }

  OK(fxdb_machine_run(machine, eventOf(pack, "Strike"), &thorn, &one, 1, NULL, &outcome));
  FAILS(fxdb_value_text(machine, &built, &text), FXDB_EXPIRED, "earlier event");
  OK(fxdb_value_get(machine, &state, "kept", &kept));
  OK(fxdb_value_text(machine, &kept, &text));
  CHECK(textIs(text, "short-lived"));

  OK(fxdb_state_remove(machine, &state, "kept"));
  FAILS(fxdb_state_remove(machine, &state, "kept"), FXDB_NOT_FOUND, "'kept'");
  OK(fxdb_state_release(machine, &state));
  FAILS(fxdb_state_release(machine, &state), FXDB_EXPIRED, "no longer exists");
  FAILS(fxdb_state_set(machine, &one, "kept", &one), FXDB_WRONG_TYPE, "not an effect state");
}

void testValues(void) {
  const fxdb_pack* pack = openPack(keepPath);
  fxdb_machine* machine = bareMachine(pack);
  // A binding in another language has these layouts written into it.
  CHECK(sizeof(fxdb_value) == 24 && sizeof(fxdb_outcome) == 32);
  CHECK(offsetof(fxdb_listener, sequence) == 112 && offsetof(fxdb_limits, memory) == 16);
  CHECK(offsetof(fxdb_event_options, origin) == 8);
  convertsScalars(machine);
  tellsHandlesApart(machine);
  buildsContainers(machine);
  refusesStaleAndForeignValues(pack, machine);
}
