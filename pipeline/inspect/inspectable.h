#pragma once

#include <optional>

#include "fxdb/pack.h"

namespace fxdb::pipeline {

/// Checks what showing a whole pack needs and running it does not: that each stored tree is a
/// program, and that the parts which the pack shares are not too many when each is written out.
std::optional<Error> verifyInspectable(const Pack& pack);

}  // namespace fxdb::pipeline
