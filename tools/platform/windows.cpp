#include "runtime/platform/win32.h"
#include "tools/platform/process.h"
#include "tools/platform/terminal.h"

#ifdef FXDB_SYSTEM_WINDOWS

#include <fcntl.h>
#include <io.h>
#include <shellapi.h>

#include <algorithm>
#include <array>
#include <atomic>
#include <future>
#include <iostream>
#include <thread>

namespace fxdb::cli {
namespace {

namespace win32 = detail::win32;

/// Null if the stream is redirected.
HANDLE findConsole(DWORD stream) {
  DWORD mode = 0;
  const HANDLE handle = ::GetStdHandle(stream);
  return ::GetConsoleMode(handle, &mode) != 0 ? handle : nullptr;
}

HANDLE consoleOf(std::FILE* stream) {
  static const HANDLE output = findConsole(STD_OUTPUT_HANDLE);
  static const HANDLE errors = findConsole(STD_ERROR_HANDLE);
  return stream == stdout ? output : errors;
}

/// errno would not tell a closed pipe from other failures.
std::error_code errorUnless(bool isDone) {
  if (isDone) {
    return {};
  }
  const std::error_code code = win32::lastError();
  return code ? code : std::make_error_code(std::errc::io_error);
}

bool writeToConsole(HANDLE console, std::wstring_view text) {
  constexpr std::size_t kMostAtOnce = 8192;
  while (!text.empty()) {
    std::size_t size = std::min(text.size(), kMostAtOnce);
    if (size < text.size() && IS_HIGH_SURROGATE(text[size - 1])) {
      --size;
    }
    DWORD written = 0;
    if (::WriteConsoleW(console, text.data(), static_cast<DWORD>(size), &written, nullptr) == 0) {
      return false;
    }
    text.remove_prefix(size);
  }
  return true;
}

/// Waits for standard input. Empty at its end.
std::string readChunk() {
  std::array<char, 1 << 16> chunk;
  DWORD count = 0;
  const bool wasRead = ::ReadFile(::GetStdHandle(STD_INPUT_HANDLE), chunk.data(),
                                  static_cast<DWORD>(chunk.size()), &count, nullptr) != 0;
  return {chunk.data(), wasRead ? count : 0};
}

std::atomic<bool> wasInterrupted = false;

/// An event that is not handled ends the process.
BOOL WINAPI noteControlEvent(DWORD event) {
  const bool isInterrupt = event == CTRL_C_EVENT || event == CTRL_BREAK_EVENT;
  return isInterrupt && !wasInterrupted.exchange(true) ? TRUE : FALSE;
}

}  // namespace

void prepareProcess() {
  for (std::FILE* stream : {stdin, stdout, stderr}) {
    ::_setmode(::_fileno(stream), _O_BINARY);
  }
  // The C library would buffer it when it is redirected.
  std::setvbuf(stderr, nullptr, _IONBF, 0);
}

// The words that `main` gets have lost every character outside the system's code page.
std::vector<std::string> argumentsOf(int /*count*/, char** /*words*/) {
  int count = 0;
  wchar_t** words = ::CommandLineToArgvW(::GetCommandLineW(), &count);
  std::vector<std::string> arguments;
  for (int index = 1; index < count; ++index) {
    arguments.push_back(win32::toUtf8(words[index]));
  }
  ::LocalFree(words);
  return arguments;
}

void catchInterrupts() { ::SetConsoleCtrlHandler(noteControlEvent, TRUE); }

bool isInterrupted() { return wasInterrupted; }

bool isTerminal(std::FILE* stream) {
  const HANDLE console = consoleOf(stream);
  DWORD mode = 0;
  return console != nullptr && ::GetConsoleMode(console, &mode) != 0 &&
         ::SetConsoleMode(console, mode | ENABLE_VIRTUAL_TERMINAL_PROCESSING) != 0;
}

std::error_code writeText(std::FILE* stream, std::string_view text) {
  if (const HANDLE console = consoleOf(stream)) {
    return errorUnless(writeToConsole(console, win32::toWide(text)));
  }
  return errorUnless(text.empty() || std::fwrite(text.data(), text.size(), 1, stream) == 1);
}

std::error_code flushText(std::FILE* stream) { return errorUnless(std::fflush(stream) == 0); }

bool readInputLine(std::string& line) {
  const HANDLE console = findConsole(STD_INPUT_HANDLE);
  if (console == nullptr) {
    return static_cast<bool>(std::getline(std::cin, line));
  }
  constexpr wchar_t kControlZ = 0x1A;
  std::wstring typed;
  wchar_t unit = 0;
  DWORD count = 0;
  while (::ReadConsoleW(console, &unit, 1, &count, nullptr) != 0 && count == 1 && unit != L'\n') {
    typed += unit;
  }
  line = win32::toUtf8(typed);
  return unit == L'\n' && !typed.starts_with(kControlZ);
}

bool readInput(std::string& bytes, std::chrono::milliseconds patience) {
  // Windows cannot wait for every sort of stream with a time limit, so a thread does the reading.
  static std::future<std::string> pending;
  if (!pending.valid()) {
    std::packaged_task<std::string()> task(readChunk);
    pending = task.get_future();
    std::thread(std::move(task)).detach();
  }
  bytes.clear();
  if (pending.wait_for(patience) != std::future_status::ready) {
    return true;
  }
  bytes = pending.get();
  return !bytes.empty();
}

}  // namespace fxdb::cli

#endif
