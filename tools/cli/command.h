#pragma once

#include <cstdint>
#include <functional>
#include <memory>
#include <string>
#include <vector>

namespace CLI {  // NOLINT(readability-identifier-naming)
class App;
}

namespace fxdb::cli {

enum class Status : std::uint8_t {
  Done,
  /// It ran, and the answer is no: errors in content, a script that failed.
  No,
  CouldNotRun,
};

/// Declares a subcommand's arguments. CLI11 is slow to compile, so only one file sees it.
class Arguments {
 public:
  enum class Need : std::uint8_t { Optional, Required };

  explicit Arguments(CLI::App& app) : app_(app) {}

  // `names` is "-o,--output" for an option, or a word in capitals for a positional argument.
  void add(const std::string& names, std::string& value, const std::string& help,
           Need need = Need::Optional);
  void add(const std::string& names, std::vector<std::string>& values, const std::string& help,
           Need need = Need::Optional);
  void add(const std::string& names, std::uint64_t& value, const std::string& help);
  void add(const std::string& names, bool& flag, const std::string& help);
  void choice(const std::string& names, std::string& value, const std::vector<std::string>& choices,
              const std::string& help);
  /// `--format`, of which the first choice is the default.
  void format(std::string& value, const std::vector<std::string>& choices = {"text", "json"});
  /// Two options that were added before cannot be given together.
  void exclusive(const std::string& first, const std::string& second);
  void example(const std::string& text);

 private:
  CLI::App& app_;
};

class Command {
 public:
  Command() = default;
  Command(const Command&) = delete;
  Command& operator=(const Command&) = delete;
  virtual ~Command() = default;

  virtual void declare(Arguments& arguments) = 0;
  virtual Status run() = 0;
};

struct CommandInfo {
  std::string name;
  std::string summary;
  std::unique_ptr<Command> command;
};

CommandInfo buildCommand();
CommandInfo checkCommand();
CommandInfo infoCommand();
CommandInfo verifyCommand();
CommandInfo dumpCommand();
CommandInfo unpackCommand();
CommandInfo evalCommand();
CommandInfo runCommand();
CommandInfo diffCommand();
CommandInfo battleCommand();
CommandInfo replayCommand();
CommandInfo simulateCommand();
CommandInfo headerCommand();
CommandInfo explainCommand();
CommandInfo schemaCommand();
CommandInfo referenceCommand();

}  // namespace fxdb::cli
