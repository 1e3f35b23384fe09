#pragma once

#include <string>

#include "fxdb/balance_report.h"

namespace fxdb::simulation::balance_report {

std::string renderPage(const BalanceReport& report, const RenderBalanceOptions& options);

}  // namespace fxdb::simulation::balance_report
