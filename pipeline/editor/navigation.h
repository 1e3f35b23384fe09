#pragma once

// Finding one's way in a project. The analysis must be up to date, `file` is one of its files, and
// each span that comes back lies in one of them.

#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "pipeline/editor/analysis.h"

namespace fxdb::pipeline {

struct OutlineSymbol {
  enum class Kind : std::uint8_t { Entry, Effect, Callback, Alias, Label, Constant };

  Kind kind = Kind::Entry;
  std::string name;
  /// Such as an entry's kind.
  std::string detail;
  /// The name, and all that it defines.
  Span key;
  Span whole;
  std::vector<OutlineSymbol> children = {};
};

struct SemanticToken {
  enum class Kind : std::uint8_t {
    Keyword,
    Function,
    Variable,
    Parameter,
    Property,
    Enumerator,
    Id,
    Event,
    Tag,
    Number,
    String,
    Operator,
    Comment
  };

  Kind kind = Kind::Keyword;
  /// Within one line.
  Span where;
};

struct Replacement {
  Span where;
  std::string text;
};

std::vector<Span> findDefinitions(const Analysis& analysis, const SourceFile& file,
                                  std::uint32_t offset);
std::vector<Span> findReferences(const Analysis& analysis, const SourceFile& file,
                                 std::uint32_t offset, bool withDefinitions);

/// The name at an offset, or why it cannot be renamed.
Result<Span> findRenamable(const Analysis& analysis, const SourceFile& file, std::uint32_t offset);
Result<std::vector<Replacement>> planRename(const Analysis& analysis, const SourceFile& file,
                                            std::uint32_t offset, std::string_view newName);

std::vector<OutlineSymbol> symbolsOf(const Analysis& analysis, const SourceFile& file);
/// Without children, the best matches first.
std::vector<OutlineSymbol> searchSymbols(const Analysis& analysis, std::string_view query);

/// In order, and without overlaps.
std::vector<SemanticToken> semanticTokensOf(const Analysis& analysis, const SourceFile& file);

}  // namespace fxdb::pipeline
