#include "check.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

const char* keepPath;
const char* starterPath;

static const void* unfreed[256];
static size_t unfreedCount;

void checkThat(int holds, const char* condition, const char* file, int line) {
  if (!holds) {
    fprintf(stderr, "%s:%d: %s\nThe last error: %s\n", file, line, condition, fxdb_last_error());
    exit(1);
  }
}

int isFailure(fxdb_status status, fxdb_status code, const char* words) {
  return status == code && strstr(fxdb_last_error(), words) != NULL;
}

int textIs(fxdb_text text, const char* expected) {
  return text.size == strlen(expected) && textHas(text, expected);
}

int textHas(fxdb_text text, const char* words) {
  const size_t size = strlen(words);
  for (size_t start = 0; start + size <= text.size; ++start) {
    if (memcmp(text.data + start, words, size) == 0) {
      return 1;
    }
  }
  return 0;
}

fxdb_text textAt(const fxdb_data* data, const char* path) {
  fxdb_text text;
  OK(fxdb_data_text(data, path, &text));
  return text;
}

int64_t integerAt(const fxdb_data* data, const char* path) {
  int64_t number;
  OK(fxdb_data_integer(data, path, &number));
  return number;
}

size_t countAt(const fxdb_data* data, const char* path) {
  size_t count;
  OK(fxdb_data_count(data, path, &count));
  return count;
}

int32_t kindAt(const fxdb_data* data, const char* path) {
  int32_t kind;
  OK(fxdb_data_kind(data, path, &kind));
  return kind;
}

void freeLater(const void* handle) {
  CHECK(unfreedCount < sizeof unfreed / sizeof unfreed[0]);
  unfreed[unfreedCount++] = handle;
}

fxdb_pack* openPack(const char* path) {
  fxdb_pack* pack;
  OK(fxdb_pack_open(path, 0, &pack));
  freeLater(pack);
  return pack;
}

fxdb_event eventOf(const fxdb_pack* pack, const char* name) {
  fxdb_event event;
  OK(fxdb_pack_event(pack, name, &event));
  return event;
}

fxdb_listener listenerOf(const fxdb_pack* pack, fxdb_machine* machine, const char* charm) {
  fxdb_listener listener = {.size = sizeof listener};
  fxdb_data* entry;
  OK(fxdb_pack_entry(pack, "charm", charm, &entry));
  OK(fxdb_make_from_data(machine, entry, "fields.effect", &listener.effect));
  OK(fxdb_free(entry));
  return listener;
}

fxdb_machine* bareMachine(const fxdb_pack* pack) {
  fxdb_host* host;
  fxdb_machine* machine;
  OK(fxdb_host_create("keep", &host));
  OK(fxdb_machine_create(pack, host, NULL, 0, FXDB_MACHINE_LENIENT, &machine));
  OK(fxdb_free(host));
  freeLater(machine);
  return machine;
}

int main(int count, char** arguments) {
  static const struct {
    const char* name;
    void (*run)(void);
  } tests[] = {{"Data", testData},       {"Values", testValues}, {"Events", testEvents},
               {"Reentry", testReentry}, {"Saves", testSaves},   {"Battles", testBattles},
               {"Misuse", testMisuse}};
  size_t chosen = 0;
  CHECK(count == 4);
  keepPath = arguments[2];
  starterPath = arguments[3];
  while (strcmp(tests[chosen].name, arguments[1]) != 0) {
    ++chosen;
    CHECK(chosen < sizeof tests / sizeof tests[0]);
  }
  tests[chosen].run();

  // A leak checker cannot see a handle that is left, since the library still knows it.
  CHECK(fxdb_handle_count() == unfreedCount);
  for (size_t index = 0; index < unfreedCount; ++index) {
    OK(fxdb_free(unfreed[index]));
  }
  CHECK(fxdb_handle_count() == 0);
  return 0;
}
