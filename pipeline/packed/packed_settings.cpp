#include "pipeline/packed/packed_settings.h"

#include "pipeline/api/settings.h"

namespace fxdb::pipeline {

std::optional<std::string_view> findSettings(const detail::PackData& pack) {
  for (const fb::Record* record : *pack.api->records()) {
    if (pack.text(record->name()) == kSettingsRecord && record->fields()->size() == 1) {
      const Datum text(record->fields()->Get(0)->fallback());
      return text.tag() == DatumTag::Text ? pack.text(text.payload()) : std::string_view();
    }
  }
  return std::nullopt;
}

}  // namespace fxdb::pipeline
