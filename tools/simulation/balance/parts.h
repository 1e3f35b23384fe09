#pragma once

#include <span>
#include <string>

#include "fxdb/text_file.h"
#include "tools/simulation/balance/ledger.h"

namespace fxdb::simulation::balance {

/// As JSON.
std::string writePart(const Ledger& ledger);
/// Throws BadInput unless the parts are of one run, and cover it exactly.
Ledger mergeParts(std::span<const TextFile> parts);

}  // namespace fxdb::simulation::balance
