#include "runtime/platform/system.h"
#include "tools/platform/process.h"
#include "tools/platform/terminal.h"

#ifdef FXDB_SYSTEM_POSIX

#include <unistd.h>

#include <algorithm>
#include <cerrno>
#include <csignal>
#include <iostream>

namespace fxdb::cli {
namespace {

std::error_code errorUnless(bool isDone) {
  return isDone ? std::error_code() : std::error_code(errno, std::generic_category());
}

}  // namespace

void prepareProcess() {
  std::signal(SIGPIPE, SIG_IGN);
  std::signal(SIGXFSZ, SIG_IGN);
}

std::vector<std::string> argumentsOf(int count, char** words) {
  return {words + std::min(count, 1), words + count};
}

bool isTerminal(std::FILE* stream) { return ::isatty(::fileno(stream)) != 0; }

std::error_code writeText(std::FILE* stream, std::string_view text) {
  return errorUnless(text.empty() || std::fwrite(text.data(), text.size(), 1, stream) == 1);
}

std::error_code flushText(std::FILE* stream) { return errorUnless(std::fflush(stream) == 0); }

bool readInputLine(std::string& line) { return static_cast<bool>(std::getline(std::cin, line)); }

}  // namespace fxdb::cli

#endif
