#include "tools/tabletop/trial.h"

namespace fxdb::cli {

Status runFxscript(const Trial& /*trial*/) { return Status::CouldNotRun; }

}  // namespace fxdb::cli
