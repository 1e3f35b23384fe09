#pragma once

#include "fxdb/pack.h"
#include "fxdb/result.h"
#include "fxdb/text_file.h"

namespace fxdb::pipeline {

/// Whether the pack is for a game's own API, but was written before packs kept their API files.
bool lacksApiFiles(const Pack& pack);

/// An API file made of the declarations that such a pack has for the runtime. What only a build
/// needs is not among those, so lookups, delegates and fallbacks get their usual forms.
Result<TextFile> recoverApi(const Pack& pack);

}  // namespace fxdb::pipeline
