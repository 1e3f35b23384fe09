#include "tools/commands/run_request.h"

#include <cmath>

#include "runtime/vm/text.h"

namespace fxdb::cli {

std::string describeFloat(double number) {
  std::string text;
  // The sign of a NaN differs between processors.
  detail::appendFloat(std::isnan(number) ? std::abs(number) : number, text);
  return text;
}

}  // namespace fxdb::cli
