#pragma once

#include <stdexcept>

namespace fxdb::detail {

/// Thrown by one of fxdb's own hosts to end the running callback with this message.
class ScriptFailure : public std::runtime_error {
 public:
  using std::runtime_error::runtime_error;
};

}  // namespace fxdb::detail
