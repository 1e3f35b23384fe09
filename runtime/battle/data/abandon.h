#pragma once

#include <cstddef>
#include <string>

namespace fxdb::battle::core {

/// Abandons the rule being applied, by throwing a ScriptFailure. The callback that asked for the
/// rule, if any, ends in a script error; otherwise the turn goes on with its next action.
///
/// The battle outlives the exception, so whatever a rule changes for its own duration has to be put
/// back by a destructor.
[[noreturn]] void abandon(const std::string& reason);
[[noreturn]] void abandonForLength(std::size_t limit);

}  // namespace fxdb::battle::core
