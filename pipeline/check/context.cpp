#include "pipeline/check/context.h"

#include <algorithm>

#include "pipeline/base/utf8.h"
#include "pipeline/diagnostics/edits.h"
#include "pipeline/fxlang/lexer.h"

namespace fxdb::pipeline {
namespace {

bool isUnquotedWord(const Node& node) {
  return node.is(NodeKind::String) && node.span.length == node.text.size();
}

void reportMeantAs(CheckContext& context, Code code, const Node& word, std::string_view what,
                   const std::string& meant, bool isCertain) {
  Finding& finding =
      context.add(code, word, concat(quote(word.text), " is a string here, not ", what))
          .help("write " + quote(meant));
  if (isCertain) {
    offerRename(finding, word.span, word.text, meant);
  }
}

}  // namespace

Finding& CheckContext::add(Code code, const Node& node, Span where, std::string message) {
  const bool isError = infoOf(code).severity == Severity::Error;
  return reported.insert(&node).second || isError ? report.add(code, where, std::move(message))
                                                  : ignored = {};
}

bool CheckContext::lacksSigil(const Node& node) const {
  return isUnquotedWord(node) && variables.states.contains(node.text);
}

void CheckContext::reportMissingSigil(const Node& word, bool isCertain) {
  read.insert(word.text);
  reportMeantAs(*this, Code::MissingSigil, word, "the variable", "$" + word.text, isCertain);
}

bool CheckContext::reportBareWord(Code code, const Node& node) {
  if (!isUnquotedWord(node)) {
    return false;
  }
  // Where a string would do, the word may be a misspelt one.
  const bool takesNoString = code != Code::UnknownValue && code != Code::DanglingId &&
                             code != Code::UnknownTag && code != Code::ArgumentCount;
  const std::string keyword(keywordForForeignWord(node.text));
  const ApiFunction* function = api.functions.find(node.text);
  if (lacksSigil(node)) {
    reportMissingSigil(node, takesNoString);
  } else if (!keyword.empty()) {
    reportMeantAs(*this, code, node, "the keyword", keyword, code != Code::UnknownValue);
  } else if (function != nullptr && takesNoString && !function->result.alternatives.empty()) {
    const bool isWhole = function->parameters.empty();
    reportMeantAs(*this, code, node, "a call",
                  concat("func_call(", node.text, isWhole ? ")" : ": ...)"), isWhole);
  } else {
    return false;
  }
  return true;
}

void CheckContext::checkForeignWord(const Node& word) {
  const std::string_view keyword = keywordForForeignWord(word.text);
  if (keyword.empty() || !isUnquotedWord(word) || lacksSigil(word)) {
    return;
  }
  const auto hasValue = [&](const ApiType& type) { return type.findValue(word.text) != kNone; };
  if (std::ranges::none_of(api.types, hasValue) && !content.names(kNone, toId(word.text))) {
    reportMeantAs(*this, Code::UnknownValue, word, "the keyword", std::string(keyword), true);
  }
}

Finding& CheckContext::misuse(Code code, const Node& value, std::string message) {
  reportBareWord(code, value);
  return add(code, value, fullSpan(value), std::move(message));
}

}  // namespace fxdb::pipeline
