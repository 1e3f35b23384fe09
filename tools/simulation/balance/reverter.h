#pragma once

#include <optional>

#include "fxdb/pack.h"
#include "pipeline/driver/pack_root.h"
#include "tools/simulation/balance/subjects.h"

namespace fxdb::simulation::balance {

/// Builds the new pack with one change taken back, so that no other change can bear on a
/// comparison of the two.
class Reverter {
 public:
  Reverter(const Pack& before, const Pack& after) : before_(before), after_(after) {}

  /// Fails if a pack is stripped, or if the old form does not fit the new content.
  Result<Pack> revert(const Subject& subject);

 private:
  const Pack& before_;
  const Pack& after_;
  /// The new pack as text, from the first call on.
  std::optional<Result<pipeline::PackRoot>> root_;
};

}  // namespace fxdb::simulation::balance
