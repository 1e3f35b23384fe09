#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <vector>

#include "fxdb/result.h"

namespace fxdb {

/// A Note is no mistake, but is worth knowing, as when two mods change one field.
enum class Severity : std::uint8_t { Warning, Error, Note };

/// Lines and columns count from 1, and columns count characters. Both are 0 for a whole file.
struct SourceLocation {
  /// Starts with the root as it was given.
  std::string file;
  std::uint32_t line = 0;
  std::uint32_t column = 0;
  /// In characters, within the line.
  std::uint32_t length = 0;
  /// The line, or a window of it if it is long; and the column within that.
  std::string excerpt;
  std::uint32_t excerptColumn = 0;
  /// Just past the last character. Unlike `length`, these are exact for a long place too.
  std::uint32_t endLine = 0;
  std::uint32_t endColumn = 0;
};

struct Diagnostic {
  /// Another place that the mistake involves.
  struct Note {
    SourceLocation location;
    std::string message;
  };

  /// Replaces the text of a place, which is empty for an insertion.
  struct Edit {
    SourceLocation location;
    /// As it is to stand in the file, with any escapes that JSON needs.
    std::string replacement;
  };

  Severity severity = Severity::Error;
  /// A stable name, such as `unknown-function`.
  std::string code;
  SourceLocation location;
  std::string message;
  /// As `kind:id`. This and the next two may be empty.
  std::string entry;
  std::string callback;
  std::string help;
  std::vector<Note> notes;
  /// The fix, if it is certain. The edits do not overlap, and are to be made all together.
  std::vector<Edit> edits = {};
};

struct CompileOptions {
  /// Folders, files or packs. An entry in a later root replaces or patches the one with its id in
  /// an earlier root. Packs at the start count as part of `base`.
  std::vector<std::string> roots;
  /// Empty for that of the first root if it is a pack, and otherwise for the battle API.
  std::string apiFile = {};
  /// Make a pack even if there are errors.
  bool keepGoing = false;
  /// Leave out trees and source positions.
  bool strip = false;
  /// Treat warnings as errors.
  bool strict = false;
  /// The codes of warnings and notes that are not to be reported.
  std::vector<std::string> allow = {};
  /// Roots that come before the others: the game that those are mods of. The findings that it has
  /// by itself are not reported, and its errors are passed over as with `keepGoing`.
  std::vector<std::string> base = {};
  /// For strangers' mods: fail unless each of `roots` is a pack, or a folder with no link that
  /// leads out of it.
  bool confine = false;
  /// The codes of warnings and notes that are to be errors, even if `allow` has them.
  std::vector<std::string> deny = {};
};

struct Compilation {
  /// In the order of their places.
  std::vector<Diagnostic> diagnostics;
  /// Absent after an error, unless keepGoing was set. Pack::fromBytes opens it.
  std::optional<std::vector<std::uint8_t>> pack;
  /// Every file and folder that the result depends on, also one that was looked for in vain.
  std::vector<std::string> inputs;
  /// The findings whose severity is Note, in the order of their places. `strict` leaves them so.
  std::vector<Diagnostic> notes = {};
};

/// Mistakes in the content are diagnostics. The Result fails only if something cannot be read.
Result<Compilation> compile(const CompileOptions& options);

/// Replaces the file by renaming, so it is never seen half-written, and a game that has the old one
/// mapped is unharmed. The file keeps its permissions, and a symbolic link is written through.
std::optional<Error> writePack(const std::string& path, const std::vector<std::uint8_t>& pack);

}  // namespace fxdb
