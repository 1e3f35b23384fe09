#include "pipeline/diagnostics/render.h"

#include <fmt/format.h>

#include <algorithm>

#include "pipeline/base/utf8.h"
#include "pipeline/diagnostics/codes.h"
#include "pipeline/diagnostics/colour.h"

namespace fxdb::pipeline {
namespace {

std::string renderPlace(const SourceLocation& location) {
  const std::string file = printable(location.file);
  return location.line == 0 ? file + ":"
                            : fmt::format("{}:{}:{}:", file, location.line, location.column);
}

std::string renderExcerpt(const SourceLocation& location, const Palette& palette) {
  if (location.line == 0) {
    return "";
  }
  const std::string underline = "^" + std::string(std::max(location.length, 1U) - 1, '~');
  return fmt::format("{:>5} | {}\n      | {}{}\n", location.line, location.excerpt,
                     std::string(location.excerptColumn - 1, ' '), palette.green(underline));
}

std::string renderLabel(Severity severity, const Palette& palette) {
  const std::string label = concat(severityName(severity), ":");
  if (severity == Severity::Note) {
    return palette.cyan(label);
  }
  return severity == Severity::Error ? palette.red(label) : palette.yellow(label);
}

std::size_t countWith(Severity severity, std::span<const Diagnostic> diagnostics) {
  return static_cast<std::size_t>(std::ranges::count(diagnostics, severity, &Diagnostic::severity));
}

std::string renderOne(const Diagnostic& diagnostic, const Palette& palette) {
  std::string text = fmt::format("{} {} {} [{}]\n", palette.bold(renderPlace(diagnostic.location)),
                                 renderLabel(diagnostic.severity, palette),
                                 palette.bold(printable(diagnostic.message)), diagnostic.code);
  text += renderExcerpt(diagnostic.location, palette);
  if (!diagnostic.entry.empty()) {
    text += fmt::format("      = in {}{}{}\n", printable(diagnostic.entry),
                        diagnostic.callback.empty() ? "" : ", ", printable(diagnostic.callback));
  }
  if (!diagnostic.help.empty()) {
    text += fmt::format("      = {} {}\n", palette.cyan("help:"), printable(diagnostic.help));
  }
  for (const Diagnostic::Note& note : diagnostic.notes) {
    text +=
        fmt::format("{} {} {}\n{}", palette.bold(renderPlace(note.location)), palette.cyan("note:"),
                    printable(note.message), renderExcerpt(note.location, palette));
  }
  return text;
}

std::string countOf(std::size_t count, std::string_view noun) {
  return fmt::format("{} {}{}", count, noun, count == 1 ? "" : "s");
}

void writePlace(const SourceLocation& location, JsonWriter& json) {
  json.key("file").string(location.file);
  json.key("line").integer(location.line);
  json.key("column").integer(location.column);
  json.key("length").integer(location.length);
  json.key("end_line").integer(location.endLine);
  json.key("end_column").integer(location.endColumn);
}

void writeIfPresent(std::string_view key, const std::string& text, JsonWriter& json) {
  if (!text.empty()) {
    json.key(key).string(text);
  }
}

void writeOne(const Diagnostic& diagnostic, JsonWriter& json) {
  json.beginObject();
  json.key("severity").string(severityName(diagnostic.severity));
  json.key("code").string(diagnostic.code);
  writePlace(diagnostic.location, json);
  json.key("message").string(diagnostic.message);
  writeIfPresent("entry", diagnostic.entry, json);
  writeIfPresent("callback", diagnostic.callback, json);
  writeIfPresent("help", diagnostic.help, json);
  json.key("notes").beginArray();
  for (const Diagnostic::Note& note : diagnostic.notes) {
    writePlace(note.location, json.beginObject());
    json.key("message").string(note.message).endObject();
  }
  json.endArray().key("edits").beginArray();
  for (const Diagnostic::Edit& edit : diagnostic.edits) {
    writePlace(edit.location, json.beginObject());
    json.key("replacement").string(edit.replacement).endObject();
  }
  json.endArray().endObject();
}

}  // namespace

std::size_t countErrors(std::span<const Diagnostic> diagnostics) {
  return countWith(Severity::Error, diagnostics);
}

std::vector<Diagnostic> allFindings(const Compilation& compilation) {
  std::vector<Diagnostic> findings = compilation.diagnostics;
  findings.insert(findings.end(), compilation.notes.begin(), compilation.notes.end());
  return findings;
}

std::string renderText(std::span<const Diagnostic> diagnostics, bool colour) {
  if (diagnostics.empty()) {
    return "";
  }
  const Palette palette{colour};
  std::string text;
  for (const Diagnostic& diagnostic : diagnostics) {
    text += renderOne(diagnostic, palette) + "\n";
  }
  const std::size_t notes = countWith(Severity::Note, diagnostics);
  return concat(text, countOf(countErrors(diagnostics), "error"), ", ",
                countOf(countWith(Severity::Warning, diagnostics), "warning"),
                notes == 0 ? "" : concat(", ", countOf(notes, "note")), "\n");
}

void renderJson(std::span<const Diagnostic> diagnostics, JsonWriter& json) {
  for (const bool wantsNotes : {false, true}) {
    json.key(wantsNotes ? "notes" : "diagnostics").beginArray();
    for (const Diagnostic& diagnostic : diagnostics) {
      if ((diagnostic.severity == Severity::Note) == wantsNotes) {
        writeOne(diagnostic, json);
      }
    }
    json.endArray();
  }
  json.key("errors").count(countErrors(diagnostics));
  json.key("warnings").count(countWith(Severity::Warning, diagnostics));
}

}  // namespace fxdb::pipeline
