#include "tests/support/scripts.h"

#include "pipeline/base/json_writer.h"
#include "pipeline/fxlang/parser.h"

namespace fxdb::test {

Parsed parseJson(const std::string& json) {
  const pipeline::SourceFile file("test", "test", json);
  pipeline::Report report;
  const auto document = pipeline::JsonDocument::parse(file, report);
  auto tree = document ? pipeline::parseProgram(document->root(), file, report) : std::nullopt;
  return {std::move(tree), report.diagnostics()};
}

Parsed parseStatement(const std::string& statement) {
  return parseJson(
      pipeline::JsonWriter(pipeline::JsonWriter::Style::Compact).string(statement).text());
}

}  // namespace fxdb::test
