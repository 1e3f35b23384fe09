#include <CLI/CLI.hpp>
#include <algorithm>
#include <array>
#include <charconv>
#include <csignal>
#include <exception>
#include <span>

#include "pipeline/base/utf8.h"
#include "pipeline/diagnostics/suggest.h"
#include "tools/cli/command.h"
#include "tools/cli/output.h"

namespace fxdb::cli {

namespace {

// CLI11 splits a word such as "[a, b]" into several values. A zero byte after the bracket, which no
// real argument has, prevents that until the word is stored.

std::vector<std::string> protectWords(std::span<char*> words) {
  std::vector<std::string> reversed(words.rbegin(), words.rend());
  for (std::string& word : reversed) {
    word.append(word.ends_with(']') ? 1 : 0, '\0');
  }
  return reversed;
}

std::string unprotect(const std::string& word) { return word.substr(0, word.find('\0')); }

}  // namespace

void Arguments::add(const std::string& names, std::string& value, const std::string& help,
                    Need need) {
  app_.add_option(names, value, help)->transform(unprotect)->required(need == Need::Required);
}

void Arguments::add(const std::string& names, std::vector<std::string>& values,
                    const std::string& help, Need need) {
  CLI::Option* option = app_.add_option(names, values, help)->transform(unprotect);
  option->required(need == Need::Required)->allow_extra_args(!names.starts_with('-'));
}

void Arguments::add(const std::string& names, std::uint64_t& value, const std::string& help) {
  // CLI11 would wrap a negative number, and read one with a leading zero as octal.
  const auto store = [&value](const CLI::results_t& given) {
    const std::string_view text = given.back();
    const auto [end, error] = std::from_chars(text.begin(), text.end(), value);
    return error == std::errc() && end == text.end();
  };
  app_.add_option(names, store, help)->type_name("N");
}

void Arguments::add(const std::string& names, bool& flag, const std::string& help) {
  app_.add_flag(names, flag, help);
}

void Arguments::choice(const std::string& names, std::string& value,
                       const std::vector<std::string>& choices, const std::string& help) {
  app_.add_option(names, value, help)->check(CLI::IsMember(choices));
}

void Arguments::format(std::string& value, const std::vector<std::string>& choices) {
  value = choices.front();
  choice("--format", value, choices, "How to print the result (default: " + value + ")");
}

void Arguments::exclusive(const std::string& first, const std::string& second) {
  app_.get_option(first)->excludes(second);
}

void Arguments::example(const std::string& text) { app_.footer("Example:\n  " + text); }

namespace {

Status runCommandLine(int count, char** words) {
  CLI::App app("Compiles a game's JSON content and scripts into a pack, and runs it.", "fxdb");
  app.set_version_flag("--version", "fxdb " FXDB_VERSION);
  app.require_subcommand(1);
  app.footer("Exit status: 0 done, 1 the answer is no, 2 could not run.");
  const std::array commands = {
      buildCommand(),  checkCommand(),   infoCommand(),   verifyCommand(),
      dumpCommand(),   unpackCommand(),  evalCommand(),   runCommand(),
      diffCommand(),   battleCommand(),  replayCommand(), simulateCommand(),
      headerCommand(), explainCommand(), schemaCommand(), referenceCommand()};
  for (const CommandInfo& info : commands) {
    Arguments arguments(*app.add_subcommand(info.name, info.summary));
    info.command->declare(arguments);
  }
  const std::string first = count > 1 ? words[1] : "";
  const auto* chosen = std::ranges::find(commands, first, &CommandInfo::name);
  if (first == "help") {
    const auto* topic = std::ranges::find(commands, count > 2 ? words[2] : "", &CommandInfo::name);
    print(topic == commands.end() ? app.help() : app.get_subcommand(topic->name)->help("fxdb"));
    return Status::Done;
  }
  if (chosen == commands.end() && !first.starts_with('-')) {
    const std::string help =
        pipeline::Suggester(first).considerAll(commands, &CommandInfo::name).help();
    return fail(
        (first.empty() ? "no command was given" : "there is no command " + pipeline::quote(first)) +
        "; " + (help.empty() ? "see 'fxdb --help'" : help));
  }
  try {
    app.parse(protectWords(std::span(words, static_cast<std::size_t>(count)).subspan(1)));
  } catch (const CLI::Success& success) {
    app.exit(success);
    return Status::Done;
  } catch (const CLI::ParseError& error) {
    const std::string subcommand = chosen == commands.end() ? "" : first + " ";
    return fail(std::string(error.what()) + "; see 'fxdb " + subcommand + "--help'");
  }
  return chosen == commands.end() ? fail("the command must come first") : chosen->command->run();
}

}  // namespace
}  // namespace fxdb::cli

int main(int count, char** words) {
  using namespace fxdb::cli;
  // A closed pipe or a file size limit then shows as a failed write, and is reported as one.
  std::signal(SIGPIPE, SIG_IGN);
  std::signal(SIGXFSZ, SIG_IGN);
  try {
    return static_cast<int>(finishOutput(runCommandLine(count, words)));
  } catch (const std::exception& error) {
    return static_cast<int>(fail(error.what()));
  }
}
