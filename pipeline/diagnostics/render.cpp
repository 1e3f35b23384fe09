#include "pipeline/diagnostics/render.h"

#include <fmt/format.h>

#include <algorithm>

#include "pipeline/base/utf8.h"
#include "pipeline/diagnostics/colour.h"

namespace fxdb::pipeline {
namespace {

std::string_view nameOf(Severity severity) {
  return severity == Severity::Error ? "error" : "warning";
}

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

std::string renderOne(const Diagnostic& diagnostic, const Palette& palette) {
  const std::string label = concat(nameOf(diagnostic.severity), ":");
  std::string text = fmt::format(
      "{} {} {} [{}]\n", palette.bold(renderPlace(diagnostic.location)),
      diagnostic.severity == Severity::Error ? palette.red(label) : palette.yellow(label),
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
}

void writeIfPresent(std::string_view key, const std::string& text, JsonWriter& json) {
  if (!text.empty()) {
    json.key(key).string(text);
  }
}

void writeOne(const Diagnostic& diagnostic, JsonWriter& json) {
  json.beginObject();
  json.key("severity").string(nameOf(diagnostic.severity));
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
  json.endArray().endObject();
}

}  // namespace

std::size_t countErrors(std::span<const Diagnostic> diagnostics) {
  return static_cast<std::size_t>(
      std::ranges::count(diagnostics, Severity::Error, &Diagnostic::severity));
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
  const std::size_t errors = countErrors(diagnostics);
  return concat(text, countOf(errors, "error"), ", ",
                countOf(diagnostics.size() - errors, "warning"), "\n");
}

void renderJson(std::span<const Diagnostic> diagnostics, JsonWriter& json) {
  json.key("diagnostics").beginArray();
  for (const Diagnostic& diagnostic : diagnostics) {
    writeOne(diagnostic, json);
  }
  json.endArray();
  const std::size_t errors = countErrors(diagnostics);
  json.key("errors").count(errors).key("warnings").count(diagnostics.size() - errors);
}

}  // namespace fxdb::pipeline
