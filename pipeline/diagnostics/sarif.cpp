#include "pipeline/diagnostics/sarif.h"

#include <fmt/format.h>

#include <algorithm>
#include <map>
#include <set>
#include <vector>

#include "pipeline/base/common.h"
#include "pipeline/base/uri.h"
#include "pipeline/base/utf8.h"
#include "pipeline/diagnostics/codes.h"
#include "pipeline/diagnostics/explain.h"
#include "pipeline/platform/path.h"

namespace fxdb::pipeline {
namespace {

std::string toUri(const std::string& path) {
  // GitHub matches the text against the repository's paths, which have no "./".
  const Path normal = Path(path).normal();
  const std::string root = normal.root();
  if (root.ends_with(":/")) {
    return concat("file:///", root, encodeUriPath(normal.text().substr(root.size())));
  }
  // The root of a network share has the URI's host in it.
  const std::string_view scheme = root.starts_with("//") ? "file:" : "file://";
  return concat(root.starts_with('/') ? scheme : "", encodeUriPath(normal.text()));
}

/// In a SARIF message, braces are placeholders and `[text](target)` is a link. Brackets have an
/// escape only within a link, so a space keeps one from forming.
void writeMessage(std::string_view text, JsonWriter& json) {
  std::string escaped;
  for (const char c : text) {
    if (c == '(' && escaped.ends_with(']')) {
      escaped += ' ';
    }
    escaped.append(c == '{' || c == '}' ? 2 : 1, c);
  }
  json.beginObject().key("text").string(escaped).endObject();
}

/// GitHub requires all four ends of a region, so a whole file is marked at its start.
void writeRegion(const SourceLocation& location, JsonWriter& json) {
  json.beginObject();
  json.key("startLine").integer(std::max(location.line, 1U));
  json.key("startColumn").integer(std::max(location.column, 1U));
  json.key("endLine").integer(std::max(location.endLine, 1U));
  json.key("endColumn").integer(std::max(location.endColumn, 1U));
  json.endObject();
}

void writeArtifact(const std::string& file, JsonWriter& json) {
  json.key("artifactLocation").beginObject().key("uri").string(toUri(file)).endObject();
}

void writeLocation(const SourceLocation& location, JsonWriter& json) {
  writeArtifact(location.file, json.key("physicalLocation").beginObject());
  writeRegion(location, json.key("region"));
  json.endObject();
}

/// SARIF wants one change for each file.
void writeFix(const Diagnostic& diagnostic, JsonWriter& json) {
  std::map<std::string, std::vector<const Diagnostic::Edit*>> editsByFile;
  for (const Diagnostic::Edit& edit : diagnostic.edits) {
    editsByFile[edit.location.file].push_back(&edit);
  }
  writeMessage(printable(diagnostic.help.empty() ? diagnostic.message : diagnostic.help),
               json.beginObject().key("description"));
  json.key("artifactChanges").beginArray();
  for (const auto& [file, edits] : editsByFile) {
    writeArtifact(file, json.beginObject());
    json.key("replacements").beginArray();
    for (const Diagnostic::Edit* edit : edits) {
      writeRegion(edit->location, json.beginObject().key("deletedRegion"));
      json.key("insertedContent").beginObject().key("text").string(edit->replacement);
      json.endObject().endObject();
    }
    json.endArray().endObject();
  }
  json.endArray().endObject();
}

/// Names a finding from one run to the next, even if its line moves or is indented anew.
std::string fingerprintOf(const Diagnostic& diagnostic, std::map<std::string, int>& counts) {
  std::string line = diagnostic.location.excerpt;
  std::erase(line, ' ');
  const std::string facts = concat(diagnostic.code, "\n", toUri(diagnostic.location.file), "\n",
                                   diagnostic.entry, "\n", diagnostic.callback, "\n", line);
  const std::string hash = fmt::format("{:016x}", detail::hash128(facts.data(), facts.size()).low);
  return concat(hash, ":", std::to_string(++counts[hash]));
}

void writeResult(const Diagnostic& diagnostic, std::string_view fingerprint, JsonWriter& json) {
  json.beginObject().key("ruleId").string(diagnostic.code);
  json.key("partialFingerprints").beginObject();
  json.key("primaryLocationLineHash").string(fingerprint).endObject();
  json.key("level").string(severityName(diagnostic.severity));
  writeMessage(
      printable(concat(diagnostic.message, diagnostic.help.empty() ? "" : "; ", diagnostic.help)),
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
  std::size_t id = 0;
  for (const Diagnostic::Note& note : diagnostic.notes) {
    writeLocation(note.location, json.beginObject().key("id").count(++id));
    writeMessage(printable(note.message), json.key("message"));
    json.endObject();
  }
  json.endArray();
  if (!diagnostic.edits.empty()) {
    writeFix(diagnostic, json.key("fixes").beginArray());
    json.endArray();
  }
  json.endObject();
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
    const std::string help = explain(code);
    writeMessage(help.substr(0, help.find("\n\n")), json.key("fullDescription"));
    writeMessage(help, json.key("help"));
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
  std::map<std::string, int> counts;
  for (const Diagnostic& diagnostic : diagnostics) {
    writeResult(diagnostic, fingerprintOf(diagnostic, counts), json);
  }
  json.endArray().endObject().endArray();
}

}  // namespace fxdb::pipeline
