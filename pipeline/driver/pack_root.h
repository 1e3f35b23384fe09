#pragma once

#include <string>
#include <vector>

#include "fxdb/pack.h"
#include "fxdb/text_file.h"
#include "pipeline/driver/roots.h"

namespace fxdb::pipeline {

/// What two packs share if they were built from the same content for the same API.
struct PackSignature {
  std::string contentHash;
  std::size_t instructions = 0;
  std::size_t constants = 0;

  friend bool operator==(const PackSignature&, const PackSignature&) = default;
};

PackSignature signatureOf(const Pack& pack);

/// A pack that is given as a root, unpacked in memory. Its files are shown as if it were a folder.
struct PackRoot {
  std::string path;
  std::vector<TextFile> files;
  PackSignature signature;
  std::string apiName;
  Hash128 apiHash;
  /// None for the battle API.
  Result<std::vector<TextFile>> apiFiles;
  /// The API had to be recovered, so it is not known to be right until the pack builds with it.
  bool isApiRecovered = false;
};

/// By its extension, or by its first bytes.
bool isPackFile(const Path& path);

Result<PackRoot> openPackRoot(const std::string& path);
/// The same for a pack that is open. Messages call it `path`.
Result<PackRoot> unpackRoot(const Pack& pack, const std::string& path);

/// The result points into the pack's files. Fails if the pack is for another API.
Result<Root> scanPackRoot(const Api& api, const PackRoot& pack);

}  // namespace fxdb::pipeline
