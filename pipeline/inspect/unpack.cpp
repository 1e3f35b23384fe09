#include "fxdb/unpack.h"

#include <algorithm>

#include "pipeline/base/limits.h"
#include "pipeline/base/output_files.h"
#include "pipeline/inspect/inspectable.h"
#include "pipeline/inspect/recovered_api.h"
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

/// A large kind is spread over its folder, since there are limits on what one file can hold.
void addEntryFiles(const Path& first, std::span<const Entry> entries,
                   std::vector<TextFile>& files) {
  constexpr std::size_t kEntriesInAFile = 2000;
  const std::size_t most = first.parent().empty() ? entries.size() : kEntriesInAFile;
  for (std::size_t part = 1; part == 1 || !entries.empty(); ++part) {
    const Path name =
        part == 1 ? first
                  : first.parent() / concat(first.stem(), "-", std::to_string(part), ".json");
    const std::span<const Entry> some = entries.first(std::min(most, entries.size()));
    files.push_back(makeFile(name.text(), [&](JsonWriter& json) { writeEntries(some, json); }));
    entries = entries.subspan(some.size());
  }
}

std::vector<TextFile> makeContentFiles(const Pack& pack) {
  const PackData& data = PackAccess::data(pack);
  std::vector<TextFile> files;
  for (const fb::Kind& kind : data.kinds) {
    const std::vector<Entry> entries = pack.entries(data.text(kind.name()));
    // A root needs at least one file.
    if ((!entries.empty() || data.entries.empty()) && !data.text(kind.file()).empty()) {
      addEntryFiles(data.text(kind.file()), entries, files);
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

std::optional<Error> verifyUnpackable(const Pack& pack) {
  if (isStripped(PackAccess::data(pack))) {
    return Error{
        "the pack was built with --strip, so its scripts cannot be written out; ship modders a "
        "pack that is built without --strip"};
  }
  return verifyInspectable(pack);
}

Result<std::vector<TextFile>> readApiFiles(const PackData& pack) {
  std::vector<TextFile> files;
  std::size_t bytes = 0;
  for (const fb::TreeNode& node : apiFileNodes(pack)) {
    const std::string_view name = pack.text(node.position().file());
    const std::string_view text = node.text() == kNone ? "" : pack.text(node.text());
    bytes += sizeof(TextFile) + name.size() + text.size();
    if (bytes > kMaxFileBytes) {
      return Error{"the pack's API is too large to be written out"};
    }
    files.push_back({std::string(name), std::string(text)});
  }
  return files;
}

}  // namespace
}  // namespace fxdb::pipeline

namespace fxdb {

Result<std::vector<TextFile>> unpack(const Pack& pack) {
  if (const std::optional<Error> error = pipeline::verifyUnpackable(pack)) {
    return *error;
  }
  return pipeline::makeContentFiles(pack);
}

Result<std::vector<TextFile>> unpackApi(const Pack& pack) {
  if (!pipeline::lacksApiFiles(pack)) {
    return pipeline::readApiFiles(detail::PackAccess::data(pack));
  }
  if (const std::optional<Error> error = pipeline::verifyUnpackable(pack)) {
    return *error;
  }
  Result<TextFile> recovered = pipeline::recoverApi(pack);
  if (!recovered) {
    return Error{recovered.error()};
  }
  return std::vector<TextFile>{std::move(*recovered)};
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
