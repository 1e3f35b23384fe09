#include "pipeline/check/variables.h"

namespace fxdb::pipeline {

bool Variables::merge(const Variables& other) {
  if (!other.isReachable) {
    return false;
  }
  if (!isReachable) {
    *this = other;
    return true;
  }
  const VariableState unset{StaticType::of(detail::kUndefinedType)};
  bool changed = false;
  for (const auto& [name, state] : other.states) {
    changed = states.try_emplace(name, unset).second || changed;
  }
  for (auto& [name, state] : states) {
    const auto found = other.states.find(name);
    const VariableState& theirs = found == other.states.end() ? unset : found->second;
    changed = state.type.absorb(theirs.type) || (theirs.isAssigned && !state.isAssigned) || changed;
    state.isAssigned = state.isAssigned || theirs.isAssigned;
  }
  return changed;
}

}  // namespace fxdb::pipeline
