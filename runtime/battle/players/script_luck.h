#pragma once

#include <cstdint>
#include <string_view>
#include <vector>

#include "runtime/battle/script/engine_state.h"

namespace fxdb::battle::core {

/// What a call of `chance`, `random` or `sample` gives under this luck. `result` is what the
/// function gave, and stands for any other function and for a call that failed.
Value fixScriptLuck(Luck& luck, detail::Vm& vm, std::string_view function, const Call& call,
                    Value result);

/// Scripts draw without saying what for. To learn that, this stands in for those three functions,
/// and only during a trial, so that ordinary turns pay nothing.
class ScriptLuck {
 public:
  explicit ScriptLuck(detail::Vm& vm);

  /// Until `detach`, the luck decides what scripts draw.
  void attach(Luck& luck);
  void detach();

 private:
  struct Tap {
    detail::Vm* vm;
    std::uint32_t function;
    std::string_view name;
    detail::BoundCallable original = {};
    Luck* luck = nullptr;
  };

  std::vector<Tap> taps_;
};

}  // namespace fxdb::battle::core
