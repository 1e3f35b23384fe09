#pragma once

#include <optional>

#include "fxdb/pack.h"

namespace fxdb::pipeline {

// What showing a pack needs, and running it does not.

/// That each stored tree is a program.
std::optional<Error> verifyTrees(const Pack& pack);
/// That too, and that the parts which the pack shares are not too many when each is written out.
std::optional<Error> verifyInspectable(const Pack& pack);

}  // namespace fxdb::pipeline
