#pragma once

#include <cstdint>
#include <vector>

#include "runtime/pack/pack_data.h"
#include "runtime/vm/linkage.h"
#include "runtime/vm/step.h"
#include "runtime/vm/uninitialized.h"

namespace fxdb::detail {

/// The steps of the scripts that have run. The room for all of them is reserved at the start.
class StepCache {
 public:
  StepCache(const PackData& pack, const Linkage& linkage);

  Step* stepsOf(std::uint32_t script) {
    Step* first = firstSteps_[script];
    return first != nullptr ? first : prepare(script);
  }

  /// Leaves every step to `interpret`, for tests to compare with. Call it before any script runs.
  void disableHandlers() { usesHandlers_ = false; }

 private:
  Step* prepare(std::uint32_t script);

  const PackData& pack_;
  const Linkage& linkage_;
  std::vector<Step*> firstSteps_;
  UninitializedBuffer<Step> steps_;
  std::size_t used_ = 0;
  bool usesHandlers_ = true;
};

}  // namespace fxdb::detail
