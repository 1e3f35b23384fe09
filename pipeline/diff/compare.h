#pragma once

#include <optional>
#include <string>

#include "fxdb/pack.h"
#include "pipeline/diff/difference.h"

namespace fxdb::pipeline {

struct DiffSide {
  std::string name;
  /// Absent for a side with nothing on it.
  std::optional<Pack> pack;
};

Difference comparePacks(const DiffSide& before, const DiffSide& after);

}  // namespace fxdb::pipeline
