#pragma once

// The files of a project that a build does not read: set-ups and tests.

#include <optional>
#include <string_view>
#include <vector>

#include "fxdb/compiler.h"
#include "fxdb/pack.h"
#include "pipeline/base/source_file.h"

namespace fxdb::lsp {

bool looksLikeSetup(std::string_view text);

/// What `fxdb battle` says before it plays. Without a pack of the battle API, names are not
/// checked.
std::vector<Diagnostic> checkSetups(const pipeline::SourceFile& file,
                                    const std::optional<Pack>& pack);

/// What `fxdb test` says of a file before it compiles and runs it.
std::vector<Diagnostic> checkTestFile(const pipeline::SourceFile& file);

}  // namespace fxdb::lsp
