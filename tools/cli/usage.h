#pragma once

#include <string>
#include <vector>

namespace fxdb::cli {

/// An option or a positional argument, as the manual page and the shells need to know it.
struct Parameter {
  /// Such as "-o" and "--output". A positional argument has none.
  std::vector<std::string> spellings;
  /// Stands for the value, as "FILE" does. Empty for an option that takes none.
  std::string placeholder;
  std::string help;
  /// What the value may be, if that is known.
  std::vector<std::string> words;
  /// The spellings of the options that cannot be given with it.
  std::vector<std::string> excludes;
  bool isRequired = false;
  bool repeats = false;
};

struct Usage {
  std::string name;
  std::string summary;
  std::string example;
  std::vector<Parameter> positionals;
  std::vector<Parameter> options;
};

struct ProgramUsage {
  Usage program;
  std::vector<Usage> commands;
};

/// Reads the very declarations by which the command line is parsed.
ProgramUsage describeProgram();

/// The words, with `separator` between them.
inline std::string joinWords(const std::vector<std::string>& words, const char* separator = " ") {
  std::string text;
  for (const std::string& word : words) {
    text.append(text.empty() ? "" : separator).append(word);
  }
  return text;
}

}  // namespace fxdb::cli
