#include <fmt/format.h>

#include "tools/cli/output.h"
#include "tools/cli/usage.h"

namespace fxdb::cli {
namespace {

enum class Offer : std::uint8_t { Nothing, Words, Files, Folders };

Offer offerFor(const Parameter& parameter) {
  if (!parameter.words.empty()) {
    return Offer::Words;
  }
  for (const std::string_view placeholder : {"FILE", "PACK", "ROOT", "OLD", "NEW"}) {
    if (parameter.placeholder == placeholder) {
      return Offer::Files;
    }
  }
  return parameter.placeholder == "FOLDER" ? Offer::Folders : Offer::Nothing;
}

std::string withBackslashes(std::string_view text, std::string_view special) {
  std::string escaped;
  for (const char character : text) {
    escaped += special.find(character) == std::string_view::npos ? "" : "\\";
    escaped += character;
  }
  return escaped;
}

// Bash

constexpr std::string_view kBashDriver = R"sh(
_fxdb() {
  # Bash also splits at = and :, so the pieces of such a word are joined again.
  local line=$COMP_LINE word words=()
  for word in "${COMP_WORDS[@]:0:COMP_CWORD+1}"; do
    if [[ $line == [[:space:]]* || ${#words[@]} == 0 ]]; then
      words+=("$word")
    else
      words[${#words[@]} - 1]+=$word
    fi
    line=${line#*"$word"}
  done

  local command='' option='' position=0 offer=''
  for word in "${words[@]:1:${#words[@]}-2}"; do
    if [[ $option ]]; then
      option=''
    elif [[ $word == -* ]]; then
      _fxdb_offer "$command $word" && option=$word
    elif [[ $command ]]; then
      position=$((position + 1))
    else
      command=$word
    fi
  done

  offer=''
  word=${words[${#words[@]} - 1]}
  if [[ $option ]]; then
    _fxdb_offer "$command $option"
  elif [[ $word == --*=* ]]; then
    _fxdb_offer "$command ${word%%=*}"
  elif [[ $word == -* ]]; then
    _fxdb_offer "$command options"
  else
    _fxdb_offer "$command #$position"
  fi

  COMPREPLY=()
  case $offer in
    @files) compopt -o default ;;
    @folders) compopt -o dirnames ;;
    *) mapfile -t COMPREPLY < <(compgen -W "$offer" -- "$2") ;;
  esac
}

complete -F _fxdb fxdb
)sh";

std::string bashCase(const std::string& pattern, const Parameter& parameter) {
  const Offer offer = offerFor(parameter);
  std::string words = joinWords(parameter.words);
  if (offer == Offer::Files || offer == Offer::Folders) {
    words = offer == Offer::Files ? "@files" : "@folders";
  }
  return fmt::format("    {}) offer='{}' ;;\n", pattern, words);
}

std::string bashCases(const std::string& command, const Usage& usage) {
  std::string text;
  Parameter options;
  for (const Parameter& option : usage.options) {
    for (const std::string& spelling : option.spellings) {
      options.words.push_back(spelling);
      if (!option.placeholder.empty()) {
        text += bashCase(fmt::format("'{} {}'", command, spelling), option);
      }
    }
  }
  text += bashCase(fmt::format("'{} options'", command), options);
  for (std::size_t index = 0; index < usage.positionals.size(); ++index) {
    const Parameter& positional = usage.positionals[index];
    const std::string position = positional.repeats ? "*" : std::to_string(index);
    text += bashCase(fmt::format("'{} #'{}", command, position), positional);
  }
  return text;
}

std::string bashCompletions(const ProgramUsage& usage) {
  std::string text = R"(# Written by `fxdb completions bash`.

# Sets `offer` for a command's options, for an option's value or for a positional argument.
_fxdb_offer() {
  case $1 in
)";
  text += bashCases("", usage.program);
  for (const Usage& command : usage.commands) {
    text += bashCases(command.name, command);
  }
  return text.append("    *) return 1 ;;\n  esac\n}\n").append(kBashDriver);
}

// Zsh

/// One more word of a command that goes on over several lines.
std::string zshWord(std::string_view word) {
  return fmt::format(" \\\n        \"{}\"", withBackslashes(word, "\\\"$`"));
}

std::string zshValue(const Parameter& parameter) {
  const std::string start = ":" + parameter.placeholder + ":";
  switch (offerFor(parameter)) {
    case Offer::Words:
      return start + "(" + joinWords(parameter.words) + ")";
    case Offer::Files:
      return start + "_files";
    case Offer::Folders:
      return start + "_files -/";
    case Offer::Nothing:
      break;
  }
  return start + " ";
}

std::string zshOptions(const Usage& usage) {
  std::string text;
  for (const Parameter& option : usage.options) {
    const std::string rivals =
        joinWords({option.repeats ? "" : joinWords(option.spellings), joinWords(option.excludes)});
    for (const std::string& spelling : option.spellings) {
      std::string spec = fmt::format("({}){}{}", rivals, option.repeats ? "*" : "", spelling);
      const std::string help = "[" + withBackslashes(option.help, "\\[]:") + "]";
      if (option.placeholder.empty()) {
        spec += help;
      } else {
        spec += (spelling.starts_with("--") ? "=" : "+") + help + zshValue(option);
      }
      text += zshWord(spec);
    }
  }
  return text;
}

std::string zshCompletions(const ProgramUsage& usage) {
  std::string summaries;
  std::string cases;
  for (const Usage& command : usage.commands) {
    summaries += zshWord(command.name + ":" + command.summary);
    cases += fmt::format("    {})\n      _arguments -s -S :{}", command.name, zshOptions(command));
    for (const Parameter& positional : command.positionals) {
      cases += zshWord((positional.repeats ? "*" : "") + zshValue(positional));
    }
    cases += " ;;\n";
  }
  return fmt::format(R"sh(#compdef fxdb
# Written by `fxdb completions zsh`.

_fxdb_commands() {{
  local -a summaries=({})
  _describe command summaries
}}

_fxdb() {{
  if ((CURRENT == 2)); then
    _arguments :{} ':COMMAND:_fxdb_commands'
    return
  fi
  shift words
  ((CURRENT--))
  case $words[1] in
{}    *) return 1 ;;
  esac
}}

# The file is either loaded from fpath, as the body of _fxdb, or sourced.
if [[ $funcstack[1] == _fxdb ]]; then
  _fxdb "$@"
else
  compdef _fxdb fxdb
fi
)sh",
                     summaries, zshOptions(usage.program), cases);
}

// Fish

constexpr std::string_view kFishDriver = R"sh(# Written by `fxdb completions fish`.

function __fxdb_in --argument-names command
    set -l words (commandline -opc)
    test "$words[2]" = "$command"
end

# Counts the positional arguments so far. It is given the options that take a value.
function __fxdb_position
    set -l position 0
    set -l is_value false
    for word in (commandline -opc)[3..]
        if $is_value
            set is_value false
        else if contains -- $word $argv
            set is_value true
        else if not string match -q -- '-*' $word
            set position (math $position + 1)
        end
    end
    echo $position
end

complete -c fxdb -f
)sh";

std::string fishRule(const std::string& condition, const std::string& what,
                     const std::string& help) {
  return fmt::format("complete -c fxdb -n '{}'{} -d '{}'\n", condition, what,
                     withBackslashes(help, "\\'"));
}

std::string fishValue(const Parameter& parameter) {
  switch (offerFor(parameter)) {
    case Offer::Words:
      return " -f -a '" + joinWords(parameter.words) + "'";
    case Offer::Files:
      return " -F";
    case Offer::Folders:
      return " -f -a '(__fish_complete_directories)'";
    case Offer::Nothing:
      break;
  }
  return " -f";
}

std::string fishOptions(const std::string& condition, const Usage& usage) {
  std::string text;
  for (const Parameter& option : usage.options) {
    std::string what;
    for (const std::string& spelling : option.spellings) {
      what +=
          spelling.starts_with("--") ? " -l " + spelling.substr(2) : " -s " + spelling.substr(1);
    }
    what += option.placeholder.empty() ? "" : " -r" + fishValue(option);
    text += fishRule(condition, what, option.help);
  }
  return text;
}

std::string fishPositionals(const std::string& condition, const Usage& command) {
  std::string valued;
  for (const Parameter& option : command.options) {
    valued += option.placeholder.empty() ? "" : " " + joinWords(option.spellings);
  }
  std::string text;
  for (std::size_t index = 0; index < command.positionals.size(); ++index) {
    const Parameter& positional = command.positionals[index];
    text += fishRule(fmt::format("{}; and test (__fxdb_position{}) {} {}", condition, valued,
                                 positional.repeats ? "-ge" : "-eq", index),
                     fishValue(positional), positional.placeholder);
  }
  return text;
}

std::string fishCompletions(const ProgramUsage& usage) {
  std::string text = std::string(kFishDriver) + fishOptions("__fxdb_in", usage.program);
  for (const Usage& command : usage.commands) {
    const std::string condition = "__fxdb_in " + command.name;
    text += "\n" + fishRule("__fxdb_in", " -a " + command.name, command.summary);
    text += fishOptions(condition, command) + fishPositionals(condition, command);
  }
  return text;
}

class Completions : public Command {
 public:
  void declare(Arguments& arguments) override {
    arguments.choice("SHELL", shell_, {"bash", "zsh", "fish"}, "The shell",
                     Arguments::Need::Required);
    arguments.example("source <(fxdb completions bash)");
  }

  Status run() override {
    const ProgramUsage usage = describeProgram();
    if (shell_ == "bash") {
      print(bashCompletions(usage));
    } else {
      print(shell_ == "zsh" ? zshCompletions(usage) : fishCompletions(usage));
    }
    return Status::Done;
  }

 private:
  std::string shell_;
};

}  // namespace

CommandInfo completionsCommand() {
  return {"completions", "Print a script that completes fxdb's arguments in a shell",
          std::make_unique<Completions>()};
}

}  // namespace fxdb::cli
