#pragma once

// The names in one file, found when an editor asks. The file is read again as it is written, so
// that what a later root replaces, and what a patch drops, is found too.

#include <cstdint>
#include <functional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "pipeline/content/content.h"
#include "pipeline/editor/navigation.h"
#include "pipeline/fxlang/scope.h"

namespace fxdb::pipeline::navigation {

struct Mention {
  /// The last three are of the languages other than fxlang.
  enum class Sort : std::uint8_t { Id, Variable, StateKey, Name, Procedure, Include };

  enum class Role : std::uint8_t {
    Use,
    Definition,
    /// The key of a patch or a removal.
    Patch,
    /// After `$copy`.
    Copy,
    AliasKey,
    /// The key of a map such as local moves.
    LocalKey,
  };

  Sort sort = Sort::Id;
  Role role = Role::Use;
  /// Without quotes or sigil.
  Span where;
  /// An id in its normal form, or the path of an included file.
  std::string name;
  /// The offset of its program; in another language, of the definition that it is local to.
  std::uint32_t scope = kNone;
  /// What an id can name, in the order of search. Empty if nothing tells.
  std::span<const std::uint32_t> kinds = {};
  /// An id that stands in a script without quotes.
  bool isBare = false;
  /// A state key that is reached through the script's own state variable.
  bool isOwn = false;
};

struct ProgramPlace {
  Span program;
  /// The keys of its callback and of its entry.
  Span callback;
  Span entry;
  /// The variables that have a value when it starts.
  std::vector<std::string> given = {};
};

/// A statement with a syntax error, which may use any name in its text.
struct UnreadStatement {
  Span where;
  std::string text;
};

struct FileIndex {
  /// Null if there is none.
  const Mention* mentionAt(std::uint32_t offset) const;
  const ProgramPlace* programAt(std::uint32_t offset) const;
  bool wants(std::string_view name) const { return !filter || filter(name); }

  /// If set, only the names that pass it are sure to be found, and there are no symbols or tokens.
  std::function<bool(std::string_view)> filter = {};
  std::vector<Mention> mentions = {};
  std::vector<ProgramPlace> programs = {};
  std::vector<UnreadStatement> unread = {};
  std::vector<OutlineSymbol> symbols = {};
  std::vector<SemanticToken> tokens = {};
};

/// Empty for a file that is no content, or is not JSON that parses.
FileIndex indexFile(const Analysis& analysis, const SourceFile& file,
                    std::function<bool(std::string_view)> filter = {});

void indexJson(const Content& content, const ContentFile& role, const SourceFile& file,
               FileIndex& index);

/// `scope` is null if the callback's key names no event.
void indexProgram(const Content& content, const Scope* scope, const Json& program,
                  ProgramPlace place, JsonDocument& document, FileIndex& index);

/// False if the file is in none of them.
bool indexOtherLanguage(const Analysis& analysis, const SourceFile& file, FileIndex& index);

/// The files whose names a file in another language can use, or that can use its names.
std::vector<const SourceFile*> filesSharingNames(const Analysis& analysis, const SourceFile& file);

}  // namespace fxdb::pipeline::navigation
