#pragma once

#include <map>
#include <span>
#include <string>
#include <vector>

#include "fxdb/compiler.h"
#include "tools/lsp/locator.h"

namespace fxdb::lsp {

/// A finding in the client's terms.
struct Problem {
  Range range;
  /// The protocol's Diagnostic.
  std::string json;
  /// Both are empty if there is no fix.
  std::string fixTitle = {};
  std::vector<TextEdit> fix = {};
  /// Otherwise it only takes up a suggestion.
  bool isFixCertain = false;
};

/// By path.
using Problems = std::map<std::string, std::vector<Problem>>;

/// The findings must be of the text as it is now. One with no file to open is shown in `fallback`,
/// unless that is empty.
Problems toProblems(std::span<const Diagnostic> findings, const Documents& documents,
                    const std::string& fallback = "");

}  // namespace fxdb::lsp
