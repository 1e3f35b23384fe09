#include "fxdb/unpack.h"

#include "pipeline/base/output_files.h"
#include "pipeline/inspect/inspectable.h"
#include "pipeline/inspect/source_writer.h"
#include "pipeline/languages/language.h"
#include "pipeline/packed/packed.h"
#include "pipeline/platform/file_system.h"

namespace fxdb::pipeline {
namespace {

template <typename Write>
TextFile makeFile(std::string_view name, Write write) {
  JsonWriter json(JsonWriter::Style::Indented);
  write(json);
  return {std::string(name), json.text() + "\n"};
}

std::vector<TextFile> makeContentFiles(const Pack& pack) {
  const PackData& data = PackAccess::data(pack);
  std::vector<TextFile> files;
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
  for (const fb::DataTable& table : detail::spanOf(data.root->tables())) {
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

}  // namespace
}  // namespace fxdb::pipeline

namespace fxdb {

Result<std::vector<TextFile>> unpack(const Pack& pack) {
  if (const std::optional<Error> error = pipeline::verifyInspectable(pack)) {
    return *error;
  }
  if (pipeline::isStripped(detail::PackAccess::data(pack))) {
    return Error{"the pack was built with --strip, so its scripts cannot be written out"};
  }
  return pipeline::makeContentFiles(pack);
}

std::optional<Error> writeUnpacked(const std::string& folder, const std::vector<TextFile>& files) {
  const pipeline::Path real = pipeline::realPath(folder);
  const pipeline::FileStatus status = pipeline::statusOf(real);
  std::vector<std::string> names;
  const bool isEmpty = status.isFolder() ? !pipeline::readFolder(real, names) && names.empty()
                                         : status.size == 0 && !status.isSpecial();
  // Files already there would be overwritten, or would mix with the pack's.
  if (!isEmpty) {
    return Error{folder + ": this is not empty; unpack into a new folder"};
  }
  return pipeline::writeFiles(folder, files);
}

}  // namespace fxdb
