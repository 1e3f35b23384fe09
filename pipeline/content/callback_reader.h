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

/// For a number under `on_x_order`, gives `on_x`; otherwise nothing.
std::string_view keyBeforeOrderSuffix(const Api& api, const JsonMember& member);

CallbackList readCallbacks(FieldReader& fields, const std::vector<JsonMember>& members,
                           const FieldPlace& place);

}  // namespace fxdb::pipeline
