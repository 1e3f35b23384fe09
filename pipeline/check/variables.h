#pragma once

#include <map>
#include <string_view>

#include "pipeline/check/static_type.h"
#include "pipeline/fxlang/scope.h"

namespace fxdb::pipeline {

struct VariableState {
  StaticType type;
  /// On some path to here, the script itself has given it a value.
  bool isAssigned = false;
};

/// What can be in each variable at one point of a script. One that is not listed was never set.
struct Variables {
  /// One that has a value when the script starts.
  void declare(const Api& api, const VariableSource& source);
  /// Where two paths meet. True if this changed.
  bool merge(const Variables& other);

  std::map<std::string_view, VariableState> states;
  bool isReachable = true;
};

inline const Variables kUnreachable{{}, false};

}  // namespace fxdb::pipeline
