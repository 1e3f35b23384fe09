#include "pipeline/diagnostics/sarif.h"

#include <fmt/core.h>

#include <set>

#include "pipeline/base/common.h"
#include "pipeline/diagnostics/explain.h"

namespace fxdb::pipeline {
namespace {

std::string toUri(std::string_view path) {
  std::string uri = path.starts_with('/') ? "file://" : "";
  for (const char c : path) {
    const bool isPlain = detail::isIdCharacter(detail::lowerAscii(c)) ||
                         std::string_view("/-._~").find(c) != std::string_view::npos;
    uri += isPlain ? std::string(1, c) : fmt::format("%{:02X}", static_cast<unsigned char>(c));
  }
  return uri;
}

/// In a SARIF message, braces are placeholders and square brackets are links.
void writeMessage(std::string_view text, JsonWriter& json) {
  std::string escaped;
  for (const char c : text) {
    if (c == '[' || c == ']') {
      escaped += '\\';
    }
    escaped.append(c == '{' || c == '}' ? 2 : 1, c);
  }
  json.beginObject().key("text").string(escaped).endObject();
}

void writeLocation(const SourceLocation& location, JsonWriter& json) {
  json.key("physicalLocation").beginObject();
  json.key("artifactLocation").beginObject().key("uri").string(toUri(location.file)).endObject();
  if (location.line != 0) {
    json.key("region")
        .beginObject()
        .key("startLine")
        .integer(location.line)
        .key("startColumn")
        .integer(location.column);
    json.key("endColumn").integer(location.column + location.length).endObject();
  }
  json.endObject();
}

void writeResult(const Diagnostic& diagnostic, JsonWriter& json) {
  json.beginObject().key("ruleId").string(diagnostic.code);
  json.key("level").string(diagnostic.severity == Severity::Error ? "error" : "warning");
  writeMessage(concat(diagnostic.message, diagnostic.help.empty() ? "" : "; ", diagnostic.help),
               json.key("message"));
  writeLocation(diagnostic.location, json.key("locations").beginArray().beginObject());
  if (!diagnostic.entry.empty()) {
    json.key("logicalLocations").beginArray().beginObject().key("fullyQualifiedName");
    json.string(
            concat(diagnostic.entry, diagnostic.callback.empty() ? "" : ".", diagnostic.callback))
        .endObject()
        .endArray();
  }
  json.endObject().endArray().key("relatedLocations").beginArray();
  for (const Diagnostic::Note& note : diagnostic.notes) {
    writeLocation(note.location, json.beginObject());
    writeMessage(note.message, json.key("message"));
    json.endObject();
  }
  json.endArray().endObject();
}

void writeRules(std::span<const Diagnostic> diagnostics, JsonWriter& json) {
  std::set<std::string_view> codes;
  for (const Diagnostic& diagnostic : diagnostics) {
    codes.insert(diagnostic.code);
  }
  json.beginArray();
  for (const std::string_view code : codes) {
    json.beginObject().key("id").string(code);
    writeMessage(summarise(code), json.key("shortDescription"));
    writeMessage(explain(code), json.key("help"));
    json.endObject();
  }
  json.endArray();
}

}  // namespace

void renderSarif(std::span<const Diagnostic> diagnostics, std::string_view version,
                 JsonWriter& json) {
  json.key("$schema")
      .string("https://json.schemastore.org/sarif-2.1.0.json")
      .key("version")
      .string("2.1.0");
  json.key("runs").beginArray().beginObject();
  json.key("tool")
      .beginObject()
      .key("driver")
      .beginObject()
      .key("name")
      .string("fxdb")
      .key("version")
      .string(version);
  writeRules(diagnostics, json.key("rules"));
  json.endObject()
      .endObject()
      .key("columnKind")
      .string("unicodeCodePoints")
      .key("results")
      .beginArray();
  for (const Diagnostic& diagnostic : diagnostics) {
    writeResult(diagnostic, json);
  }
  json.endArray().endObject().endArray();
}

}  // namespace fxdb::pipeline
