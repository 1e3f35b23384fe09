#include "pipeline/inspect/unpack.h"

#include <algorithm>

#include "pipeline/inspect/packed.h"
#include "pipeline/inspect/source_writer.h"
#include "pipeline/source/utf8.h"

namespace fxdb::pipeline {
namespace {

template <typename Write>
UnpackedFile makeFile(std::string_view name, Write write) {
  JsonWriter json(JsonWriter::Style::Indented);
  write(json);
  return {std::string(name), json.text() + "\n"};
}

/// The names come from the pack, which may come from anywhere.
bool isUnsafe(const UnpackedFile& file) {
  const std::string& name = file.name;
  return name.empty() || name.starts_with('/') || name.starts_with('.') ||
         name.find("/.") != std::string::npos || name.find('\0') != std::string::npos;
}

}  // namespace

Result<std::vector<UnpackedFile>> unpack(const Pack& pack) {
  const PackData& data = PackAccess::data(pack);
  if (isStripped(data)) {
    return Error{"the pack was built with --strip, so its scripts cannot be written out"};
  }
  std::vector<UnpackedFile> files;
  for (const fb::Kind& kind : data.kinds) {
    const std::vector<Entry> entries = pack.entries(data.text(kind.name()));
    // A root needs at least one file.
    if (!entries.empty() || data.entries.empty()) {
      files.push_back(
          makeFile(data.text(kind.file()), [&](JsonWriter& json) { writeEntries(entries, json); }));
    }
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
  if (const auto unsafe = std::ranges::find_if(files, isUnsafe); unsafe != files.end()) {
    return Error{concat("the pack names a file outside its root: ", quote(unsafe->name))};
  }
  return files;
}

}  // namespace fxdb::pipeline
