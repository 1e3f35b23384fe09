#pragma once

#include <set>

#include "pipeline/fxscript/forms.h"

namespace fxdb::pipeline::fxscript {

/// Where a script's names are.
struct Layout {
  /// The index of the command after each.
  ByName<std::int64_t> labels;
  /// Of its variables, and of the host identifiers that it names.
  ByName<std::int64_t> addresses;
  /// Of the arrays.
  ByName<std::int64_t> sizes;
  std::set<std::string> customCommands;
  std::size_t commandCount = 0;
};

Layout layOut(const Node& tree, const Vocabulary& vocabulary);

}  // namespace fxdb::pipeline::fxscript
