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
  SyntaxError,
  UnknownEvent,
  UnknownFunction,
  LegacyEncoding,
  IgnoredFile,
  UnknownKey,
  MisplacedKey,
  ConflictingFields,
  DuplicateMember,
  BadDelegate,
  IgnoredText,
  AmbiguousFraction,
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
    {Code::SyntaxError, "syntax-error", Severity::Error},
    {Code::UnknownEvent, "unknown-event", Severity::Error},
    {Code::UnknownFunction, "unknown-function", Severity::Error},
    {Code::LegacyEncoding, "legacy-encoding", Severity::Warning},
    {Code::IgnoredFile, "ignored-file", Severity::Warning},
    {Code::UnknownKey, "unknown-key", Severity::Warning},
    {Code::MisplacedKey, "misplaced-key", Severity::Warning},
    {Code::ConflictingFields, "conflicting-fields", Severity::Warning},
    {Code::DuplicateMember, "duplicate-member", Severity::Warning},
    {Code::BadDelegate, "bad-delegate", Severity::Warning},
    {Code::IgnoredText, "ignored-text", Severity::Warning},
    {Code::AmbiguousFraction, "ambiguous-fraction", Severity::Warning},
});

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
