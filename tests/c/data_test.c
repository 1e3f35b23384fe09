#include <stdio.h>

#include "check.h"

static void opensBytesAndRefusesDamage(void) {
  static char bytes[1 << 16];
  fxdb_pack* pack;
  fxdb_data* info;
  FILE* file = fopen(keepPath, "rb");
  CHECK(file != NULL);
  const size_t size = fread(bytes, 1, sizeof bytes, file);
  CHECK(fclose(file) == 0 && size < sizeof bytes);

  OK(fxdb_pack_from_bytes(bytes, size, FXDB_PACK_TRUSTED, &pack));
  freeLater(pack);
  bytes[size / 2] ^= 1;
  OK(fxdb_pack_info(pack, &info));
  freeLater(info);
  CHECK(textIs(textAt(info, "api"), "keep") && textIs(textAt(info, "kinds.0"), "charm"));
  CHECK(textAt(info, "content_hash").size == 32);

  FAILS(fxdb_pack_from_bytes(bytes, size, 0, &pack), FXDB_DAMAGED, "");
  CHECK(pack == NULL);
  FAILS(fxdb_pack_from_bytes(NULL, 0, 0, &pack), FXDB_DAMAGED, "");
  FAILS(fxdb_pack_from_bytes(bytes, SIZE_MAX, 0, &pack), FXDB_INVALID_ARGUMENT, "that long");
  FAILS(fxdb_pack_open("missing.fxdb", 0, &pack), FXDB_NOT_FOUND, "missing.fxdb");
  FAILS(fxdb_pack_open(keepPath, 2, &pack), FXDB_INVALID_ARGUMENT, "'flags'");
}

static void readsAnEntryAfterItsPackIsFreed(void) {
  fxdb_pack* pack;
  fxdb_data* entry;
  fxdb_data* fields;
  int64_t above;
  int64_t below;
  OK(fxdb_pack_open(keepPath, 0, &pack));
  OK(fxdb_pack_entry(pack, "charm", "WARD", &entry));
  OK(fxdb_free(pack));
  CHECK(textIs(textAt(entry, "id"), "ward") && textIs(textAt(entry, "played_as"), "ward"));
  OK(fxdb_data_part(entry, "fields", &fields));
  OK(fxdb_free(entry));
  freeLater(fields);

  CHECK(textIs(textAt(fields, "name"), "W\xC3\xA4rd"));
  CHECK(textIs(textAt(fields, "element"), "Frost"));
  CHECK(kindAt(fields, "rare") == FXDB_DATA_BOOLEAN && integerAt(fields, "rare") == 1);
  CHECK(countAt(fields, "costs") == 2 && integerAt(fields, "costs.1") == 5);
  CHECK(kindAt(fields, "effect") == FXDB_DATA_EFFECT && integerAt(fields, "effect.turns") == 2);
  OK(fxdb_data_fraction(fields, "share", &above, &below));
  CHECK(above == 2 && below == 3);

  CHECK(kindAt(fields, "costs.2") == FXDB_DATA_ABSENT && kindAt(fields, "costs.") == 0);
  CHECK(kindAt(fields, "costs.-1") == FXDB_DATA_ABSENT && kindAt(fields, "name.0.x") == 0);
  FAILS(fxdb_data_integer(fields, "cots", &above), FXDB_NOT_FOUND, "'cots'");
  FAILS(fxdb_data_integer(fields, "share", &above), FXDB_WRONG_TYPE, "not an integer");
  FAILS(fxdb_data_key(fields, "costs", 0, &entry), FXDB_WRONG_TYPE, "not a map");
  FAILS(fxdb_data_at(fields, "costs", 2, &entry), FXDB_OUT_OF_RANGE, "'position'");
}

static void listsIdsAndWalksATable(void) {
  const fxdb_pack* keep = openPack(keepPath);
  fxdb_data* data;
  fxdb_data* key;
  fxdb_data* part;
  OK(fxdb_pack_ids(keep, "charm", &data));
  freeLater(data);
  CHECK(countAt(data, "") == 2 && textIs(textAt(data, "0"), "thorn"));
  FAILS(fxdb_pack_ids(keep, "card", &data), FXDB_NOT_FOUND, "no kind 'card'");
  FAILS(fxdb_pack_entry(keep, "charm", "wand", &data), FXDB_NOT_FOUND, "no charm 'wand'");
  FAILS(fxdb_pack_table(keep, "type_chart", &data), FXDB_NOT_FOUND, "no table");

  OK(fxdb_pack_table(openPack(starterPath), "type_chart", &data));
  freeLater(data);
  OK(fxdb_data_key(data, "", 0, &key));
  freeLater(key);
  OK(fxdb_data_at(data, "", 0, &part));
  freeLater(part);
  CHECK(textIs(textAt(key, ""), "types") && integerAt(part, "Water.Fire") == 2);
}

void testData(void) {
  opensBytesAndRefusesDamage();
  readsAnEntryAfterItsPackIsFreed();
  listsIdsAndWalksATable();
}
