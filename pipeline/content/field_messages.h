#pragma once

// The wording of what is wrong with a field.

#include <functional>
#include <span>
#include <string>
#include <string_view>

#include "pipeline/api/api.h"

namespace fxdb::pipeline {

/// The record around the one being read.
struct Enclosing {
  std::uint32_t record = kNone;
  std::span<const JsonMember> members = {};
};

/// Reports a value that fits none of a type's alternatives. `name` is its field's.
void reportMismatch(const Api& api, const TypeExpression& type, std::string_view name,
                    const Json& value, const SourceFile& file, Report& report);

/// Reports a key that the record lacks, and says where it belongs if it belongs anywhere.
void reportUnknownKey(const Api& api, std::uint32_t record, const Enclosing& outer,
                      std::span<const JsonMember> siblings, const Json& key, const SourceFile& file,
                      Report& report);

/// Whether at most one of an object's keys is, or would be renamed to, a name.
bool staysUnique(std::string_view name, std::span<const JsonMember> members,
                 const std::function<std::string(std::string_view)>& rename);

void reportRepeatedKey(const Json& key, const Json& first, const SourceFile& file, Report& report);

/// Suggests a near value of an enumeration, or lists them if they are few.
std::string suggestEnumerator(const ApiType& enumeration, std::string_view written);

}  // namespace fxdb::pipeline
