#pragma once

#include <string>
#include <vector>

namespace fxdb::cli {

/// Makes the standard streams binary, and a closed pipe or a file size limit a failed write.
void prepareProcess();

/// The words of the command line after the program's name, in UTF-8, given those of `main`.
std::vector<std::string> argumentsOf(int count, char** words);

}  // namespace fxdb::cli
