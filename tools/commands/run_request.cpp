#include "tools/commands/run_request.h"

#include "runtime/vm/text.h"

namespace fxdb::cli {

std::string describeFloat(double number) {
  std::string text;
  detail::appendFloat(number, text);
  return text;
}

}  // namespace fxdb::cli
