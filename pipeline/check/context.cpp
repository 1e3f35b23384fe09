#include "pipeline/check/context.h"

#include "pipeline/base/utf8.h"

namespace fxdb::pipeline {

Finding& CheckContext::add(Code code, const Node& node, Span where, std::string message) {
  const bool isError = infoOf(code).severity == Severity::Error;
  return reported.insert(&node).second || isError ? report.add(code, where, std::move(message))
                                                  : ignored = {};
}

bool CheckContext::lacksSigil(const Node& node) const {
  return node.is(NodeKind::String) && node.span.length == node.text.size() &&
         variables.states.contains(node.text);
}

void CheckContext::reportMissingSigil(const Node& word) {
  read.insert(word.text);
  add(Code::MissingSigil, word, concat(quote(word.text), " is a string here, not the variable"))
      .help(concat("write ", quote("$" + word.text)));
}

Finding& CheckContext::misuse(Code code, const Node& value, std::string message) {
  if (lacksSigil(value)) {
    reportMissingSigil(value);
  }
  return add(code, value, fullSpan(value), std::move(message));
}

}  // namespace fxdb::pipeline
