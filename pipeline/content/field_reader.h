#pragma once

#include <cstdint>
#include <optional>
#include <span>
#include <string_view>
#include <vector>

#include "pipeline/content/content.h"
#include "pipeline/content/field_messages.h"
#include "pipeline/content/maybe_datum.h"

namespace fxdb::pipeline {

/// Where in an entry a value stands.
struct FieldPlace {
  std::uint32_t record = kNone;
  std::string_view name;
  /// The field that the kind's fallback watches.
  bool isGuarded = false;
};

/// Reads JSON values as the types that the API gives them. Each function reports every mistake
/// that it finds, and gives nothing if there was an error.
class FieldReader {
 public:
  FieldReader(Content& content, JsonDocument& document, Report& report, std::uint32_t entry = kNone)
      : content_(content), document_(document), report_(report), entry_(entry) {}

  MaybeDatum read(const TypeExpression& type, const Json& json, const FieldPlace& place);

  /// `where` is the place to report a missing field at. `guarded` is the field that the kind's
  /// fallback watches.
  MaybeDatum readRecord(std::uint32_t record, std::span<const JsonMember> members,
                        const Json& where, std::uint32_t guarded = kNone);
  MaybeDatum readRecord(std::uint32_t record, const Json& object, const Json& where,
                        std::uint32_t guarded = kNone);

  /// The object for a record, with today's fields in place of former ones.
  Json modernise(std::uint32_t record, const Json& object) const;

  Content& content() const { return content_; }
  const SourceFile& file() const { return document_.file(); }
  Report& report() const { return report_; }
  std::uint32_t entry() const { return entry_; }

 private:
  /// A value that was read, and what it was read from.
  struct Item {
    Item(Datum readKey, Datum readValue, const Json* from)
        : key(readKey), value(readValue), json(from) {}

    Datum key;
    Datum value;
    const Json* json;
  };

  MaybeDatum readScalar(const Alternative& type, const Json& json);
  MaybeDatum readText(const Alternative& type, const Json& json);
  void noteLossyName(const Alternative& type, const Json& json);
  MaybeDatum readTemplated(const Alternative& type, std::string_view text);
  MaybeDatum readArray(const Alternative& type, const Json& json, const FieldPlace& place);
  MaybeDatum readMap(const Alternative& type, const Json& json, const FieldPlace& place);
  void sortItems(std::span<Item> items) const;
  Datum addBlock(DatumTag tag, std::size_t firstItem);
  bool checkPresence(const ApiRecord& record, std::span<const Json* const> keys, const Json& where);
  void keepFirstExclusive(const ApiRecord& record, std::span<const Json* const> keys,
                          std::span<Datum> values);

  Content& content_;
  JsonDocument& document_;
  Report& report_;
  std::uint32_t entry_;
  Enclosing enclosing_;
  /// Shared by nested arrays and maps, each of which uses the top.
  std::vector<Item> items_;
  std::vector<Datum> words_;
};

/// Reads the defaults that the API file gives its fields.
void readDefaults(Content& content, Report& report);

}  // namespace fxdb::pipeline
