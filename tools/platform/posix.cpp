#include "runtime/platform/system.h"
#include "tools/platform/process.h"
#include "tools/platform/terminal.h"

#ifdef FXDB_SYSTEM_POSIX

#include <poll.h>
#include <unistd.h>

#include <algorithm>
#include <array>
#include <atomic>
#include <cerrno>
#include <csignal>
#include <cstdint>
#include <ctime>
#include <iostream>

namespace fxdb::cli {
namespace {

std::error_code errorUnless(bool isDone) {
  return isDone ? std::error_code() : std::error_code(errno, std::generic_category());
}

/// `timeout` signals the process and then its group, which is one request and not two.
constexpr std::int32_t kEchoMilliseconds = 100;

/// In milliseconds, which may wrap. 0 until then.
std::atomic<std::uint32_t> interruptedAt = 0;

void noteInterrupt(int number) {
  timespec time{};
  ::clock_gettime(CLOCK_MONOTONIC, &time);
  const std::uint32_t now = ((static_cast<std::uint32_t>(time.tv_sec) * 1000U) +
                             static_cast<std::uint32_t>(time.tv_nsec / 1000000)) |
                            1U;
  std::uint32_t first = 0;
  if (!interruptedAt.compare_exchange_strong(first, now) &&
      static_cast<std::int32_t>(now - first) > kEchoMilliseconds) {
    std::signal(number, SIG_DFL);
    std::raise(number);
  }
}

}  // namespace

void prepareProcess() {
  std::signal(SIGPIPE, SIG_IGN);
  std::signal(SIGXFSZ, SIG_IGN);
}

std::vector<std::string> argumentsOf(int count, char** words) {
  return {words + std::min(count, 1), words + count};
}

void catchInterrupts() {
  for (const int number : {SIGINT, SIGTERM}) {
    struct sigaction action = {};
    // A shell has its background jobs ignore Ctrl-C.
    if (::sigaction(number, nullptr, &action) == 0 && action.sa_handler != SIG_IGN) {
      action.sa_handler = noteInterrupt;
      action.sa_flags = SA_RESTART;
      ::sigaction(number, &action, nullptr);
    }
  }
}

bool isInterrupted() { return interruptedAt != 0; }

bool isTerminal(std::FILE* stream) { return ::isatty(::fileno(stream)) != 0; }

std::error_code writeText(std::FILE* stream, std::string_view text) {
  return errorUnless(text.empty() || std::fwrite(text.data(), text.size(), 1, stream) == 1);
}

std::error_code flushText(std::FILE* stream) { return errorUnless(std::fflush(stream) == 0); }

bool readInputLine(std::string& line) { return static_cast<bool>(std::getline(std::cin, line)); }

bool readInput(std::string& bytes, std::chrono::milliseconds patience) {
  bytes.clear();
  pollfd input{STDIN_FILENO, POLLIN, 0};
  if (const int ready = ::poll(&input, 1, static_cast<int>(patience.count())); ready <= 0) {
    return ready == 0 || errno == EINTR;
  }
  std::array<char, 1 << 16> chunk;
  const ssize_t count = ::read(STDIN_FILENO, chunk.data(), chunk.size());
  if (count <= 0) {
    return count < 0 && (errno == EINTR || errno == EAGAIN);
  }
  bytes.assign(chunk.data(), static_cast<std::size_t>(count));
  return true;
}

}  // namespace fxdb::cli

#endif
