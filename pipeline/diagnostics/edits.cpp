#include "pipeline/diagnostics/edits.h"

#include "pipeline/base/json_writer.h"

namespace fxdb::pipeline {

std::string escapeForJson(std::string_view text) {
  const std::string quoted = JsonWriter(JsonWriter::Style::Compact).string(text).text();
  return quoted.substr(1, quoted.size() - 2);
}

void offerRename(Finding& finding, Span where, std::string_view written, std::string_view meant) {
  if (meant.empty() || where.offset > where.file->text().size()) {
    return;
  }
  const std::string_view text = where.file->text().substr(where.offset, where.length);
  if (text == written) {
    finding.edit(where, escapeForJson(meant));
  } else if (text == concat("\"", written, "\"")) {
    finding.edit({where.file, where.offset + 1, where.length - 2}, escapeForJson(meant));
  }
}

}  // namespace fxdb::pipeline
