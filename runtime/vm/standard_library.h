#pragma once

#include <string_view>

#include "fxdb/detail/callable.h"

namespace fxdb::detail {

/// The functions of schema/standard.json. Null for any other name.
Thunk findStandardFunction(std::string_view name);

/// Likewise for the members of an effect.
Thunk findStandardEffectMember(std::string_view name);

}  // namespace fxdb::detail
