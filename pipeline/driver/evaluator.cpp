#include "pipeline/driver/evaluator.h"

#include "fxdb/host.h"
#include "pipeline/api/load_api.h"
#include "pipeline/content/content_reader.h"
#include "pipeline/content/field_reader.h"
#include "pipeline/driver/scripts.h"
#include "pipeline/writer/pack_writer.h"

namespace fxdb::pipeline {
namespace {

JsonMember under(std::string_view key, const Json& value) {
  return {{JsonType::String, value.offset(), key.data(), key.size()}, value};
}

Json objectOf(const JsonMember& member) {
  return {JsonType::Object, member.value.offset(), &member, 1};
}

}  // namespace

Evaluator::Evaluator() {
  Report report;
  api_ = loadBuiltInApi("eval.json", files_, report);
}

Evaluation Evaluator::evaluate(JsonDocument& document, const Json& program,
                               const MachineOptions& options) const {
  Report report;
  Content content(*api_);
  readDefaults(content, report);
  const JsonMember body = under("program", program);
  const JsonMember callback = under("on_evaluate", objectOf(body));
  const JsonMember effect = under("effect", objectOf(callback));
  readEntry(content, 0, under("main", objectOf(effect)), document, 0, report);
  prepareScripts(content, report);
  compileScripts(content, report);

  Evaluation evaluation{report.diagnostics()};
  for (Diagnostic& diagnostic : evaluation.diagnostics) {
    diagnostic.entry.clear();
    diagnostic.callback.clear();
  }
  if (report.errorCount() > 0) {
    return evaluation;
  }
  const Pack pack = *Pack::fromBytes(serialisePack(content, {}, false), Trust::Trusted);
  Machine& machine = evaluation.machine.emplace(*Machine::create(pack, Host(), options));
  const std::optional<Event> event = pack.event("Evaluate");
  const std::optional<Effect> main = pack.entries("program").front()["effect"].effect();
  if (event && main) {
    evaluation.value = machine.run(*event, {*main, machine.createState()}).value;
  }
  return evaluation;
}

}  // namespace fxdb::pipeline
