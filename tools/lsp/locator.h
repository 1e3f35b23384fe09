#pragma once

#include <map>
#include <optional>
#include <span>
#include <string>

#include "pipeline/base/source_file.h"
#include "tools/lsp/documents.h"

namespace fxdb::lsp {

struct Location {
  std::string path;
  Range range;
};

struct TextEdit {
  Location where;
  std::string text;
};

/// Converts between the pipeline's places and the client's. It remembers the files that it has
/// seen, so it must not outlive them or an edit.
class Locator {
 public:
  explicit Locator(const Documents& documents) : documents_(documents) {}

  /// As the pipeline would read it now. Null unless it is open or on disk.
  const pipeline::SourceFile* read(const std::string& path);
  std::uint32_t offsetOf(const pipeline::SourceFile& file, Position position);
  Range rangeOf(pipeline::Span span);

  // These give nothing for a place with no file to open, as in a pack or the built-in API.
  std::optional<Location> locate(pipeline::Span span);
  std::optional<Location> locate(const SourceLocation& place);

 private:
  const PositionMap& positionsIn(const pipeline::SourceFile& file);
  bool canOpen(const std::string& path);

  const Documents& documents_;
  pipeline::SourceFiles files_;
  std::map<std::string, const pipeline::SourceFile*> filesByPath_;
  std::map<std::string, bool> canOpen_;
  std::map<const pipeline::SourceFile*, PositionMap> positions_;
};

void writeLocation(const Location& location, const Documents& documents, JsonWriter& json);
void writeWorkspaceEdit(std::span<const TextEdit> edits, const Documents& documents,
                        JsonWriter& json);

}  // namespace fxdb::lsp
