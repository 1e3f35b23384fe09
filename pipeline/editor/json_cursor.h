#pragma once

// Where a cursor stands among the brackets of JSON that need not parse. Only brackets, quotes and
// comments are told apart here: the values that matter are cut out and given to the JSON reader.

#include <cstddef>
#include <cstdint>
#include <memory>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "pipeline/json/json.h"

namespace fxdb::pipeline {

/// JSON text that stands alone, as the reader reads it.
class JsonSnippet {
 public:
  explicit JsonSnippet(std::string text);
  JsonSnippet(const JsonSnippet&) = delete;
  JsonSnippet& operator=(const JsonSnippet&) = delete;

  /// Null if it does not parse.
  const Json* root() const { return document_ ? &document_->root() : nullptr; }
  const SourceFile& file() const { return file_; }

 private:
  SourceFile file_;
  std::unique_ptr<JsonDocument> document_;
};

/// Takes what stands between the quotes. Nothing if it has a bad escape.
std::optional<std::string> decodeJsonString(std::string_view written);

struct JsonPiece {
  enum class Is : std::uint8_t { End, Open, Close, Colon, Comma, String, Word, Comment };

  Is is = Is::End;
  std::size_t start = 0;
  std::size_t end = 0;
  /// Of a string or a block comment.
  bool isClosed = false;
};

class JsonCursor {
 public:
  /// An array or object around the cursor.
  struct Level {
    std::size_t open = 0;
    bool isObject = false;
    /// The key whose value holds the cursor.
    std::string key = {};
  };

  struct Member {
    std::string key;
    /// Where its value starts.
    std::size_t value = 0;
  };
  using Members = std::vector<Member>;

  /// Nothing in a comment, within an escape, or outside all brackets.
  static std::optional<JsonCursor> find(const SourceFile& file, std::size_t offset);
  static const Member* findMember(const Members& members, std::string_view key);

  /// The first at or after an offset.
  JsonPiece pieceAt(std::size_t offset) const;
  /// Without a string's quotes.
  std::string_view contentsOf(const JsonPiece& of) const;
  /// Of the object that opens at an offset, if one does. The key at the cursor is left out.
  Members membersAt(std::size_t open) const;
  /// The value that starts at an offset, as it is written.
  std::string_view valueAt(std::size_t start) const;
  /// Where part of `text` is in the file.
  Span spanOf(std::size_t start, std::size_t end) const;

  bool isInString() const { return piece.is == JsonPiece::Is::String; }

  std::vector<Level> levels;
  /// The string or word at the cursor. Between pieces, it is an empty word.
  JsonPiece piece;
  bool isKey = false;
  bool hasColon = false;
  /// The piece's decoded text, and the cursor's place in that.
  std::string text;
  std::size_t caret = 0;

 private:
  JsonCursor(const SourceFile& file, std::size_t offset) : file_(&file), offset_(offset) {}

  JsonPiece scanString(std::size_t start) const;
  JsonPiece nextAfter(const JsonPiece& last) const;
  bool holdsCursor(const JsonPiece& candidate) const;
  bool findLevels();
  bool decodePiece();

  const SourceFile* file_;
  std::size_t offset_;
};

}  // namespace fxdb::pipeline
