#include "tools/cli/progress.h"

#include <fmt/format.h>

#include <algorithm>
#include <string>

#include "tools/cli/output.h"
#include "tools/platform/terminal.h"

namespace fxdb::cli {

ProgressLine::ProgressLine() : isWanted_(isTerminal(stderr)) {}

void ProgressLine::show(std::uint64_t finished, std::uint64_t total, std::string_view what) {
  constexpr std::uint64_t kWidth = 30;
  const auto now = std::chrono::steady_clock::now();
  if (!isWanted_ || total == 0 || now - lastDrawn_ < std::chrono::milliseconds(100)) {
    return;
  }
  lastDrawn_ = now;
  isDrawn_ = true;
  const std::string bar(static_cast<std::size_t>(std::min(finished, total) * kWidth / total), '#');
  printNotice(fmt::format("\r[{:.<{}}] {} of {} {}\x1b[K", bar, kWidth, finished, total,
                          pipeline::printable(what)));
}

void ProgressLine::clear() {
  if (isDrawn_) {
    isDrawn_ = false;
    printNotice("\r\x1b[K");
  }
}

}  // namespace fxdb::cli
