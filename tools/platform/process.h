#pragma once

#include <string>
#include <vector>

namespace fxdb::cli {

/// Makes the standard streams binary, and a closed pipe or a file size limit a failed write.
void prepareProcess();

/// The words of the command line after the program's name, in UTF-8, given those of `main`.
std::vector<std::string> argumentsOf(int count, char** words);

/// From now on Ctrl-C, or a request to terminate, only makes `isInterrupted` true. Asking again
/// ends the process.
void catchInterrupts();
/// Any thread may ask.
bool isInterrupted();

}  // namespace fxdb::cli
