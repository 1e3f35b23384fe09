#pragma once

// What an API's vocabulary used to be called, as docs/api-file.md describes it.

#include <cstdint>
#include <map>
#include <string>
#include <vector>

#include "pipeline/api/type_expression.h"
#include "pipeline/json/json.h"

namespace fxdb::pipeline {

/// A function, result, member, variable or tag. Its fxlang is parsed by a higher layer.
struct FormerScriptName {
  enum class Sort : std::uint8_t { Function, Result, Member, Variable, Tag };

  Sort sort = Sort::Function;
  const SourceFile* file = nullptr;
  /// It is from the built-in list, and is passed over if the API lacks what it needs.
  bool isOptional = false;
  /// JSON strings. `now` is null for a warning, and for a tag that is dropped.
  const Json* was = nullptr;
  const Json* now = nullptr;
  /// Of a member: the condition without which it is undefined.
  const Json* guard = nullptr;
  std::string warning = {};
  /// Empty for all events.
  std::vector<std::uint32_t> events = {};
  /// Of a tag. Empty for all that take today's tag.
  std::vector<std::uint32_t> functions = {};
  /// What the pattern's placeholders must be; for a member, its owner.
  std::map<std::string, TypeExpression> types = {};
};

/// A key that still names an event, but meant another in one field.
struct ReusedKey {
  std::string was;
  std::uint32_t event = kNone;
  std::uint32_t record = kNone;
  std::string field = {};
  /// A program that uses this variable is written for today's event.
  std::string unless = {};
};

struct FormerField {
  /// A value to put at a path of keys. A null `value` stands for the one that was written.
  struct Setting {
    std::vector<std::string> path;
    const Json* value = nullptr;
  };

  /// A path that the object must have, and the string there unless that is empty.
  struct Requirement {
    std::vector<std::string> path;
    std::string value;
  };

  std::string was;
  /// If not null, the only value to which this applies.
  const Json* value = nullptr;
  std::vector<Requirement> with = {};
  std::vector<Setting> settings = {};
  bool overrides = false;
  /// The record has no such field today.
  bool isGone = true;
};

struct FormerNames {
  std::vector<FormerScriptName> inScripts;
  /// Today's events, by the former name in lower case and without underscores.
  std::map<std::string, std::uint32_t> events;
  /// The bit for each of those names' lengths, modulo 64.
  std::uint64_t eventLengths = 0;
  std::vector<ReusedKey> reusedKeys;
  /// By record.
  std::vector<std::vector<FormerField>> fields;
  /// Ids that the game gave out without an entry.
  std::vector<std::string> ids;
};

/// In a former name's `now`: the value of the field, and the owner of the member.
inline constexpr std::string_view kValuePlaceholder = "$Value";
inline constexpr std::string_view kOwnerPlaceholder = "Owner";

}  // namespace fxdb::pipeline
