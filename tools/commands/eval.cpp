#include <algorithm>

#include "pipeline/base/files.h"
#include "pipeline/base/utf8.h"
#include "pipeline/diagnostics/render.h"
#include "pipeline/driver/evaluator.h"
#include "pipeline/json/encoding.h"
#include "tools/cli/output.h"
#include "tools/cli/value_json.h"

namespace fxdb::cli {
namespace {

using pipeline::Evaluation;
using pipeline::JsonDocument;
using pipeline::SourceFile;

/// `firstLine` is where the program's text starts in its file.
std::optional<std::string> describeFailure(const Evaluation& evaluation, const SourceFile& file,
                                           std::uint32_t firstLine) {
  const auto at = [&](std::uint32_t line, std::uint32_t column, const std::string& message) {
    return concat(file.path(), ":", std::to_string(firstLine + line - 1), ":",
                  std::to_string(column), ": ", message);
  };
  const auto error =
      std::ranges::find(evaluation.diagnostics, Severity::Error, &Diagnostic::severity);
  if (error != evaluation.diagnostics.end()) {
    return at(error->location.line, error->location.column, error->message);
  }
  const std::optional<ScriptError> failure =
      evaluation.machine ? evaluation.machine->lastError() : std::nullopt;
  return failure ? std::optional(at(failure->line, failure->column, failure->message))
                 : std::nullopt;
}

void printResult(Evaluation& evaluation, const std::optional<std::string>& failure) {
  JsonWriter json(JsonWriter::Style::Compact);
  json.beginObject();
  if (failure) {
    json.key("error").string(*failure);
  } else if (evaluation.machine) {
    Machine& machine = *evaluation.machine;
    writeValue(
        machine, evaluation.value, [&](Value value) { return machine.describe(value); },
        json.key("value"));
  }
  print(json.endObject().text() + "\n");
}

/// One statement a line, so that a line number is a statement's number.
std::string toProgram(const std::vector<std::string>& statements) {
  std::string program = "[";
  for (const std::string& statement : statements) {
    JsonWriter quoted(JsonWriter::Style::Compact);
    program += concat(&statement == statements.data() ? "" : ",\n ",
                      statement.starts_with('[') ? statement : quoted.string(statement).text());
  }
  return program + "]";
}

class Eval : public Command {
 public:
  void declare(Arguments& arguments) override {
    arguments.add("STATEMENT", statements_, "One statement each; a block is a JSON array");
    arguments.add("--batch", batch_,
                  R"(A file with one {"program": ...} a line; prints one JSON result a line)");
    arguments.add("--seed", options_.seed, "Seeds random, chance and sample");
    arguments.exclusive("--batch", "STATEMENT");
    arguments.format(format_);
    arguments.example("fxdb eval '$hp = 91' 'return $hp / 2'");
  }

  Status run() override {
    if (statements_.empty() && batch_.empty()) {
      return fail("give some statements, or --batch; see 'fxdb eval --help'");
    }
    return batch_.empty() ? runStatements() : runBatch();
  }

 private:
  Status runStatements() const {
    const SourceFile file("<statements>", "<statements>",
                          pipeline::toValidUtf8(toProgram(statements_)));
    Evaluation evaluation = evaluate(file, false);
    const std::optional<std::string> failure = describeFailure(evaluation, file, 1);
    printNotice(pipeline::renderText(evaluation.diagnostics, noticePalette().enabled));
    if (format_ == "json") {
      printResult(evaluation, failure);
    } else if (evaluation.machine && failure) {
      fail(*failure);
    } else if (evaluation.machine) {
      print(printableLines(evaluation.machine->describe(evaluation.value)) + "\n");
    }
    return failure ? Status::No : Status::Done;
  }

  Status runBatch() const {
    Result<std::string> bytes = pipeline::readFile(batch_);
    if (!bytes) {
      return fail(bytes.error());
    }
    pipeline::SourceFiles files;
    pipeline::Report report;
    const SourceFile* whole =
        pipeline::addDecoded(files, batch_, batch_, std::move(*bytes), report);
    printNotice(pipeline::renderText(report.diagnostics(), noticePalette().enabled));
    std::string_view rest = whole == nullptr ? "" : whole->text();
    for (std::uint32_t number = 1; !rest.empty(); ++number) {
      const std::string_view line = rest.substr(0, rest.find('\n'));
      rest.remove_prefix(std::min(line.size() + 1, rest.size()));
      if (line.find_first_not_of(" \t\r") != std::string_view::npos) {
        const SourceFile file(batch_, batch_, std::string(line));
        Evaluation evaluation = evaluate(file, true);
        printResult(evaluation, describeFailure(evaluation, file, number));
      }
    }
    return whole == nullptr ? Status::CouldNotRun : Status::Done;
  }

  Evaluation evaluate(const SourceFile& file, bool isWrapped) const {
    pipeline::Report report;
    const std::unique_ptr<JsonDocument> document = JsonDocument::parse(file, report);
    if (document == nullptr) {
      return {report.diagnostics()};
    }
    const pipeline::Json* program =
        isWrapped ? document->root().find("program") : &document->root();
    if (program == nullptr) {
      report.add(pipeline::Code::MissingField, document->root().span(file),
                 "each line needs an object with the key 'program'");
      return {report.diagnostics()};
    }
    static const pipeline::Evaluator evaluator;
    return evaluator.evaluate(*document, *program, options_);
  }

  std::vector<std::string> statements_;
  std::string batch_;
  std::string format_;
  MachineOptions options_;
};

}  // namespace

CommandInfo evalCommand() {
  return {"eval", "Run fxlang with the standard library alone", std::make_unique<Eval>()};
}

}  // namespace fxdb::cli
