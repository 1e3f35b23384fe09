#include "tools/tabletop/trial.h"

namespace fxdb::cli {

Status runRule(const Trial& /*trial*/) { return Status::CouldNotRun; }

}  // namespace fxdb::cli
