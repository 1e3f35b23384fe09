#pragma once

#include <optional>
#include <string_view>

#include "runtime/pack/pack_data.h"

namespace fxdb::pipeline {

/// The API's `labels` and `binds_everything`, as the text of an API file. Absent in a pack from
/// before those keys.
std::optional<std::string_view> findSettings(const detail::PackData& pack);

}  // namespace fxdb::pipeline
