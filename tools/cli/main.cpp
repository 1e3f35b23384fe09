#include <CLI/CLI.hpp>
#include <algorithm>
#include <array>
#include <charconv>
#include <exception>
#include <span>
#include <sstream>

#include "pipeline/base/utf8.h"
#include "pipeline/diagnostics/suggest.h"
#include "tools/cli/command.h"
#include "tools/cli/output.h"
#include "tools/platform/process.h"

namespace fxdb::cli {

namespace {

// CLI11 splits a word such as "[a, b]" into several values. A zero byte after the bracket, which no
// real argument has, prevents that until the word is stored.

std::vector<std::string> protectWords(std::span<const std::string> words) {
  std::vector<std::string> reversed(words.rbegin(), words.rend());
  for (std::string& word : reversed) {
    word.append(word.ends_with(']') ? 1 : 0, '\0');
  }
  return reversed;
}

std::string unprotect(const std::string& word) { return word.substr(0, word.find('\0')); }

std::string namesIn(const std::string& declared) { return declared.substr(0, declared.find(' ')); }

std::string placeholderIn(const std::string& declared) {
  const std::size_t space = declared.find(' ');
  return space == std::string::npos ? "TEXT" : declared.substr(space + 1);
}

std::vector<std::string> spellingsOf(const CLI::Option& option) {
  std::vector<std::string> spellings;
  for (const std::string& name : option.get_snames()) {
    spellings.push_back("-" + name);
  }
  for (const std::string& name : option.get_lnames()) {
    spellings.push_back("--" + name);
  }
  return spellings;
}

Parameter parameterOf(const CLI::Option& option) {
  Parameter parameter;
  parameter.spellings = spellingsOf(option);
  if (option.get_positional()) {
    parameter.placeholder = option.get_name();
  } else if (option.get_items_expected_max() > 0) {
    // CLI11 adds its checks after a colon.
    const std::string type = option.get_type_name();
    parameter.placeholder = type.substr(0, type.find(':'));
  }
  parameter.help = option.get_description();
  parameter.isRequired = option.get_required();
  parameter.repeats = option.get_expected_max() > 1;
  for (const CLI::Option* rival : option.get_excludes()) {
    for (const std::string& spelling : spellingsOf(*rival)) {
      parameter.excludes.push_back(spelling);
    }
  }
  // CLI11 orders them by address.
  std::ranges::sort(parameter.excludes);
  return parameter;
}

}  // namespace

void Arguments::add(const std::string& names, std::string& value, const std::string& help,
                    Need need) {
  CLI::Option* option = app_.add_option(namesIn(names), value, help)->transform(unprotect);
  option->type_name(placeholderIn(names))->required(need == Need::Required);
}

void Arguments::add(const std::string& names, std::vector<std::string>& values,
                    const std::string& help, Need need) {
  CLI::Option* option = app_.add_option(namesIn(names), values, help)->transform(unprotect);
  option->type_name(placeholderIn(names.substr(0, names.find("..."))));
  option->required(need == Need::Required);
  option->allow_extra_args(!names.starts_with('-') || names.ends_with("..."));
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
                       const std::vector<std::string>& choices, const std::string& help,
                       Need need) {
  CLI::Option* option = app_.add_option(namesIn(names), value, help)->check(CLI::IsMember(choices));
  option->type_name(placeholderIn(names))->required(need == Need::Required);
  words_[option] = choices;
}

void Arguments::format(std::string& value, const std::vector<std::string>& choices) {
  value = choices.front();
  choice("--format FORMAT", value, choices, "How to print the result (default: " + value + ")");
}

void Arguments::exclusive(const std::string& first, const std::string& second) {
  app_.get_option(first)->excludes(second);
}

void Arguments::suggest(const std::string& name, std::vector<std::string> words) {
  words_[app_.get_option(name)] = std::move(words);
}

void Arguments::example(const std::string& text) {
  example_ = text;
  app_.footer("Example:\n  " + text);
}

Usage Arguments::usage() const {
  Usage usage{app_.get_name(), app_.get_description(), example_, {}, {}};
  for (const CLI::Option* option : app_.get_options()) {
    Parameter parameter = parameterOf(*option);
    if (const auto words = words_.find(option); words != words_.end()) {
      parameter.words = words->second;
    }
    (option->get_positional() ? usage.positionals : usage.options).push_back(parameter);
  }
  return usage;
}

namespace {

void declareProgram(CLI::App& app) {
  app.name("fxdb");
  app.description("Compiles a game's JSON content and scripts into a pack, and runs it.");
  app.set_version_flag("--version", "fxdb " FXDB_VERSION);
  // Otherwise a path that starts with a slash would be an option on Windows.
  app.allow_windows_style_options(false);
  app.require_subcommand(1);
  app.footer("Exit status: 0 done, 1 the answer is no, 2 could not run.");
}

auto makeCommands() {
  return std::array{
      initCommand(),    buildCommand(),     checkCommand(),  testCommand(),   infoCommand(),
      verifyCommand(),  dumpCommand(),      unpackCommand(), evalCommand(),   runCommand(),
      diffCommand(),    battleCommand(),    damageCommand(), replayCommand(), simulateCommand(),
      balanceCommand(), playtestCommand(),  teamsCommand(),  headerCommand(), explainCommand(),
      schemaCommand(),  referenceCommand(), lspCommand(),    manualCommand(), completionsCommand()};
}

Status runCommandLine(std::span<const std::string> words) {
  CLI::App app;
  declareProgram(app);
  const auto commands = makeCommands();
  const std::string first = words.empty() ? "" : words[0];
  for (const CommandInfo& info : commands) {
    Arguments arguments(*app.add_subcommand(info.name, info.summary));
    // Declaring takes time, so a run skips the commands that it cannot come to.
    if (first == info.name || first == "help" || first.starts_with('-')) {
      info.command->declare(arguments);
    }
  }
  const auto* chosen = std::ranges::find(commands, first, &CommandInfo::name);
  if (first == "help") {
    const auto* topic =
        std::ranges::find(commands, words.size() > 1 ? words[1] : "", &CommandInfo::name);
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
    app.parse(protectWords(words));
  } catch (const CLI::Success& success) {
    std::ostringstream text;
    app.exit(success, text);
    print(text.str());
    return Status::Done;
  } catch (const CLI::ParseError& error) {
    const std::string subcommand = chosen == commands.end() ? "" : first + " ";
    return fail(std::string(error.what()) + "; see 'fxdb " + subcommand + "--help'");
  }
  return chosen == commands.end() ? fail("the command must come first") : chosen->command->run();
}

}  // namespace

ProgramUsage describeProgram() {
  CLI::App app;
  declareProgram(app);
  ProgramUsage usage{Arguments(app).usage(), {}};
  Parameter topic;
  topic.placeholder = "COMMAND";
  topic.help = "The command (default: list them all)";
  for (const CommandInfo& info : makeCommands()) {
    Arguments arguments(*app.add_subcommand(info.name, info.summary));
    info.command->declare(arguments);
    usage.commands.push_back(arguments.usage());
    topic.words.push_back(info.name);
  }
  // `help` is answered before CLI11 sees it.
  usage.commands.push_back({"help", "Show a command's options", "fxdb help build", {topic}, {}});
  topic.words.emplace_back("help");
  usage.program.positionals.push_back(topic);
  return usage;
}

}  // namespace fxdb::cli

int main(int count, char** words) {
  using namespace fxdb::cli;
  prepareProcess();
  try {
    return static_cast<int>(finishOutput(runCommandLine(argumentsOf(count, words))));
  } catch (const std::exception& error) {
    return static_cast<int>(fail(error.what()));
  }
}
