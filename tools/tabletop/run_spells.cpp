#include "tools/tabletop/trial.h"

namespace fxdb::cli {

Status runSpell(const Trial& /*trial*/) { return Status::CouldNotRun; }

}  // namespace fxdb::cli
