// These first bring the analysis up to date, as their answers are places in other files too.

#include <array>
#include <optional>
#include <set>
#include <span>
#include <tuple>

#include "pipeline/base/common.h"
#include "pipeline/editor/navigation.h"
#include "tools/lsp/requests.h"

namespace fxdb::lsp {
namespace {

using pipeline::OutlineSymbol;

/// In the order of SemanticToken::Kind.
constexpr auto kTokenTypes = std::to_array<std::string_view>(
    {"keyword", "function", "variable", "parameter", "property", "enumMember", "type", "event",
     "macro", "number", "string", "operator", "comment"});
static_assert(kTokenTypes.size() ==
              static_cast<std::size_t>(pipeline::SemanticToken::Kind::Comment) + 1);

/// The file that a request is about. It is false if no project has read that.
struct AnalysedFile {
  explicit AnalysedFile(const Request& request)
      : params(request.params), locator(request.documents) {
    const std::string path = documentPath(params);
    request.workspace.lookAtDisk();
    request.workspace.settle();
    const OpenProject* project = request.workspace.projectOf(path);
    analysis = project == nullptr ? nullptr : project->current();
    file = analysis == nullptr ? nullptr : analysis->findFile(path);
  }

  explicit operator bool() const { return file != nullptr; }
  std::uint32_t cursor() {
    return locator.offsetOf(*file, readPosition(params.require("position")));
  }

