#pragma once

#include <cstdint>
#include <list>
#include <string>
#include <string_view>
#include <vector>

#include "fxdb/compiler.h"

namespace fxdb::pipeline {

class SourceFile;

/// Bytes of a file's decoded text.
struct Span {
  const SourceFile* file = nullptr;
  std::uint32_t offset = 0;
  std::uint32_t length = 0;

  /// From the start of this to the end of a later span.
  Span to(Span last) const { return {file, offset, last.offset + last.length - offset}; }
};

struct LineColumn {
  std::uint32_t line = 0;
  std::uint32_t column = 0;
};

class SourceFile {
 public:
  /// The offset of a span that means the file as a whole.
  static constexpr std::uint32_t kWholeFile = UINT32_MAX;

  /// `path` is shown to the user. `name` is stored in packs, so it is relative to the root.
  SourceFile(std::string path, std::string name, std::string text)
      : path_(std::move(path)), name_(std::move(name)), text_(std::move(text)) {}

  const std::string& path() const { return path_; }
  const std::string& name() const { return name_; }
  /// What a script error calls its root. Empty for the first.
  const std::string& root() const { return root_; }
  void setRoot(std::string root) { root_ = std::move(root); }
  std::string_view text() const { return text_; }
  Span whole() const { return {this, kWholeFile, 0}; }

  /// A file with no text can stand for several, laid end to end. Gives the new part's offset.
  std::uint32_t addPart(const SourceFile& part);
  bool hasParts() const { return !parts_.empty(); }
  /// The part that an offset is in, and the offset within that.
  Span findInParts(std::uint32_t offset) const;

  /// Does now what the first call of `position` would.
  void indexLines() const;
  LineColumn position(std::uint32_t offset) const;
  SourceLocation locate(Span span) const;

 private:
  std::size_t lineOf(std::uint32_t offset) const;
  std::size_t charactersBefore(std::size_t offset) const;

  std::string path_;
  std::string name_;
  std::string root_;
  std::string text_;
  /// Each with the offset at which it starts.
  std::vector<Span> parts_;
  /// Both built when a position is first asked for. The second keeps that quick in a file of one
  /// long line, and is empty if all is ASCII.
  mutable std::vector<std::uint32_t> lineStarts_;
  mutable std::vector<std::uint32_t> charactersBeforeBlock_;
  /// The next position asked for is mostly on the same line.
  mutable std::size_t lastLine_ = 0;
};

/// Keeps files in place for as long as spans point into them.
using SourceFiles = std::list<SourceFile>;

}  // namespace fxdb::pipeline
