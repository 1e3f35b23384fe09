#include <cmath>
#include <map>

#include "fxdb/rules.h"
#include "pipeline/base/common.h"
#include "pipeline/base/decimals.h"
#include "pipeline/base/utf8.h"
#include "tools/cli/output.h"
#include "tools/commands/run_request.h"

namespace fxdb::cli {
namespace {

using pipeline::quote;

/// Has what `--set` gave, and lets a rule create any other name.
class GivenVariables : public RuleVariables {
 public:
  struct Variable {
    double value = 0;
    bool wasRead = false;
    bool wasWritten = false;
  };

  /// False if it is not NAME=NUMBER.
  bool give(std::string_view setting) {
    setting.remove_prefix(setting.starts_with('$') ? 1 : 0);
    const std::size_t equals = setting.find('=');
    if (equals == 0 || equals == std::string_view::npos) {
      return false;
    }
    const std::optional<double> value = pipeline::parseDecimal(setting.substr(equals + 1));
    variables_[std::string(setting.substr(0, equals))].value = value.value_or(0);
    return value.has_value();
  }

  std::optional<double> read(std::string_view name) override {
    if (!has(name)) {
      missing_ = name;
      return std::nullopt;
    }
    return variables_.find(name)->second.value;
  }

  bool write(std::string_view name, double value) override {
    Variable& variable = variables_[std::string(name)];
    variable.value = value;
    variable.wasWritten = true;
    return true;
  }

  bool has(std::string_view name) override {
    const auto found = variables_.find(name);
    if (found != variables_.end()) {
      found->second.wasRead = true;
    }
    return found != variables_.end();
  }

  const auto& all() const { return variables_; }
  /// The name whose read stopped the rule, if one did.
  const std::string& missing() const { return missing_; }

 private:
  std::map<std::string, Variable, std::less<>> variables_;
  std::string missing_;
};

void writeResult(const GivenVariables& variables, const std::optional<ScriptError>& error,
                 JsonWriter& json) {
  if (error) {
    json.key("error").string(error->describe());
  } else {
    json.key("value").null();
  }
  json.key("calls").beginArray().endArray();
  json.key("variables").beginObject();
  for (const auto& [name, variable] : variables.all()) {
    json.key(name);
    // JSON has no number for an infinity or NaN.
    if (std::isfinite(variable.value)) {
      json.raw(describeFloat(variable.value));
    } else {
      json.string(describeFloat(variable.value));
    }
  }
  json.endObject();
}

void printResult(const GivenVariables& variables, bool hasFailed) {
  for (const auto& [name, variable] : variables.all()) {
    if (variable.wasWritten) {
      print(pipeline::printable(concat("set $", name, " = ", describeFloat(variable.value))) +
            "\n");
    }
  }
  if (!hasFailed) {
    print("undefined\n");
  }
}

void noteUnusedSettings(const GivenVariables& variables) {
  for (const auto& [name, variable] : variables.all()) {
    if (!variable.wasRead && !variable.wasWritten) {
      printNotice(concat("fxdb: note: the script did not read ", quote(name), "\n"));
    }
  }
}

}  // namespace

Status runRule(const RunRequest& request) {
  if (!request.start.empty()) {
    return fail("a rule has one place to start, so it takes no --event");
  }
  GivenVariables variables;
  for (const std::string& setting : request.settings) {
    if (!variables.give(setting)) {
      return fail(concat("--set needs NAME=NUMBER for a rule, not ", quote(setting)));
    }
  }
  Result<Rules> rules = Rules::create(request.pack, {.seed = request.seed});
  if (!rules) {
    return fail(rules.error());
  }
  std::optional<ScriptError> error = rules->run(request.entry.id(), variables);
  if (error && !variables.missing().empty()) {
    error->message += concat(": give it with --set ", variables.missing(), "=VALUE");
  }
  if (request.asJson) {
    printJson([&](JsonWriter& json) { writeResult(variables, error, json); });
  } else {
    printResult(variables, error.has_value());
  }
  noteUnusedSettings(variables);
  return error ? fail(error->describe(), Status::No) : Status::Done;
}

}  // namespace fxdb::cli
