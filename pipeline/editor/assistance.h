#pragma once

// Help at the cursor. `buffer` is the file as it is being typed: it may be newer than the analysis
// and need not parse. Its line ends are line feeds, and offsets count its bytes.

#include <cstdint>
#include <optional>
#include <string>
#include <vector>

#include "pipeline/editor/analysis.h"

namespace fxdb::pipeline {

struct Completion {
  enum class Kind : std::uint8_t {
    Key,
    Enumerator,
    Callback,
    Variable,
    Member,
    Function,
    Tag,
    Id,
    Keyword
  };

  Kind kind = Kind::Key;
  std::string label;
  /// Takes the place of `Completions::replaced`, and has any quotes and escapes that JSON needs.
  std::string insertion;
  /// Plain text: a type or a signature, and what it is for.
  std::string detail = {};
  std::string description = {};
};

struct Completions {
  /// On the cursor's line, and holding the cursor.
  Span replaced;
  std::vector<Completion> items;
  /// There were too many, so typing on must ask again.
  bool isIncomplete = false;
};

struct Hover {
  Span where;
  std::string markdown;
};

struct SignatureHelp {
  std::string label;
  /// Each is a part of the label.
  std::vector<std::string> parameters;
  std::uint32_t activeParameter = 0;
  std::string description = {};
};

Completions complete(const Analysis& analysis, const SourceFile& buffer, std::uint32_t offset);
std::optional<Hover> hover(const Analysis& analysis, const SourceFile& buffer,
                           std::uint32_t offset);
std::optional<SignatureHelp> helpWithSignature(const Analysis& analysis, const SourceFile& buffer,
                                               std::uint32_t offset);

}  // namespace fxdb::pipeline
