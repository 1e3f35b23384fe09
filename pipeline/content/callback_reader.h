#pragma once

#include <vector>

#include "pipeline/content/field_reader.h"

namespace fxdb::pipeline {

struct CallbackList {
  /// Sorted by hook.
  std::vector<Callback> callbacks;
  /// Some value has the wrong shape, which spoils the whole effect.
  bool isMalformed = false;
  /// Some callback has an unknown name or a syntax error.
  bool hasBrokenCallback = false;
};

CallbackList readCallbacks(FieldReader& fields, const std::vector<JsonMember>& members,
                           const FieldPlace& place);

}  // namespace fxdb::pipeline
