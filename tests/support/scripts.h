#pragma once

#include <optional>
#include <string>
#include <vector>

#include "pipeline/syntax/tree.h"

namespace fxdb::test {

struct Parsed {
  std::optional<pipeline::Node> tree;
  std::vector<Diagnostic> diagnostics;
};

/// `json` is a program as a content file holds it. The tree's spans are not to be used.
Parsed parseJson(const std::string& json);
Parsed parseStatement(const std::string& statement);

}  // namespace fxdb::test
