#pragma once

#include <chrono>
#include <cstdio>
#include <string>
#include <string_view>
#include <system_error>

namespace fxdb::cli {

// Text is UTF-8, whatever the code page of a Windows console. A stream is stdout or stderr.

/// Whether the stream goes to a terminal that takes escape sequences.
bool isTerminal(std::FILE* stream);

std::error_code writeText(std::FILE* stream, std::string_view text);
std::error_code flushText(std::FILE* stream);

/// Reads a line of standard input without its line feed. False at the end.
bool readInputLine(std::string& line);
/// Waits that long at most for standard input, and sets `bytes` to what has come, if anything.
/// False at the end. It does not see what `readInputLine` has read ahead.
bool readInput(std::string& bytes, std::chrono::milliseconds patience);

}  // namespace fxdb::cli
