#pragma once

#include <vector>

#include "pipeline/api/api.h"
#include "pipeline/syntax/tree.h"

namespace fxdb::pipeline {

/// A value in a script, at a place to which the API gives a meaning.
struct ValueUse {
  const ValueMeaning* meaning = nullptr;
  /// A string literal, or the variable for the running effect. Null for anything else.
  const Node* node = nullptr;
  /// Handed to the game, and not just compared.
  bool isGiven = true;
};

/// By program.
using ValueUses = std::vector<std::vector<ValueUse>>;

/// A string literal that reaches a place with a known type.
struct LiteralUse {
  const Node* literal = nullptr;
  /// What it is taken for. Null if it is only compared with text or an enumerator, or fits nothing.
  const Alternative* type = nullptr;
};

}  // namespace fxdb::pipeline
