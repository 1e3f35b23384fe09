#pragma once

#include <cstdint>
#include <functional>
#include <map>
#include <memory>
#include <string>
#include <vector>

#include "tools/cli/usage.h"

namespace CLI {  // NOLINT(readability-identifier-naming)
class App;
class Option;
}  // namespace CLI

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

  // `names` is "-o,--output FILE" for an option, or only the word in capitals for a positional
  // argument. Shells offer files for FILE, PACK, ROOT, OLD and NEW, and folders for FOLDER.
  void add(const std::string& names, std::string& value, const std::string& help,
           Need need = Need::Optional);
  void add(const std::string& names, std::vector<std::string>& values, const std::string& help,
           Need need = Need::Optional);
  void add(const std::string& names, std::uint64_t& value, const std::string& help);
  void add(const std::string& names, bool& flag, const std::string& help);
  void choice(const std::string& names, std::string& value, const std::vector<std::string>& choices,
              const std::string& help, Need need = Need::Optional);
  /// `--format`, of which the first choice is the default.
  void format(std::string& value, const std::vector<std::string>& choices = {"text", "json"});
  /// Two options that were added before cannot be given together.
  void exclusive(const std::string& first, const std::string& second);
  /// Lists the values of an argument that was added before, and that the command checks itself.
  void suggest(const std::string& name, std::vector<std::string> words);
  void example(const std::string& text);

  Usage usage() const;

 private:
  CLI::App& app_;
  std::map<const CLI::Option*, std::vector<std::string>> words_;
  std::string example_;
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

CommandInfo initCommand();
CommandInfo buildCommand();
CommandInfo checkCommand();
CommandInfo testCommand();
CommandInfo infoCommand();
CommandInfo verifyCommand();
CommandInfo dumpCommand();
CommandInfo unpackCommand();
CommandInfo evalCommand();
CommandInfo runCommand();
CommandInfo diffCommand();
CommandInfo battleCommand();
CommandInfo damageCommand();
CommandInfo replayCommand();
CommandInfo simulateCommand();
CommandInfo balanceCommand();
CommandInfo playtestCommand();
CommandInfo teamsCommand();
CommandInfo headerCommand();
CommandInfo explainCommand();
CommandInfo schemaCommand();
CommandInfo referenceCommand();
CommandInfo lspCommand();
CommandInfo manualCommand();
CommandInfo completionsCommand();

}  // namespace fxdb::cli
