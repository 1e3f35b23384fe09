#pragma once

#include <string>
#include <vector>

#include "pipeline/diagnostics/report.h"
#include "pipeline/spells/forms.h"

namespace fxdb::pipeline::spells {

struct ParsedFile {
  std::vector<Node> definitions;
  /// Procedures that were left out for a syntax error. Calling one is no second mistake.
  std::vector<std::string> brokenProcedures;
};

/// After a syntax error it goes on at the next definition.
ParsedFile parseFile(const SourceFile& file, Report& report);

}  // namespace fxdb::pipeline::spells
