#include "pipeline/driver/evaluator.h"

#include <algorithm>

#include "fxdb/host.h"
#include "pipeline/api/load_api.h"
#include "pipeline/base/utf8.h"
#include "pipeline/content/content_reader.h"
#include "pipeline/content/field_reader.h"
#include "pipeline/driver/scripts.h"
#include "pipeline/inspect/value_json.h"
#include "pipeline/writer/pack_writer.h"

namespace fxdb::pipeline {
namespace {

JsonMember under(std::string_view key, const Json& value) {
  return {{JsonType::String, value.offset(), key.data(), key.size()}, value};
}

Json objectOf(const JsonMember& member) {
  return {JsonType::Object, member.value.offset(), &member, 1};
}

/// One statement a line, so that a line number is a statement's number.
std::string toProgram(const std::vector<std::string>& statements) {
  std::string program = "[";
  for (const std::string& statement : statements) {
    JsonWriter quoted(JsonWriter::Style::Compact);
    program += concat(&statement == statements.data() ? "" : ",\n ",
                      statement.starts_with('[') ? statement : quoted.string(statement).text());
  }
  return toValidUtf8(program + "]");
}

std::string valueAsJson(Machine& machine, Value value) {
  JsonWriter json(JsonWriter::Style::Compact);
  const auto describe = [&](Value named) { return machine.describe(named); };
  writeValue(machine, value, describe, json);
  return json.text();
}

/// An evaluation that has not run yet, and has failed if the report has an error.
Evaluation startEvaluation(Report& report, const SourceFile& file) {
  Evaluation evaluation{report.diagnostics()};
  for (Diagnostic& diagnostic : evaluation.diagnostics) {
    // The entry and its callback are made up here, and mean nothing to the program's author.
    diagnostic.entry.clear();
    diagnostic.callback.clear();
    if (diagnostic.severity == Severity::Error && !evaluation.error) {
      evaluation.error = ScriptError{.file = file.path(),
                                     .line = diagnostic.location.line,
                                     .column = diagnostic.location.column,
                                     .message = diagnostic.message};
    }
  }
  return evaluation;
}

/// Runs lone programs with the standard library, each by way of a pack of its own.
class Evaluator {
 public:
  explicit Evaluator(const EvalOptions& options) : options_(options) {
    Report report;
    api_ = loadBuiltInApi("eval.json", files_, report);
    respellings_ = Respellings(*api_, report);
  }

  /// The program is the file's value, or what that has under `program` if it is wrapped.
  Evaluation evaluate(const SourceFile& file, bool isWrapped) const {
    Report report;
    const std::unique_ptr<JsonDocument> document = JsonDocument::parse(file, report);
    if (document == nullptr) {
      return startEvaluation(report, file);
    }
    const Json* program = isWrapped ? document->root().find("program") : &document->root();
    if (program == nullptr) {
      report.add(Code::MissingField, document->root().span(file),
                 "each line needs an object with the key 'program'");
      return startEvaluation(report, file);
    }
    return compileAndRun(file, *document, *program);
  }

 private:
  Evaluation compileAndRun(const SourceFile& file, JsonDocument& document,
                           const Json& program) const {
    Report report;
    Content content(*api_);
    readDefaults(content, report);
    content.respellings = respellings_;
    const JsonMember body = under("program", program);
    const JsonMember callback = under("on_evaluate", objectOf(body));
    const JsonMember effect = under("effect", objectOf(callback));
    readEntry(content, 0, under("main", objectOf(effect)), document, 0, report);
    prepareScripts(content, report);
    compileScripts(content, report);

    Evaluation evaluation = startEvaluation(report, file);
    if (!evaluation.error) {
      run(*Pack::fromBytes(serialisePack(content, {}, false), Trust::Trusted), file, evaluation);
    }
    return evaluation;
  }

  void run(const Pack& pack, const SourceFile& file, Evaluation& evaluation) const {
    Machine machine = *Machine::create(pack, Host(), options_.machine);
    const std::optional<Event> event = pack.event("Evaluate");
    const std::optional<Effect> main = pack.entries("program").front()["effect"].effect();
    Value value;
    if (event && main) {
      value = machine.run(*event, {*main, machine.createState()}).value;
    }
    if (const std::optional<ScriptError>& error = machine.lastError()) {
      evaluation.error = ScriptError{.file = file.path(),
                                     .line = error->line,
                                     .column = error->column,
                                     .message = error->message};
    } else {
      evaluation.value = options_.json ? valueAsJson(machine, value) : machine.describe(value);
    }
  }

  EvalOptions options_;
  SourceFiles files_;
  std::unique_ptr<Api> api_;
  Respellings respellings_;
};

}  // namespace

void evaluateBatch(const SourceFile& batch, const EvalOptions& options,
                   const std::function<void(const Evaluation&)>& receive) {
  const Evaluator evaluator(options);
  std::string_view rest = batch.text();
  for (std::uint32_t linesBefore = 0; !rest.empty(); ++linesBefore) {
    const std::string_view line = rest.substr(0, rest.find('\n'));
    rest.remove_prefix(std::min(line.size() + 1, rest.size()));
    if (line.find_first_not_of(" \t\r") == std::string_view::npos) {
      continue;
    }
    const SourceFile file(batch.path(), batch.path(), std::string(line));
    Evaluation evaluation = evaluator.evaluate(file, true);
    if (evaluation.error) {
      evaluation.error->line += linesBefore;
    }
    receive(evaluation);
  }
}

}  // namespace fxdb::pipeline

namespace fxdb {

Result<Evaluation> evaluate(const std::vector<std::string>& statements,
                            const EvalOptions& options) {
  if (statements.empty()) {
    return Error{"there is no statement to evaluate"};
  }
  const pipeline::SourceFile file("<statements>", "<statements>", pipeline::toProgram(statements));
  return pipeline::Evaluator(options).evaluate(file, false);
}

}  // namespace fxdb
