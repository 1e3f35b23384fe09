#include "runtime/battle/data/abandon.h"

#include "runtime/vm/script_failure.h"

namespace fxdb::battle::core {

void abandon(const std::string& reason) { throw detail::ScriptFailure(reason); }

void abandonForLength(std::size_t limit) {
  abandon("a list that the battle keeps would pass its limit of " + std::to_string(limit));
}

}  // namespace fxdb::battle::core
