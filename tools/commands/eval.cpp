#include "fxdb/eval.h"

#include "pipeline/base/files.h"
#include "pipeline/diagnostics/render.h"
#include "pipeline/driver/evaluator.h"
#include "pipeline/json/encoding.h"
#include "tools/cli/output.h"

namespace fxdb::cli {
namespace {

std::string describeFailure(const ScriptError& error) {
  return concat(error.file, ":", std::to_string(error.line), ":", std::to_string(error.column),
                ": ", error.message);
}

void printEvaluation(const Evaluation& evaluation) {
  JsonWriter json(JsonWriter::Style::Compact);
  json.beginObject();
  if (evaluation.error) {
    json.key("error").string(describeFailure(*evaluation.error));
  } else {
    json.key("value").raw(evaluation.value);
  }
  print(json.endObject().text() + "\n");
}

class Eval : public Command {
 public:
  void declare(Arguments& arguments) override {
    arguments.add("STATEMENT", statements_, "One statement each; a block is a JSON array");
    arguments.add("--batch FILE", batch_,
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
    const bool asJson = format_ == "json";
    const Result<Evaluation> evaluation =
        evaluate(statements_, {.machine = options_, .json = asJson});
    if (!evaluation) {
      return fail(evaluation.error());
    }
    printNotice(pipeline::renderText(evaluation->diagnostics, noticePalette().enabled));
    if (asJson) {
      printEvaluation(*evaluation);
    } else if (!evaluation->error) {
      print(printableLines(evaluation->value) + "\n");
    } else if (pipeline::countErrors(evaluation->diagnostics) == 0) {
      fail(describeFailure(*evaluation->error));
    }
    return evaluation->error ? Status::No : Status::Done;
  }

  Status runBatch() const {
    Result<std::string> bytes = pipeline::readFile(batch_);
    if (!bytes) {
      return fail(bytes.error());
    }
    pipeline::SourceFiles files;
    pipeline::Report report;
    const pipeline::SourceFile* batch =
        pipeline::addDecoded(files, batch_, batch_, std::move(*bytes), report);
    printNotice(pipeline::renderText(report.diagnostics(), noticePalette().enabled));
    if (batch == nullptr) {
      return Status::CouldNotRun;
    }
    pipeline::evaluateBatch(*batch, {.machine = options_, .json = true}, printEvaluation);
    return Status::Done;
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
