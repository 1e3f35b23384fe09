#include "pipeline/editor/assistance.h"

#include <algorithm>
#include <utility>

#include "pipeline/check/type_rules.h"
#include "pipeline/describe/markdown.h"
#include "pipeline/editor/offers.h"
#include "pipeline/editor/script_cursor.h"

namespace fxdb::pipeline {
namespace {

/// Gives `help` the place of the cursor, if it is within a JSON file of the content.
template <typename Help>
void helpAtCursor(const Analysis& analysis, const SourceFile& buffer, std::uint32_t offset,
                  const Help& help) {
  const std::optional<ContentFile> role =
      analysis.content == nullptr ? std::nullopt : analysis.roleOf(buffer.path());
  if (!role || role->holds == ContentFile::Holds::OtherLanguage) {
    return;
  }
  if (const std::optional<JsonCursor> cursor = JsonCursor::find(buffer, offset)) {
    help(CursorPlace(analysis, *role, *cursor));
  }
}

Offers gatherOffers(const CursorPlace& place, Offers::Purpose purpose) {
  Offers offers(place, purpose);
  if (place.is == CursorPlace::Is::Program) {
    offerInScript(offers);
  } else {
    offerInJson(offers);
  }
  return offers;
}

std::string topicAsMarkdown(const Topic& topic) {
  std::string page = concat(markdownCode(topic.name, false), " (", markdownText(topic.sort), ")\n");
  if (!topic.description.empty()) {
    page += concat("\n", markdownLineStart(topic.description), "\n");
  }
  page += topic.facts.empty() ? "" : "\n";
  for (const auto& [label, text] : topic.facts) {
    const bool isCode = label == "Usage" || label == "Example" || label == "Default";
    page +=
        concat("- ", label.starts_with('$') ? markdownCode(label, false) : markdownLineStart(label),
               ": ", isCode ? markdownCode(text, false) : markdownText(text), "\n");
  }
  return page;
}

SignatureHelp signatureOf(const ApiFunction& function) {
  SignatureHelp help{function.name + (function.parameters.empty() ? "" : ":"), {}};
  for (const ApiParameter& parameter : function.parameters) {
    help.label += concat(help.parameters.empty() ? " " : ", ", parameter.describe());
    help.parameters.push_back(parameter.describe());
  }
  if (!function.result.alternatives.empty()) {
    help.label += " -> " + function.result.text;
  }
  help.description = function.description;
  return help;
}

/// For the innermost call that has the word among its arguments.
std::optional<SignatureHelp> findSignature(const CursorPlace& place, ScriptCursor& script,
                                           const ScriptWord& word) {
  const std::vector<Node*>& path = script.path;
  std::size_t inner = path.size() - 1;
  while (inner > 0 && !path[inner - 1]->is(NodeKind::Call)) {
    --inner;
  }
  const ApiFunction* function =
      inner == 0 ? nullptr : place.api.functions.find(path[inner - 1]->text);
  if (function == nullptr) {
    return std::nullopt;
  }
  const Node& argument = *path[inner];
  std::vector<const ApiParameter*> possible =
      script.parametersFor(*function, *path[inner - 1], argument);
  // What is already typed may pass a bracketed parameter by.
  if (word.start != word.end || word.isQuoted) {
    script.unmark(place.cursor.text.substr(word.start, word.end - word.start));
    const StaticType type = word.isNumber && &argument == path.back()
                                ? StaticType::of(detail::kNumberType)
                                : script.typeOf(argument);
    while (possible.size() > 1 && !canConvert(place.api, type, possible[0]->type)) {
      possible.erase(possible.begin());
    }
  }
  SignatureHelp help = signatureOf(*function);
  help.activeParameter =
      possible.empty() ? size32(function->parameters)
                       : static_cast<std::uint32_t>(possible[0] - function->parameters.data());
  return help;
}

/// A number with a sign or a stroke is several tokens, but one argument.
ScriptWord argumentAt(const JsonCursor& cursor) {
  ScriptWord word = ScriptWord::at(cursor.text, cursor.caret);
  if (word.isQuoted || (!word.isNumber && word.start != word.end)) {
    return word;
  }
  const std::string_view before = std::string_view(cursor.text).substr(0, word.start);
  const std::size_t start = before.find_last_not_of("0123456789/-+") + 1;
  if (start < word.start && (start == 0 || before[start - 1] == ' ')) {
    word.start = start;
    word.isNumber = true;
  }
  return word;
}

}  // namespace

Completions complete(const Analysis& analysis, const SourceFile& buffer, std::uint32_t offset) {
  Completions completions{{&buffer, offset, 0}, {}};
  helpAtCursor(analysis, buffer, offset, [&](const CursorPlace& place) {
    completions = std::move(gatherOffers(place, Offers::Purpose::Completion).completions);
  });
  return completions;
}

std::optional<Hover> hover(const Analysis& analysis, const SourceFile& buffer,
                           std::uint32_t offset) {
  std::optional<Hover> found;
  helpAtCursor(analysis, buffer, offset, [&](const CursorPlace& place) {
    const Offers offers = gatherOffers(place, Offers::Purpose::Hover);
    std::string markdown;
    for (const Topic& topic : offers.topics) {
      markdown += concat(markdown.empty() ? "" : "\n---\n\n", topicAsMarkdown(topic));
    }
    if (!markdown.empty() && !offers.word.empty()) {
      found = Hover{offers.completions.replaced, std::move(markdown)};
    }
  });
  return found;
}

std::optional<SignatureHelp> helpWithSignature(const Analysis& analysis, const SourceFile& buffer,
                                               std::uint32_t offset) {
  std::optional<SignatureHelp> found;
  helpAtCursor(analysis, buffer, offset, [&](const CursorPlace& place) {
    if (place.is != CursorPlace::Is::Program || !place.cursor.isInString()) {
      return;
    }
    const ScriptWord word = argumentAt(place.cursor);
    if (ScriptCursor script(place, word); !script.path.empty()) {
      found = findSignature(place, script, word);
    }
  });
  return found;
}

}  // namespace fxdb::pipeline
