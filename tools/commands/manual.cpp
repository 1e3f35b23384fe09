#include <fmt/format.h>

#include <array>
#include <ctime>

#include "tools/cli/output.h"
#include "tools/cli/usage.h"

namespace fxdb::cli {
namespace {

constexpr std::string_view kManualEnd = R"(.SH EXIT STATUS
.TP
.B 0
The command succeeded.
.TP
.B 1
It ran, and the answer is no: content has errors, a script failed,
or two packs or battles differ.
.TP
.B 2
It could not do its work, as after wrong usage or with a damaged pack.
.SH ENVIRONMENT
.TP
.B NO_COLOR
Turns colours off.
.SH FILES
The nearest
.I fxdb.json
at or above the current folder gives the roots, the API file and the pack
to a command that is not given them.
.PP
These are below the prefix of the installation, such as
.IR /usr .
.TP
.I share/fxdb/content
The starter game.
.TP
.I share/doc/fxdb
The full manual, with a tutorial.
.SH EXAMPLES
Start a project with the starter game, build its pack and watch a battle:
.PP
.EX
fxdb init battle
fxdb build
fxdb battle content/teams/duel.json
.EE
)";

// A formatter would otherwise obey a backslash, and print dashes and quotes that no shell takes.
std::string roff(std::string_view text) {
  std::string escaped;
  for (const char character : text) {
    switch (character) {
      case '\\':
        escaped += "\\e";
        break;
      case '-':
        escaped += "\\-";
        break;
      case '\'':
        escaped += "\\(aq";
        break;
      case '"':
        escaped += "\\(dq";
        break;
      case '\n':
        escaped += ' ';
        break;
      default:
        escaped += character;
    }
  }
  return escaped;
}

// The leading mark keeps a dot from starting a request.
std::string roffLine(std::string_view text) { return fmt::format("\\&{}\n", roff(text)); }

std::string roffTerm(const std::string& spelling, const Parameter& parameter) {
  std::vector<std::string> parts;
  if (!spelling.empty()) {
    parts.push_back(fmt::format("\\fB{}\\fR", roff(spelling)));
  }
  if (!parameter.placeholder.empty()) {
    const bool isList = parameter.repeats && spelling.empty();
    parts.push_back(fmt::format("\\fI{}\\fR{}", roff(parameter.placeholder), isList ? "..." : ""));
  }
  return joinWords(parts);
}

std::string roffSynopsis(const Usage& command) {
  std::string text = fmt::format("\\fBfxdb {}\\fR", roff(command.name));
  for (const Parameter& positional : command.positionals) {
    const std::string term = roffTerm("", positional);
    text += positional.isRequired ? " " + term : " [" + term + "]";
  }
  for (const Parameter& option : command.options) {
    text += option.isRequired ? " " + roffTerm(option.spellings.front(), option) : "";
  }
  return text + (command.options.empty() ? "\n" : " [\\fIOPTION\\fR...]\n");
}

std::string roffItem(const Parameter& parameter) {
  std::string text = ".TP\n" + roffTerm(joinWords(parameter.spellings, ", "), parameter) + "\n";
  text += roffLine(parameter.help + ".");
  if (!parameter.words.empty()) {
    text += roffLine("One of: " + joinWords(parameter.words, ", ") + ".");
  }
  if (!parameter.excludes.empty()) {
    text += roffLine("Not with " + joinWords(parameter.excludes, " or ") + ".");
  }
  if (parameter.repeats && !parameter.spellings.empty()) {
    text += roffLine("It may be repeated.");
  }
  return text;
}

std::string roffCommand(const Usage& command) {
  std::string text = fmt::format(".SS {}\n{}.PP\n{}", roff(command.name), roffSynopsis(command),
                                 roffLine(command.summary + "."));
  for (const Parameter& positional : command.positionals) {
    text += roffItem(positional);
  }
  for (const Parameter& option : command.options) {
    // Every command has it, so it is described once.
    text += option.spellings.back() == "--help" ? "" : roffItem(option);
  }
  return text + fmt::format(".PP\nExample:\n.RS\n.EX\n{}.EE\n.RE\n", roffLine(command.example));
}

std::string manualPage(const ProgramUsage& usage, const std::string& date) {
  std::string text = fmt::format(R"(.TH FXDB 1 "{}" "fxdb {}" "User Commands"
.nh
.ad l
.SH NAME
fxdb \- content pipeline and battle engine for games
.SH SYNOPSIS
\fBfxdb\fR \fICOMMAND\fR [\fIARGUMENT\fR...]
.SH DESCRIPTION
{}Standard output carries a result alone.
Diagnostics and progress are on standard error.
.SH OPTIONS
)",
                                 date, FXDB_VERSION, roffLine(usage.program.summary));
  for (const Parameter& option : usage.program.options) {
    text += roffItem(option);
  }
  text += ".SH COMMANDS\n";
  for (const Usage& command : usage.commands) {
    text += roffCommand(command);
  }
  return text.append(kManualEnd);
}

std::string todaysDate() {
  const std::time_t now = std::time(nullptr);
  std::array<char, 32> text{};
  return {text.data(), std::strftime(text.data(), text.size(), "%Y-%m-%d", std::gmtime(&now))};
}

bool looksLikeDate(std::string text) {
  for (char& character : text) {
    character = character >= '0' && character <= '9' ? '0' : character;
  }
  return text == "0000-00-00";
}

class Manual : public Command {
 public:
  void declare(Arguments& arguments) override {
    arguments.add("--date DATE", date_, "The page's date, as YYYY-MM-DD (default: today)");
    arguments.example("fxdb manual | man -l -");
  }

  Status run() override {
    if (!date_.empty() && !looksLikeDate(date_)) {
      return fail("--date must be YYYY-MM-DD, not " + pipeline::quote(date_));
    }
    print(manualPage(describeProgram(), date_.empty() ? todaysDate() : date_));
    return Status::Done;
  }

 private:
  std::string date_;
};

}  // namespace

CommandInfo manualCommand() { return {"manual", "Print the man page", std::make_unique<Manual>()}; }

}  // namespace fxdb::cli
