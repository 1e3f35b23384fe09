#pragma once

#include <string>
#include <vector>

#include "pipeline/syntax/tree.h"

namespace fxdb::test {

/// All that the arena can see of a run.
struct Observed {
  /// As Machine::describe writes it, or "error".
  std::string result;
  std::vector<std::string> said;
  int health = 0;

  friend bool operator==(const Observed&, const Observed&) = default;
};

/// Walks the tree as docs/language.md describes it, sharing no code with the VM. It knows the
/// members and functions that randomProgram uses.
Observed evaluatePlainly(const pipeline::Node& program);

}  // namespace fxdb::test
