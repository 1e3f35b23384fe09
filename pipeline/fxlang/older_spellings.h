#pragma once

// Rewrites a program to today's spelling, by the former names that its API declares.

#include <functional>
#include <optional>
#include <string_view>
#include <unordered_map>

#include "pipeline/fxlang/respellings.h"
#include "pipeline/fxlang/scope.h"

namespace fxdb::pipeline {

using ArgumentTypes = std::unordered_map<const Node*, TypeSet>;

/// What the rewriting asks of the layers above it, and only when a former name depends on it.
struct ProgramFacts {
  /// Gives the types of the arguments of all calls, and leaves each member's owners in its proof.
  std::function<ArgumentTypes(Node& program)> inferTypes;
  /// Whether any script may keep something under this key in an object.
  std::function<bool(std::string_view key)> isStoredKey;
};

/// Nothing if the program is already in today's spelling. Reports the former names that only have
/// a warning.
std::optional<Node> moderniseProgram(const Respellings& respellings, const Scope& scope,
                                     const Node& program, const ProgramFacts& facts,
                                     Report& report);

}  // namespace fxdb::pipeline
