#include "pipeline/driver/pack_root.h"

#include <algorithm>
#include <optional>

#include "fxdb/unpack.h"
#include "pipeline/base/limits.h"
#include "pipeline/base/utf8.h"
#include "pipeline/inspect/recovered_api.h"
#include "pipeline/languages/language.h"
#include "pipeline/packed/packed.h"
#include "pipeline/platform/file_system.h"

namespace fxdb::pipeline {
namespace {

std::optional<ContentFile> placeInRoot(const Api& api, const std::string& name) {
  const Path path = name;
  for (std::uint32_t kind = 0; kind < api.kinds.size(); ++kind) {
    const ApiKind& declared = api.kinds[kind];
    const bool isInFolder = !declared.folder.empty() && path.extension() == ".json" &&
                            path.parent().text() == declared.folder;
    if (isInFolder || std::ranges::count(declared.files, name) > 0) {
      return ContentFile{ContentFile::Holds::Entries, kind};
    }
  }
  for (std::uint32_t table = 0; table < api.tables.size(); ++table) {
    if (api.tables[table].file == name) {
      return ContentFile{ContentFile::Holds::Table, table};
    }
  }
  if (name == api.aliasesFile) {
    return ContentFile{ContentFile::Holds::Aliases};
  }
  if (languageOfFile(name) != nullptr) {
    return ContentFile{ContentFile::Holds::OtherLanguage};
  }
  return std::nullopt;
}

}  // namespace

PackSignature signatureOf(const Pack& pack) {
  const PackData& data = PackAccess::data(pack);
  return {pack.contentHash(), data.code.size(), data.constants.size()};
}

bool isPackFile(const Path& path) {
  if (!statusOf(path).isRegular()) {
    return false;
  }
  // The identifier follows an offset, whose last byte is 0 where text has a character.
  constexpr std::size_t kHeaderBytes = 8;
  std::string start;
  return toLower(path.extension()) == ".fxdb" ||
         (!readBytes(path, kHeaderBytes, start) && start.size() >= kHeaderBytes &&
          start[3] == '\0' && fb::PackBufferHasIdentifier(start.data()));
}

Result<PackRoot> openPackRoot(const std::string& path) {
  const Result<Pack> pack = Pack::open(path);
  if (!pack) {
    return Error{pack.error()};
  }
  return unpackRoot(*pack, path);
}

Result<PackRoot> unpackRoot(const Pack& pack, const std::string& path) {
  const PackData& data = PackAccess::data(pack);
  if (isStripped(data)) {
    return Error{path +
                 ": the pack was built with --strip, so mods cannot be built on it; ship modders "
                 "a pack that is built without --strip"};
  }
  Result<std::vector<TextFile>> files = unpack(pack);
  if (!files) {
    return Error{concat(path, ": ", files.error())};
  }
  for (const TextFile& file : *files) {
    if (file.text.size() > kMaxFileBytes) {
      return Error{concat(path, ": its file ", quote(file.name), " is too large to be read")};
    }
  }
  return PackRoot{Path(path).text(),
                  std::move(*files),
                  signatureOf(pack),
                  std::string(pack.apiName()),
                  {data.api->hash()->high(), data.api->hash()->low()},
                  unpackApi(pack),
                  lacksApiFiles(pack)};
}

Result<Root> scanPackRoot(const Api& api, const PackRoot& pack) {
  if (pack.apiName != api.name) {
    return Error{concat(pack.path, ": the pack is for the API ", quote(pack.apiName),
                        ", but this build uses ", quote(api.name))};
  }
  Root root;
  for (const TextFile& file : pack.files) {
    std::optional<ContentFile> placed = placeInRoot(api, file.name);
    if (!placed) {
      return Error{concat(pack.path, ": the pack is for another version of the API ",
                          quote(api.name), "; this one has no place for ", quote(file.name))};
    }
    placed->path = concat(pack.path, "/", file.name);
    placed->name = file.name;
    placed->text = &file.text;
    root.files.push_back(std::move(*placed));
  }
  return root;
}

}  // namespace fxdb::pipeline
