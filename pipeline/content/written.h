#pragma once

// Where the values stood that the API's `meaning` speaks of. They are judged once all is read, when
// the JSON is gone.

#include <cstdint>
#include <span>
#include <vector>

#include "pipeline/api/api.h"

namespace fxdb::pipeline {

/// Enough of a JSON value to work out its span, which is seldom needed.
inline Json placeOf(const Json& json) {
  return {json.type(), json.offset(), nullptr, json.text().size()};
}

struct WrittenValue {
  const ValueMeaning* meaning = nullptr;
  Datum value;
  std::uint32_t entry = kNone;
  Json place;
  const SourceFile* file = nullptr;
};

struct WrittenKey {
  std::uint32_t field = kNone;
  Json place;
};

struct WrittenRecord {
  Datum value;
  std::uint32_t entry = kNone;
  /// The effect whose own fields these are, if any.
  std::uint32_t effect = kNone;
  const SourceFile* file = nullptr;
  std::uint32_t firstKey = 0;
  std::uint32_t endKey = 0;
};

/// An id that names no entry, such as the key of a local move.
struct LocalId {
  Symbol id = kNone;
  std::uint32_t entry = kNone;
  const SourceFile* file = nullptr;
};

struct Written {
  /// Keeps a record if it gives any watched field. `given` is by field.
  void addRecord(WrittenRecord record, const ApiRecord& declared,
                 std::span<const Json* const> given) {
    record.firstKey = size32(keys);
    for (const std::uint32_t field : declared.watched) {
      if (given[field] != nullptr) {
        keys.push_back({field, placeOf(*given[field])});
      }
    }
    record.endKey = size32(keys);
    if (record.endKey != record.firstKey) {
      records.push_back(record);
    }
  }

  std::vector<WrittenValue> values;
  std::vector<WrittenRecord> records;
  std::vector<WrittenKey> keys;
  std::vector<LocalId> localIds;
};

}  // namespace fxdb::pipeline
