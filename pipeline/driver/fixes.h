#pragma once

#include <span>
#include <string>
#include <vector>

#include "fxdb/compiler.h"

namespace fxdb::pipeline {

struct MadeFix {
  std::string code;
  /// Of its first edit, in the file as it then was.
  SourceLocation location;
  /// The text from its first edit to its last.
  std::string before;
  std::string after;
};

struct FixRound {
  std::vector<MadeFix> made;
  /// One for each file that could not be changed.
  std::vector<Error> failures;
};

/// Makes the findings' edits, and replaces each file in one step. All other bytes stay as they are.
/// A fix is left for a later round if it meets an earlier one, or if its line has changed since.
FixRound applyFixes(std::span<const Diagnostic> findings);

}  // namespace fxdb::pipeline