  Input params;
  Locator locator;
  const pipeline::Analysis* analysis = nullptr;
  const pipeline::SourceFile* file = nullptr;
};

void writeLocations(std::span<const pipeline::Span> spans, Locator& locator,
                    const Documents& documents, JsonWriter& json) {
  json.beginArray();
  for (const pipeline::Span& span : spans) {
    if (const std::optional<Location> location = locator.locate(span)) {
      writeLocation(*location, documents, json);
    }
  }
  json.endArray();
}

void answerDefinition(const Request& request, JsonWriter& json) {
  AnalysedFile at(request);
  std::vector<pipeline::Span> spans;
  if (at) {
    spans = pipeline::findDefinitions(*at.analysis, *at.file, at.cursor());
  }
  writeLocations(spans, at.locator, request.documents, json);
}

void answerReferences(const Request& request, JsonWriter& json) {
  const bool withDefinitions = request.params["context"]["includeDeclaration"].flag();
  AnalysedFile at(request);
  std::vector<pipeline::Span> spans;
  if (at) {
    spans = pipeline::findReferences(*at.analysis, *at.file, at.cursor(), withDefinitions);
  }
  writeLocations(spans, at.locator, request.documents, json);
}

void answerPrepareRename(const Request& request, JsonWriter& json) {
  AnalysedFile at(request);
  if (!at) {
    json.null();
    return;
  }
  const Result<pipeline::Span> name = pipeline::findRenamable(*at.analysis, *at.file, at.cursor());
  if (!name) {
    throw RpcError(RpcCode::RequestFailed, name.error());
  }
  writeRange(at.locator.rangeOf(*name), json);
}

void answerRename(const Request& request, JsonWriter& json) {
  const std::string newName = request.params.require("newName").text();
  AnalysedFile at(request);
  if (!at) {
    json.null();
    return;
  }
  const Result<std::vector<pipeline::Replacement>> plan =
      pipeline::planRename(*at.analysis, *at.file, at.cursor(), newName);
  if (!plan) {
    throw RpcError(RpcCode::RequestFailed, plan.error());
  }
  std::vector<TextEdit> edits;
  for (const pipeline::Replacement& replacement : *plan) {
    const std::optional<Location> where = at.locator.locate(replacement.where);
    if (!where) {
      throw RpcError(RpcCode::RequestFailed,
                     pipeline::concat("the name is also in ", replacement.where.file->path(),
                                      ", which cannot be edited"));
    }
    edits.push_back({*where, replacement.text});
  }
  writeWorkspaceEdit(edits, request.documents, json);
}

/// The protocol's SymbolKind, from those that every client knows.
int numberOf(OutlineSymbol::Kind kind) {
  switch (kind) {
    case OutlineSymbol::Kind::Entry:
      return 5;
    case OutlineSymbol::Kind::Effect:
      return 8;
    case OutlineSymbol::Kind::Callback:
      return 6;
    case OutlineSymbol::Kind::Alias:
      return 13;
    case OutlineSymbol::Kind::Label:
      return 12;
    case OutlineSymbol::Kind::Constant:
      break;
  }
  return 14;
}

JsonWriter& beginSymbol(const OutlineSymbol& symbol, JsonWriter& json) {
  // The protocol forbids a blank name.
  const bool isBlank = symbol.name.find_first_not_of(" \t\r\n") == std::string::npos;
  json.beginObject().key("name").string(isBlank ? "\"\"" : symbol.name);
  return json.key("kind").integer(numberOf(symbol.kind));
}

void writeNestedSymbols(std::span<const OutlineSymbol> symbols, Locator& locator,
                        JsonWriter& json) {
  json.beginArray();
  for (const OutlineSymbol& symbol : symbols) {
    beginSymbol(symbol, json).key("detail").string(symbol.detail);
    writeRange(locator.rangeOf(symbol.whole), json.key("range"));
    writeRange(locator.rangeOf(symbol.key), json.key("selectionRange"));
    writeNestedSymbols(symbol.children, locator, json.key("children"));
    json.endObject();
  }
  json.endArray();
}

void writeFlatSymbol(const OutlineSymbol& symbol, const std::string& container,
                     const Location& where, const Documents& documents, JsonWriter& json) {
  beginSymbol(symbol, json).key("containerName").string(container);
  writeLocation(where, documents, json.key("location"));
  json.endObject();
}

void writeFlatSymbols(std::span<const OutlineSymbol> symbols, const std::string& container,
                      Locator& locator, const Documents& documents, JsonWriter& json) {
  for (const OutlineSymbol& symbol : symbols) {
    if (const std::optional<Location> where = locator.locate(symbol.whole)) {
      writeFlatSymbol(symbol, container, *where, documents, json);
    }
    writeFlatSymbols(symbol.children, symbol.name, locator, documents, json);
  }
}

void answerDocumentSymbol(const Request& request, JsonWriter& json) {
  AnalysedFile at(request);
  std::vector<OutlineSymbol> symbols;
  if (at) {
    symbols = pipeline::symbolsOf(*at.analysis, *at.file);
  }
  if (request.client.nestedSymbols) {
    writeNestedSymbols(symbols, at.locator, json);
    return;
  }
  writeFlatSymbols(symbols, "", at.locator, request.documents, json.beginArray());
  json.endArray();
}

void answerWorkspaceSymbol(const Request& request, JsonWriter& json) {
  const std::string query = request.params["query"].optionalText().value_or("");
  request.workspace.lookAtDisk();
  request.workspace.openEveryFolder();
  request.workspace.settle();
  Locator locator(request.documents);
  // Projects may share a root.
  std::set<std::tuple<std::string, std::uint32_t, std::string>> seen;
  json.beginArray();
  for (const auto& [path, project] : request.workspace.projects()) {
    if (project.current() == nullptr) {
      continue;
    }
    for (const OutlineSymbol& symbol : pipeline::searchSymbols(*project.current(), query)) {
      const std::optional<Location> where = locator.locate(symbol.key);
      if (where && seen.emplace(where->path, symbol.key.offset, symbol.name).second) {
        writeFlatSymbol(symbol, symbol.detail, *where, request.documents, json);
      }
    }
  }
  json.endArray();
}

void answerSemanticTokens(const Request& request, JsonWriter& json) {
  AnalysedFile at(request);
  std::vector<pipeline::SemanticToken> tokens;
  if (at) {
    tokens = pipeline::semanticTokensOf(*at.analysis, *at.file);
  }
  json.beginObject().key("data").beginArray();
  Position last;
  for (const pipeline::SemanticToken& token : tokens) {
    const auto [start, end] = at.locator.rangeOf(token.where);
    json.count(start.line - last.line);
    json.count(start.character - (start.line == last.line ? last.character : 0));
    json.count(end.character - start.character);
    json.count(static_cast<std::uint64_t>(token.kind)).count(0);
    last = start;
  }
  json.endArray().endObject();
}

void writeTokenOptions(JsonWriter& json) {
  json.beginObject().key("full").boolean(true).key("legend").beginObject();
  json.key("tokenModifiers").beginArray().endArray().key("tokenTypes").beginArray();
  for (const std::string_view type : kTokenTypes) {
    json.string(type);
  }
  json.endArray().endObject().endObject();
}

}  // namespace

void addNavigation(std::vector<Feature>& features) {
  features.push_back({"textDocument/definition", answerDefinition, "definitionProvider"});
  features.push_back({"textDocument/references", answerReferences, "referencesProvider"});
  features.push_back({"textDocument/prepareRename", answerPrepareRename});
  features.push_back(
      {"textDocument/rename", answerRename, "renameProvider", R"({"prepareProvider":true})"});
  features.push_back(
      {"textDocument/documentSymbol", answerDocumentSymbol, "documentSymbolProvider"});
  features.push_back({"workspace/symbol", answerWorkspaceSymbol, "workspaceSymbolProvider"});
  features.push_back({"textDocument/semanticTokens/full", answerSemanticTokens,
                      "semanticTokensProvider", toJson(writeTokenOptions)});
}

}  // namespace fxdb::lsp
