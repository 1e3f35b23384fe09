#pragma once

#include <map>
#include <memory>
#include <span>
#include <string_view>

#include "pipeline/json/json.h"

namespace fxdb::pipeline {

/// Makes JSON values out of parts of several files. Each part still knows the file that wrote it,
/// so the result can be read like any other document.
class JsonMixer {
 public:
  /// `mixed` is a file with no text of its own. It must outlive whatever is read from the values.
  explicit JsonMixer(SourceFile& mixed) : mixed_(mixed), document_(mixed) {}

  JsonDocument& document() { return document_; }
  const SourceFile& file() const { return mixed_; }
  Span spanOf(const Json& value) const { return value.span(mixed_); }

  /// A value of another file, whose document must outlive the result.
  Json adopt(const Json& value, const SourceFile& from);

  // What these make is located at `place`.
  Json object(std::span<const JsonMember> members, const Json& place);
  Json array(std::span<const Json> items, const Json& place);
  Json scalar(JsonType type, std::string_view text, const Json& place);
  JsonMember member(std::string_view key, const Json& value);

 private:
  Json shift(const Json& value, std::uint32_t distance);

  SourceFile& mixed_;
  JsonDocument document_;
  std::map<const SourceFile*, std::uint32_t> starts_;
};

}  // namespace fxdb::pipeline
