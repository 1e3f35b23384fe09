#include "tools/lsp/locator.h"

#include <algorithm>
#include <utility>
#include <vector>

#include "pipeline/base/files.h"
#include "pipeline/json/encoding.h"
#include "pipeline/platform/file_system.h"
#include "tools/lsp/uris.h"

namespace fxdb::lsp {
namespace {

/// A patched entry is made of parts of several files.
pipeline::Span inOwnFile(pipeline::Span span) {
  if (span.offset == pipeline::SourceFile::kWholeFile) {
    return {span.file, 0, 0};
  }
  if (!span.file->hasParts()) {
    return span;
  }
  const pipeline::Span part = span.file->findInParts(span.offset);
  return inOwnFile({part.file, part.offset, span.length});
}

}  // namespace

bool Locator::canOpen(const std::string& path) {
  const auto [known, isNew] = canOpen_.try_emplace(path);
  if (isNew) {
    known->second = documents_.find(path) != nullptr ||
                    (!pipeline::Path(path).root().empty() && pipeline::statusOf(path).isRegular());
  }
  return known->second;
}

const pipeline::SourceFile* Locator::read(const std::string& path) {
  const auto [known, isNew] = filesByPath_.try_emplace(path);
  if (isNew && canOpen(path)) {
    const pipeline::UnsavedFiles unsaved(documents_.buffers());
    Result<std::string> bytes = pipeline::readFile(path);
    pipeline::Report report = pipeline::Report::silent();
    pipeline::addDecoded(files_, path, path, bytes ? std::move(*bytes) : "", report);
    known->second = &files_.back();
  }
  return known->second;
}

const PositionMap& Locator::positionsIn(const pipeline::SourceFile& file) {
  auto known = positions_.find(&file);
  if (known == positions_.end()) {
    // A mark that is only on disk does not count, as editors take it off.
    const auto buffer = documents_.buffers().find(normalPath(file.path()));
    const bool hasMark =
        buffer != documents_.buffers().end() && buffer->second.starts_with(pipeline::kUtf8Mark);
    known = positions_.try_emplace(&file, file.text(), hasMark).first;
  }
  return known->second;
}

std::uint32_t Locator::offsetOf(const pipeline::SourceFile& file, Position position) {
  return positionsIn(file).offsetOf(position);
}

Range Locator::rangeOf(pipeline::Span span) {
  if (span.file == nullptr) {
    return {};
  }
  span = inOwnFile(span);
  const PositionMap& positions = positionsIn(*span.file);
  return {positions.positionOf(span.offset), positions.positionOf(span.offset + span.length)};
}

std::optional<Location> Locator::locate(pipeline::Span span) {
  if (span.file == nullptr) {
    return std::nullopt;
  }
  const std::string path = normalPath(inOwnFile(span).file->path());
  return canOpen(path) ? std::optional(Location{path, rangeOf(span)}) : std::nullopt;
}

std::optional<Location> Locator::locate(const SourceLocation& place) {
  const std::string path = normalPath(place.file);
  if (!canOpen(path)) {
    return std::nullopt;
  }
  if (place.line == 0) {
    return Location{path, {}};
  }
  const pipeline::SourceFile& file = *read(path);
  const std::uint32_t start = positionsIn(file).offsetOf(place.line, place.column);
  const std::uint32_t end = positionsIn(file).offsetOf(place.endLine, place.endColumn);
  return Location{path, rangeOf({&file, start, std::max(start, end) - start})};
}

void writeLocation(const Location& location, const Documents& documents, JsonWriter& json) {
  json.beginObject().key("uri").string(documents.uriOf(location.path));
  writeRange(location.range, json.key("range"));
  json.endObject();
}

void writeWorkspaceEdit(std::span<const TextEdit> edits, const Documents& documents,
                        JsonWriter& json) {
  std::map<std::string, std::vector<const TextEdit*>> byFile;
  for (const TextEdit& edit : edits) {
    byFile[edit.where.path].push_back(&edit);
  }
  json.beginObject().key("changes").beginObject();
  for (const auto& [path, ofFile] : byFile) {
    json.key(documents.uriOf(path)).beginArray();
    for (const TextEdit* edit : ofFile) {
      writeRange(edit->where.range, json.beginObject().key("range"));
      json.key("newText").string(edit->text).endObject();
    }
    json.endArray();
  }
  json.endObject().endObject();
}

}  // namespace fxdb::lsp
