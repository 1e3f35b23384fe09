#pragma once

#include <array>
#include <cstdint>
#include <string_view>

#include "fxdb/compiler.h"

namespace fxdb::pipeline {

enum class Code : std::uint8_t {
  BadEncoding,
  JsonSyntax,
  MissingField,
  WrongFieldType,
  OutOfRange,
  UnknownEnumerator,
  DuplicateKey,
  DuplicateId,
  Cycle,
  LimitExceeded,
  BadApi,
  BadProject,
  SyntaxError,
  UnknownEvent,
  UnknownFunction,
  UnknownMember,
  ReadOnlyMember,
  LegacyEncoding,
  IgnoredFile,
  UnknownKey,
  MisplacedKey,
  ConflictingFields,
  DuplicateMember,
  BadDelegate,
  IgnoredText,
  AmbiguousFraction,
  DanglingId,
  HiddenEntry,
  EmptyOverride,
  VariableNotInEvent,
  UnassignedVariable,
  UnusedVariable,
  UnassignedStateKey,
  MissingSigil,
  UnknownTag,
  UnknownValue,
  ArgumentCount,
  ArgumentType,
  WrongType,
  BadComparison,
  TypeChange,
  NotIterable,
  WrongResult,
  BadFormat,
  DivisionByZero,
  FormerMeaning,
  MissingBlock,
  StrayBlock,
  ElseWithoutIf,
  UnreachableCode,
  JumpOutsideLoop,
  UnusedWaiver,
  BadPatch,
  NothingToPatch,
  UselessPatch,
  ModConflict,
  ReplacedTable,
  UnheardCallback,
  WrongUnit,
  WrongFamily,
  UnusableEntry,
  UselessKey,
};

struct CodeInfo {
  Code code;
  /// Users rely on these names: never change one.
  std::string_view name;
  Severity severity;
};

inline constexpr auto kCodes = std::to_array<CodeInfo>({
    {Code::BadEncoding, "bad-encoding", Severity::Error},
    {Code::JsonSyntax, "json-syntax", Severity::Error},
    {Code::MissingField, "missing-field", Severity::Error},
    {Code::WrongFieldType, "wrong-field-type", Severity::Error},
    {Code::OutOfRange, "out-of-range", Severity::Error},
    {Code::UnknownEnumerator, "unknown-enumerator", Severity::Error},
    {Code::DuplicateKey, "duplicate-key", Severity::Error},
    {Code::DuplicateId, "duplicate-id", Severity::Error},
    {Code::Cycle, "cycle", Severity::Error},
    {Code::LimitExceeded, "limit-exceeded", Severity::Error},
    {Code::BadApi, "bad-api", Severity::Error},
    {Code::BadProject, "bad-project", Severity::Error},
    {Code::SyntaxError, "syntax-error", Severity::Error},
    {Code::UnknownEvent, "unknown-event", Severity::Error},
    {Code::UnknownFunction, "unknown-function", Severity::Error},
    {Code::UnknownMember, "unknown-member", Severity::Error},
    {Code::ReadOnlyMember, "read-only-member", Severity::Error},
    {Code::LegacyEncoding, "legacy-encoding", Severity::Warning},
    {Code::IgnoredFile, "ignored-file", Severity::Warning},
    {Code::UnknownKey, "unknown-key", Severity::Warning},
    {Code::MisplacedKey, "misplaced-key", Severity::Warning},
    {Code::ConflictingFields, "conflicting-fields", Severity::Warning},
    {Code::DuplicateMember, "duplicate-member", Severity::Warning},
    {Code::BadDelegate, "bad-delegate", Severity::Warning},
    {Code::IgnoredText, "ignored-text", Severity::Warning},
    {Code::AmbiguousFraction, "ambiguous-fraction", Severity::Warning},
    {Code::DanglingId, "dangling-id", Severity::Warning},
    {Code::HiddenEntry, "hidden-entry", Severity::Warning},
    {Code::EmptyOverride, "empty-override", Severity::Warning},
    {Code::VariableNotInEvent, "variable-not-in-event", Severity::Warning},
    {Code::UnassignedVariable, "unassigned-variable", Severity::Warning},
    {Code::UnusedVariable, "unused-variable", Severity::Warning},
    {Code::UnassignedStateKey, "unassigned-state-key", Severity::Warning},
    {Code::MissingSigil, "missing-sigil", Severity::Warning},
    {Code::UnknownTag, "unknown-tag", Severity::Warning},
    {Code::UnknownValue, "unknown-value", Severity::Warning},
    {Code::ArgumentCount, "argument-count", Severity::Warning},
    {Code::ArgumentType, "argument-type", Severity::Warning},
    {Code::WrongType, "wrong-type", Severity::Warning},
    {Code::BadComparison, "bad-comparison", Severity::Warning},
    {Code::TypeChange, "type-change", Severity::Warning},
    {Code::NotIterable, "not-iterable", Severity::Warning},
    {Code::WrongResult, "wrong-result", Severity::Warning},
    {Code::BadFormat, "bad-format", Severity::Warning},
    {Code::DivisionByZero, "division-by-zero", Severity::Warning},
    {Code::FormerMeaning, "former-meaning", Severity::Warning},
    {Code::MissingBlock, "missing-block", Severity::Warning},
    {Code::StrayBlock, "stray-block", Severity::Warning},
    {Code::ElseWithoutIf, "else-without-if", Severity::Warning},
    {Code::UnreachableCode, "unreachable-code", Severity::Warning},
    {Code::JumpOutsideLoop, "jump-outside-loop", Severity::Warning},
    {Code::UnusedWaiver, "unused-waiver", Severity::Warning},
    {Code::BadPatch, "bad-patch", Severity::Error},
    {Code::NothingToPatch, "nothing-to-patch", Severity::Error},
    {Code::UselessPatch, "useless-patch", Severity::Warning},
    {Code::ModConflict, "mod-conflict", Severity::Note},
    {Code::ReplacedTable, "replaced-table", Severity::Note},
    {Code::UnheardCallback, "unheard-callback", Severity::Warning},
    {Code::WrongUnit, "wrong-unit", Severity::Warning},
    {Code::WrongFamily, "wrong-family", Severity::Warning},
    {Code::UnusableEntry, "unusable-entry", Severity::Warning},
    {Code::UselessKey, "useless-key", Severity::Warning},
});

constexpr std::string_view severityName(Severity severity) {
  constexpr std::array<std::string_view, 3> kNames = {"warning", "error", "note"};
  return kNames[static_cast<std::size_t>(severity)];
}

constexpr const CodeInfo& infoOf(Code code) { return kCodes[static_cast<std::size_t>(code)]; }

/// Null if there is no such code.
constexpr const CodeInfo* findCode(std::string_view name) {
  for (const CodeInfo& info : kCodes) {
    if (info.name == name) {
      return &info;
    }
  }
  return nullptr;
}

static_assert(
    [] {
      for (const CodeInfo& info : kCodes) {
        if (&infoOf(info.code) != &info) {
          return false;
        }
      }
      return true;
    }(),
    "kCodes is indexed by code");

}  // namespace fxdb::pipeline
