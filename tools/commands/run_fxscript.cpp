#include <algorithm>
#include <array>
#include <charconv>
#include <cmath>
#include <stdexcept>

#include "fxdb/fxscript.h"
#include "pipeline/base/utf8.h"
#include "pipeline/diagnostics/suggest.h"
#include "tools/cli/output.h"
#include "tools/commands/run_request.h"

namespace fxdb::cli {
namespace {

using fxscript::Argument;
using pipeline::quote;

/// Of the calls that are kept to be shown.
constexpr std::size_t kMaxRecordedBytes = std::size_t{16} << 20U;
/// The most that a script can declare, which a forged pack may exceed.
constexpr std::int64_t kMaxShownCells = std::int64_t{1} << 20U;

std::string spell(const Argument& argument) {
  if (argument.type == Argument::Type::String) {
    return concat("\"", argument.text, "\"");
  }
  if (argument.type != Argument::Type::Float) {
    return std::to_string(argument.integer);
  }
  return describeFloat(argument.floating);
}

void writeArgument(const Argument& argument, JsonWriter& json) {
  if (argument.type == Argument::Type::String) {
    json.string(argument.text);
  } else if (std::isfinite(argument.floating)) {
    json.raw(spell(argument));
  } else {
    json.string(spell(argument));
  }
}

std::vector<std::string_view> keysOf(Field map) {
  std::vector<std::string_view> keys;
  keys.reserve(map.size());
  for (std::size_t index = 0; index < map.size(); ++index) {
    keys.push_back(map.keyAt(index).text().value_or(""));
  }
  return keys;
}

std::string describeUnknown(std::string_view what, std::string_view name, Field known) {
  const std::string help = pipeline::Suggester(name).considerAll(keysOf(known)).help();
  return concat("the script has no ", what, " ", quote(name), help.empty() ? "" : "; ", help);
}

std::optional<std::int64_t> parseInteger(std::string_view text) {
  std::int64_t number = 0;
  const char* end = std::to_address(text.end());
  const auto read = std::from_chars(std::to_address(text.begin()), end, number);
  return read.ec == std::errc() && read.ptr == end ? std::optional(number) : std::nullopt;
}

/// A host whose commands only record their arguments.
class ScriptRun {
 public:
  explicit ScriptRun(const RunRequest& request) : request_(request), script_(request.entry) {}

  Status run() {
    for (const std::string& setting : request_.settings) {
      if (const std::optional<Error> error = apply(setting)) {
        return fail(error->message);
      }
    }
    const std::optional<std::int64_t> start =
        request_.start.empty() ? 0 : script_["labels"][request_.start].integer();
    if (!start) {
      return fail(describeUnknown("label", request_.start, script_["labels"]));
    }
    Result<fxscript::Runner> runner = fxscript::Runner::create(request_.pack, environment());
    if (!runner) {
      return fail(runner.error());
    }
    const std::optional<ScriptError> error = runner->run(script_, memory_, *start);
    if (request_.asJson) {
      printJson([&](JsonWriter& json) { write(error, json); });
    } else {
      printText();
    }
    return error ? fail(error->describe(), Status::No) : Status::Done;
  }

 private:
  struct RecordedCall {
    std::string_view name;
    std::vector<Argument> arguments;
  };

  struct Variable {
    std::string_view name;
    bool isArray;
    std::vector<std::int64_t> cells;
  };

  std::optional<Error> apply(std::string_view setting) {
    const std::size_t equals = setting.find('=');
    const std::optional<std::int64_t> value = parseInteger(setting.substr(equals + 1));
    if (equals == std::string_view::npos || !value) {
      return Error{"--set needs NAME=INTEGER, not " + quote(setting)};
    }
    const std::string_view name = setting.substr(0, equals);
    const std::optional<std::int64_t> address = fxscript::addressOf(script_, name);
    if (!address || !memory_.set(*address, *value)) {
      return Error{describeUnknown("variable", name, script_["addresses"])};
    }
    return std::nullopt;
  }

  fxscript::Environment environment() {
    fxscript::Environment offered;
    for (const Entry script : request_.pack.entries("script")) {
      const Field used = script["commands"];
      for (std::size_t index = 0; index < used.size(); ++index) {
        offered.commands.emplace(used.at(index).text().value_or(""),
                                 [this](const fxscript::Command& command, fxscript::Memory&) {
                                   record(command);
                                   return fxscript::Jump();
                                 });
      }
    }
    return offered;
  }

  void record(const fxscript::Command& command) {
    recordedBytes_ += sizeof(RecordedCall) + command.name.size();
    for (const Argument& argument : command.arguments) {
      recordedBytes_ += sizeof(Argument) + argument.text.size();
    }
    if (recordedBytes_ > kMaxRecordedBytes) {
      throw std::length_error("the script has run more commands than can be shown");
    }
    calls_.push_back({command.name, {command.arguments.begin(), command.arguments.end()}});
  }

  std::vector<Variable> variables() const {
    std::map<std::string_view, std::int64_t> sizes;
    for (const std::string_view name : keysOf(script_["sizes"])) {
      sizes[name] = script_["sizes"][name].integer().value_or(1);
    }
    std::vector<Variable> found;
    std::int64_t room = kMaxShownCells;
    for (const std::string_view name : keysOf(script_["addresses"])) {
      const std::int64_t address = std::clamp<std::int64_t>(
          script_["addresses"].at(found.size()).integer().value_or(0), -1, UINT32_MAX);
      const bool isArray = sizes.contains(name);
      const std::int64_t size = isArray ? std::clamp<std::int64_t>(sizes[name], 0, room) : 1;
      room -= isArray ? size : 0;
      found.push_back({name, isArray, {}});
      for (std::int64_t offset = 0; offset < size; ++offset) {
        found.back().cells.push_back(memory_.get(address + offset).value_or(0));
      }
    }
    return found;
  }

  void write(const std::optional<ScriptError>& error, JsonWriter& json) const {
    if (error) {
      json.key("error").string(error->describe());
    } else {
      json.key("value").null();
    }
    json.key("calls").beginArray();
    for (const RecordedCall& call : calls_) {
      json.beginObject().key("name").string(call.name).key("args").beginArray();
      for (const Argument& argument : call.arguments) {
        writeArgument(argument, json);
      }
      json.endArray().endObject();
    }
    json.endArray().key("variables").beginObject();
    for (const Variable& variable : variables()) {
      json.key(variable.name);
      if (!variable.isArray) {
        json.integer(variable.cells[0]);
        continue;
      }
      json.beginArray(true);
      for (const std::int64_t cell : variable.cells) {
        json.integer(cell);
      }
      json.endArray();
    }
    json.endObject();
  }

  void printText() const {
    for (const RecordedCall& call : calls_) {
      std::string line = concat("call ", call.name, call.arguments.empty() ? "" : ":");
      for (const Argument& argument : call.arguments) {
        line += " " + spell(argument);
      }
      print(pipeline::printable(line) + "\n");
    }
    for (const Variable& variable : variables()) {
      std::string line = concat(variable.name, " =");
      for (const std::int64_t cell : variable.cells) {
        line += " " + std::to_string(cell);
      }
      print(pipeline::printable(line) + "\n");
    }
  }

  const RunRequest& request_;
  Entry script_;
  fxscript::Memory memory_;
  std::vector<RecordedCall> calls_;
  std::size_t recordedBytes_ = 0;
};

}  // namespace

Status runFxscript(const RunRequest& request) { return ScriptRun(request).run(); }

}  // namespace fxdb::cli
