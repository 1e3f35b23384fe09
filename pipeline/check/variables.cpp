#include "pipeline/check/variables.h"

namespace fxdb::pipeline {

void Variables::declare(const Api& api, const VariableSource& source) {
  states[source.name].type.absorb(source.type == nullptr ? StaticType::any()
                                                         : StaticType::declared(api, *source.type));
}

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
