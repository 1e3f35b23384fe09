#include "pipeline/inspect/unpack.h"

#include "pipeline/inspect/source_writer.h"
#include "pipeline/languages/language.h"
#include "pipeline/packed/packed.h"

namespace fxdb::pipeline {
namespace {

template <typename Write>
NamedText makeFile(std::string_view name, Write write) {
  JsonWriter json(JsonWriter::Style::Indented);
  write(json);
  return {std::string(name), json.text() + "\n"};
}

}  // namespace

Result<std::vector<NamedText>> unpack(const Pack& pack) {
  const PackData& data = PackAccess::data(pack);
  if (isStripped(data)) {
    return Error{"the pack was built with --strip, so its scripts cannot be written out"};
  }
  std::vector<NamedText> files;
  for (const fb::Kind& kind : data.kinds) {
    const std::vector<Entry> entries = pack.entries(data.text(kind.name()));
    // A root needs at least one file.
    if ((!entries.empty() || data.entries.empty()) && !data.text(kind.file()).empty()) {
      files.push_back(
          makeFile(data.text(kind.file()), [&](JsonWriter& json) { writeEntries(entries, json); }));
    }
  }
  for (const Language& language : allLanguages()) {
    std::ranges::move(language.unpack(pack), std::back_inserter(files));
  }
  for (const fb::Table& table : detail::spanOf(data.root->tables())) {
    const Field value = pack.table(data.text(table.name()));
    files.push_back(
        makeFile(data.text(table.file()), [&](JsonWriter& json) { writeField(value, {}, json); }));
  }
  if (data.root->aliases()->size() > 0 && data.api->aliases_file() != kNone) {
    files.push_back(makeFile(data.text(data.api->aliases_file()),
                             [&](JsonWriter& json) { writeAliases(pack, json); }));
  }
  return files;
}

}  // namespace fxdb::pipeline
