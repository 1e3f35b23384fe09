#pragma once

#include <initializer_list>
#include <optional>
#include <string>

#include "pipeline/base/json_writer.h"
#include "pipeline/json/json.h"

namespace fxdb::simulation::core {

/// Writes an object's members, but for those named, into an open object.
void copyMembers(const pipeline::Json& object, std::initializer_list<std::string_view> except,
                 pipeline::JsonWriter& json);

struct JsonDifference {
  /// Such as `.active[0].pp`.
  std::string path;
  std::string first;
  std::string second;
};

/// The order of keys does not count.
std::optional<JsonDifference> findDifference(const pipeline::Json& first,
                                             const std::string& secondText);

}  // namespace fxdb::simulation::core
