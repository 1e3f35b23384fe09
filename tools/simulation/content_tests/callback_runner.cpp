#include "pipeline/base/utf8.h"
#include "pipeline/diagnostics/suggest.h"
#include "pipeline/packed/packed.h"
#include "tools/mock_hosts/choose_callback.h"
#include "tools/mock_hosts/mock_host.h"
#include "tools/simulation/content_tests/expectations.h"
#include "tools/simulation/content_tests/test_runners.h"

namespace fxdb::content_tests {

using pipeline::concat;
using pipeline::quote;

namespace {

/// As `fxdb run --set` takes it.
std::string spellSetting(const Input& value) {
  const pipeline::Json& json = *value.json();
  if (json.isObject()) {
    value.fail("a value cannot be an object: set its members, as in 'target.hp'");
  }
  if (json.isArray()) {
    std::string items;
    for (const Input& item : value.items()) {
      items += concat(items.empty() ? "" : ", ", spellSetting(item));
    }
    return concat("[", items, "]");
  }
  if (json.isBoolean()) {
    return json.isTrue() ? "true" : "false";
  }
  return json.isNull() ? "undefined" : std::string(json.text());
}

bool matchesCall(std::string_view pattern, std::string_view call) {
  return pattern == call || pattern == call.substr(0, call.find(':'));
}

mock::NamedCallback findTestedCallback(const Pack& pack, const Input& test) {
  const Input name = test.require("callback");
  const Result<Entry> entry = pipeline::findEntry(pack, name.text());
  if (!entry) {
    name.fail(entry.error());
  }
  if (pipeline::isLanguageKind(pack, entry->kind())) {
    name.fail("only a callback in fxlang can be tested");
  }
  const std::string event = test["event"].optionalText().value_or("");
  const std::string field = test["field"].optionalText().value_or("");
  const Result<mock::NamedCallback> chosen = mock::chooseCallback(*entry, event, field, "'event'");
  if (!chosen) {
    (test["event"] ? test["event"] : name).fail(chosen.error());
  }
  return *chosen;
}

std::vector<std::string> describeCalls(mock::MockHost& host) {
  std::vector<std::string> calls;
  for (const mock::MockHost::RecordedCall& call : host.calls()) {
    std::string& line = calls.emplace_back(concat(call.name, call.arguments.empty() ? "" : ":"));
    for (const Value argument : call.arguments) {
      line += " " + host.describe(argument);
    }
  }
  return calls;
}

/// False if the callback did not end as the test expects.
bool expectEnding(mock::MockHost& host, const Input& test, std::vector<Failure>& failures) {
  const Input wanted = test["expect"]["error"];
  const std::optional<ScriptError>& error = host.error();
  if (error && (!wanted || error->describe().find(wanted.text()) == std::string::npos)) {
    failures.push_back({test.place(), "the script failed: " + error->describe()});
  } else if (wanted && !error) {
    failures.push_back({wanted.place(), "the script did not fail", wanted.text(), "no error"});
  }
  return failures.empty();
}

void expectOutcome(mock::MockHost& host, Value result, const Input& expect,
                   std::vector<Failure>& failures) {
  constexpr LineSyntax kCalls{':', matchesCall};
  const std::vector<std::string> calls = describeCalls(host);
  const std::map<std::string, Value> variables = host.variables();
  const auto read = [&](Value value) {
    return toFound(detail::MachineAccess::vm(host.machine()), value,
                   [&](Value each) { return Found::word(host.describe(each)); });
  };
  for (const Input& each : expect.members()) {
    if (each.key() == "calls") {
      expectInOrder(each, calls, kCalls, failures);
    } else if (each.key() == "no_calls") {
      expectAbsent(each, calls, kCalls, failures);
    } else if (each.key() == "result") {
      expectValue(each, read(result), failures);
    } else if (each.key() != "error") {
      const std::string name(each.key().substr(1));
      if (!variables.contains(name)) {
        pipeline::Suggester suggester(name);
        suggester.considerAll(variables,
                              [](const auto& known) { return std::string_view(known.first); });
        each.fail(withHelp(concat(quote(each.key()), " was neither set nor written"),
                           suggester.help("$")));
      }
      expectValue(each, read(variables.at(name)), failures);
    }
  }
}

}  // namespace

void runCallbackTest(const Pack& pack, const Test& test, TestRun& run) {
  const Input& input = test.input;
  const mock::NamedCallback chosen = findTestedCallback(pack, input);
  std::vector<std::string> settings;
  for (const Input& each : input["set"].members()) {
    settings.push_back(concat(each.key(), "=", spellSetting(each)));
  }
  const Result<std::unique_ptr<mock::MockHost>> created = mock::MockHost::create(
      pack, settings, {.seed = input["seed"].number<std::uint64_t>().value_or(0)});
  if (!created) {
    input.fail(created.error());
  }
  mock::MockHost& host = **created;
  const Value result = host.run(chosen.effect, *chosen.callback);
  for (const std::string& call : describeCalls(host)) {
    run.story += pipeline::printable("call " + call) + "\n";
  }
  if (expectEnding(host, input, run.failures)) {
    for (const std::string& name : host.unusedSettings()) {
      run.failures.push_back({input["set"].place(), "the script did not read " + quote(name)});
    }
    expectOutcome(host, result, input["expect"], run.failures);
  }
  const detail::PackData& data = detail::PackAccess::data(pack);
  run.reach.addCallback(data, *chosen.callback);
  // The battle API has an engine to be tested against.
  if (pack.apiName() != "battle") {
    run.reach.addEvent(data, *chosen.callback);
    for (const mock::MockHost::RecordedCall& call : host.calls()) {
      run.reach.functions.insert(call.name);
    }
  }
}

}  // namespace fxdb::content_tests
