#pragma once

#include <optional>
#include <string>
#include <vector>

#include "fxdb/pack.h"
#include "fxdb/result.h"
#include "fxdb/text_file.h"

namespace fxdb {

/// Content files that compile, with the pack's API, to the pack's content hash. Fails for a pack
/// that is stripped or cannot be written out.
Result<std::vector<TextFile>> unpack(const Pack& pack);

/// The API files that those compile with, the main one first. Their names differ from the
/// content's. There are none for the battle API.
Result<std::vector<TextFile>> unpackApi(const Pack& pack);

/// Writes the files into a folder that is new or empty. If a name is hidden or leads out of the
/// folder, which one from a stranger's pack may, it fails and writes nothing.
std::optional<Error> writeUnpacked(const std::string& folder, const std::vector<TextFile>& files);

}  // namespace fxdb
