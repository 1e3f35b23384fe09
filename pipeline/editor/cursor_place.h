#pragma once

// What the API expects where a cursor stands.

#include <cstddef>
#include <cstdint>
#include <optional>
#include <string>

#include "pipeline/api/meaning.h"
#include "pipeline/content/patch_target.h"
#include "pipeline/editor/analysis.h"
#include "pipeline/editor/json_cursor.h"

namespace fxdb::pipeline {

class EffectSorts;

/// A record as the buffer has it, which may be newer than the analysis.
struct DraftRecord {
  std::uint32_t record = kNone;
  /// Of its `{`.
  std::size_t open = 0;
  /// Of the entry that it is, or is in.
  std::string id = {};
  bool isEntry = false;
  /// A field that it does not give may have any value.
  bool isPatch = false;
};

class CursorPlace {
 public:
  enum class Is : std::uint8_t {
    /// `target` says what it is.
    Value,
    /// The object of a file's entries or aliases.
    File,
    /// The value of a key such as `$patch`.
    Mark,
    CopiedId,
    AliasTarget,
    Delegate,
    Program,
  };

  /// The analysis must have content.
  CursorPlace(const Analysis& analysis, const ContentFile& file, const JsonCursor& at);
  CursorPlace(const CursorPlace&) = delete;
  CursorPlace& operator=(const CursorPlace&) = delete;

  /// The sorts of the effect around the cursor, or 0 if they are not known.
  SortSet sortsOfEffect() const;
  /// What the id of an entry in the buffer can be given as.
  SortSet familyOf(const DraftRecord& draft) const;

  const Content& content;
  const Api& api;
  /// Null if the analysis did not get that far.
  const EffectSorts* sorts;
  const JsonCursor& cursor;
  std::size_t rootCount;
  /// kNone unless the file holds entries.
  std::uint32_t kind = kNone;
  /// The entry around the cursor, if the analysis has it.
  std::uint32_t entry = kNone;

  /// These are about the value at the cursor or, at a key, about its object.
  Is is = Is::Value;
  PatchTarget target;
  /// It is a whole entry or table.
  bool isTop = false;
  bool isInPatch = false;

  /// The callback around the cursor, and its `{` if it is an object.
  std::optional<Hook> hook;
  std::optional<std::size_t> callbackOpen;
  /// The `{` of the effect around the cursor.
  std::size_t effectOpen = 0;
  /// The first level within the program. For a lone string, there is no such level.
  std::size_t programLevel = 0;

 private:
  void enterArray();
  void enterKey(const JsonCursor::Level& level);
  bool enterOperator(std::string_view key);
  void enterField(const JsonCursor::Level& level);
  bool takesProgram() const;
  Nature natureOf(const DraftRecord& draft, std::uint32_t field) const;

  TypeExpression entryType_;
  /// The record and the field that hold the effect around the cursor.
  DraftRecord owner_;
  std::uint32_t ownerField_ = kNone;
  FieldPlace effectPlace_;
  bool isInProgramKey_ = false;
};

}  // namespace fxdb::pipeline
