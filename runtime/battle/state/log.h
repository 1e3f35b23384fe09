#pragma once

#include <cstddef>
#include <cstdint>
#include <string>
#include <vector>

namespace fxdb::battle::core {

/// One part of a log line. Nothing is turned into text until the log is taken.
struct LogRecord {
  enum class Kind : std::uint8_t {
    /// A key with no value.
    Flag,
    /// Hides the field with this key.
    Removal,
    Number,
    /// An index into the log's own texts.
    Text,
    /// An effect's name, alone and with its kind.
    Name,
    QualifiedName,
    PlayerId,
    MonName,
    /// `value` is the Mon whose name shows and, above it, the player; `extra` the position from 1.
    Mon,
    /// `value` out of `extra`.
    Health,
    // Values of enumerations.
    Type,
    Boost,
  };
  enum class Role : std::uint8_t {
    /// Starts a line. Its header is the key or, without one, the value.
    Header,
    /// Without a key, the value is the whole field as a script wrote it.
    Field,
    /// Goes on with the value before it. The key is the separator.
    More,
  };

  /// A string literal.
  const char* key;
  std::uint32_t value;
  /// In a header: for a line in two versions, one more than the side that sees the exact one.
  std::uint16_t extra;
  Kind kind;
  Role role;
};

struct Log {
  bool isEnabled = false;
  std::vector<LogRecord> records;
  /// Each text that is not in the pack: its size in four bytes, then its bytes.
  std::string texts;
  /// Lines are numbered over the whole battle.
  std::uint32_t lineCount = 0;
  /// What comes before these can be taken, and can no longer be edited.
  std::uint32_t publishedLines = 0;
  std::size_t publishedRecords = 0;

  void publish() {
    publishedLines = lineCount;
    publishedRecords = records.size();
  }
};

}  // namespace fxdb::battle::core
