#include <algorithm>

#include "pipeline/base/utf8.h"
#include "pipeline/inspect/value_json.h"
#include "pipeline/packed/packed.h"
#include "tools/cli/output.h"
#include "tools/cli/project_defaults.h"
#include "tools/commands/run_request.h"
#include "tools/mock_hosts/choose_callback.h"
#include "tools/mock_hosts/mock_host.h"

namespace fxdb::cli {
namespace {

using mock::MockHost;
using pipeline::quote;

void writeResult(MockHost& host, Value result, JsonWriter& json) {
  const auto write = [&](Value value) {
    pipeline::writeValue(
        host.machine(), value, [&](Value named) { return host.describe(named); }, json);
  };
  if (const std::optional<ScriptError> error = host.error()) {
    json.key("error").string(error->describe());
  } else {
    json.key("value");
    write(result);
  }
  json.key("calls").beginArray();
  for (const MockHost::RecordedCall& call : host.calls()) {
    json.beginObject().key("name").string(call.name).key("args").beginArray();
    std::ranges::for_each(call.arguments, write);
    json.endArray().endObject();
  }
  json.endArray().key("variables").beginObject();
  for (const auto& [name, value] : host.variables()) {
    json.key(name);
    write(value);
  }
  json.endObject();
}

void printResult(MockHost& host, Value result) {
  for (const MockHost::RecordedCall& call : host.calls()) {
    std::string line = concat("call ", call.name, call.arguments.empty() ? "" : ":");
    for (const Value argument : call.arguments) {
      line += " " + host.describe(argument);
    }
    print(pipeline::printable(line) + "\n");
  }
  for (const auto& [name, value] : host.variables()) {
    if (host.wasChanged(name)) {
      print(pipeline::printable(concat("set $", name, " = ", host.describe(value))) + "\n");
    }
  }
  if (!host.error()) {
    print(pipeline::printable(host.describe(result)) + "\n");
  }
}

Status runOtherLanguage(const RunRequest& request) {
  const std::string_view kind = request.entry.kind();
  if (kind == "rule") {
    return runRule(request);
  }
  if (kind == "script") {
    return runFxscript(request);
  }
  return kind == "spell"
             ? runSpell(request)
             : fail(concat("an entry of the kind ", quote(kind), " runs only as part of a spell"));
}

class Run : public Command {
 public:
  void declare(Arguments& arguments) override {
    declarePack(arguments, path_);
    arguments.add("ENTRY", name_, "As KIND:ID (required)");
    arguments.add("--event KEY", key_,
                  "The callback's key (default: the entry's only one), or an FXScript label");
    arguments.add("--field FIELD", field_,
                  "The effect that has it, such as condition (default: the first that does)");
    arguments.add("--set NAME=VALUE", settings_,
                  "NAME=VALUE, for a variable, a member or a function's result");
    arguments.add("--seed", seed_, "Seeds random, chance and sample");
    arguments.format(format_);
    arguments.example(
        "fxdb run game.fxdb move:undertow --set target.hp=91 --set has_volatile=false");
  }

  Status run() override {
    if (!choosePackBefore(path_, name_, "ENTRY")) {
      return Status::CouldNotRun;
    }
    const std::optional<Pack> pack = openPackToShow(path_);
    if (!pack) {
      return Status::CouldNotRun;
    }
    const Result<Entry> entry = pipeline::findEntry(*pack, name_);
    if (entry && pipeline::isLanguageKind(*pack, entry->kind())) {
      return runOtherLanguage({*pack, *entry, settings_, key_, seed_, format_ == "json"});
    }
    const Result<mock::NamedCallback> chosen =
        entry ? mock::chooseCallback(*entry, key_, field_, "--event") : Error{entry.error()};
    if (!chosen) {
      return fail(concat(path_, ": ", chosen.error()));
    }
    const Result<std::unique_ptr<MockHost>> host =
        MockHost::create(*pack, settings_, {.seed = seed_});
    if (!host) {
      return fail(host.error());
    }
    return play(**host, *chosen);
  }

 private:
  Status play(MockHost& host, const mock::NamedCallback& chosen) const {
    const Value result = host.run(chosen.effect, *chosen.callback);
    if (format_ == "json") {
      printJson([&](JsonWriter& json) { writeResult(host, result, json); });
    } else {
      printResult(host, result);
    }
    for (const std::string& name : host.unusedSettings()) {
      printNotice(concat("fxdb: note: the script did not read ", quote(name), "\n"));
    }
    const std::optional<ScriptError> error = host.error();
    return error ? fail(error->describe(), Status::No) : Status::Done;
  }

  std::string path_;
  std::string name_;
  std::string key_;
  std::string field_;
  std::string format_;
  std::vector<std::string> settings_;
  std::uint64_t seed_ = 0;
};

}  // namespace

CommandInfo runCommand() {
  return {"run", "Try one callback against values that you give, with no game",
          std::make_unique<Run>()};
}

}  // namespace fxdb::cli
