// These use the last analysis as it is, so that no answer waits for a check of the whole project.

#include <algorithm>
#include <optional>

#include "pipeline/editor/assistance.h"
#include "tools/lsp/requests.h"

namespace fxdb::lsp {
namespace {

/// Calls `query` with the analysis, the buffer and the cursor's offset in it. Gives an empty result
/// for a file outside every project.
template <typename Query>
auto askAtCursor(const Request& request, Locator& locator, Query query) {
  const std::string path = documentPath(request.params);
  const Position position = readPosition(request.params.require("position"));
  const OpenProject* project = request.workspace.projectOf(path);
  if (project != nullptr && project->usable() == nullptr) {
    request.workspace.settle();
  }
  const bool isKnown = project != nullptr && project->usable() != nullptr && project->covers(path);
  const pipeline::SourceFile* buffer = isKnown ? locator.read(path) : nullptr;
  using Answer = decltype(query(*project->usable(), *buffer, 0));
  return buffer == nullptr
             ? Answer()
             : query(*project->usable(), *buffer, locator.offsetOf(*buffer, position));
}

/// The protocol's CompletionItemKind.
int numberOf(pipeline::Completion::Kind kind) {
  using Kind = pipeline::Completion::Kind;
  switch (kind) {
    case Kind::Key:
      return 10;
    case Kind::Enumerator:
      return 20;
    case Kind::Callback:
      return 23;
    case Kind::Variable:
      return 6;
    case Kind::Member:
      return 5;
    case Kind::Function:
      return 3;
    case Kind::Tag:
      return 21;
    case Kind::Id:
      return 12;
    case Kind::Keyword:
      break;
  }
  return 14;
}

void writeUnlessEmpty(std::string_view key, std::string_view text, JsonWriter& json) {
  if (!text.empty()) {
    json.key(key).string(text);
  }
}

void answerCompletion(const Request& request, JsonWriter& json) {
  Locator locator(request.documents);
  const pipeline::Completions completions = askAtCursor(request, locator, pipeline::complete);
  const Range range = locator.rangeOf(completions.replaced);
  const std::string replaced = toJson([&](JsonWriter& inner) { writeRange(range, inner); });
  json.beginObject().key("isIncomplete").boolean(completions.isIncomplete);
  json.key("items").beginArray();
  for (const pipeline::Completion& item : completions.items) {
    json.beginObject().key("label").string(item.label).key("kind").integer(numberOf(item.kind));
    writeUnlessEmpty("detail", item.detail, json);
    writeUnlessEmpty("documentation", item.description, json);
    // A client matches this with the replaced text, which may start with a quote.
    writeUnlessEmpty("filterText", item.insertion == item.label ? "" : item.insertion, json);
    json.key("textEdit").beginObject().key("range").raw(replaced);
    json.key("newText").string(item.insertion).endObject().endObject();
  }
  json.endArray().endObject();
}

/// Without the fences of its code blocks.
std::string toPlainText(std::string_view markdown) {
  std::string text;
  while (!markdown.empty()) {
    const std::size_t end = std::min(markdown.find('\n'), markdown.size() - 1) + 1;
    if (!markdown.starts_with("```")) {
      text += markdown.substr(0, end);
    }
    markdown.remove_prefix(end);
  }
  return text;
}

void answerHover(const Request& request, JsonWriter& json) {
  Locator locator(request.documents);
  const std::optional<pipeline::Hover> hover = askAtCursor(request, locator, pipeline::hover);
  if (!hover) {
    json.null();
    return;
  }
  const bool isMarkdown = request.client.markdownInHovers;
  json.beginObject().key("contents").beginObject();
  json.key("kind").string(isMarkdown ? "markdown" : "plaintext");
  json.key("value").string(isMarkdown ? hover->markdown : toPlainText(hover->markdown)).endObject();
  writeRange(locator.rangeOf(hover->where), json.key("range"));
  json.endObject();
}

/// Offsets tell apart two parameters that are written alike.
void writeParameters(const pipeline::SignatureHelp& help, bool asOffsets, JsonWriter& json) {
  const PositionMap positions(help.label);
  // The name of the function comes first, and may hold that of a parameter.
  std::size_t end = std::min(help.label.find_first_of("(: "), help.label.size());
  json.beginArray();
  for (const std::string& parameter : help.parameters) {
    json.beginObject().key("label");
    const std::size_t start = help.label.find(parameter, end);
    if (asOffsets && start != std::string::npos) {
      end = start + parameter.size();
      json.beginArray().count(positions.positionOf(static_cast<std::uint32_t>(start)).character);
      json.count(positions.positionOf(static_cast<std::uint32_t>(end)).character).endArray();
    } else {
      json.string(parameter);
    }
    json.endObject();
  }
  json.endArray();
}

void answerSignatureHelp(const Request& request, JsonWriter& json) {
  Locator locator(request.documents);
  const std::optional<pipeline::SignatureHelp> help =
      askAtCursor(request, locator, pipeline::helpWithSignature);
  if (!help) {
    json.null();
    return;
  }
  json.beginObject().key("signatures").beginArray().beginObject().key("label").string(help->label);
  writeUnlessEmpty("documentation", help->description, json);
  writeParameters(*help, request.client.parameterOffsets, json.key("parameters"));
  json.endObject().endArray().key("activeSignature").integer(0);
  json.key("activeParameter").count(help->activeParameter).endObject();
}

}  // namespace

void addAssistance(std::vector<Feature>& features) {
  features.push_back({"textDocument/completion", answerCompletion, "completionProvider",
                      R"({"triggerCharacters":["\"","$",".",":"," ","("]})"});
  features.push_back({"textDocument/hover", answerHover, "hoverProvider"});
  features.push_back({"textDocument/signatureHelp", answerSignatureHelp, "signatureHelpProvider",
                      R"({"triggerCharacters":[":"," ","("]})"});
}

}  // namespace fxdb::lsp
