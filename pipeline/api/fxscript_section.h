#pragma once

#include <cstdint>
#include <map>
#include <string>
#include <vector>

#include "pipeline/api/api.h"
#include "pipeline/diagnostics/report.h"

namespace fxdb::pipeline::fxscript {

template <typename T>
using ByName = std::map<std::string, T, std::less<>>;

/// Variables start here, and host identifiers lie below.
inline constexpr std::int64_t kFirstVariable = std::int64_t{1} << 24U;

enum class ParameterType : std::uint8_t { Any, Integer, Float, String, Address, Target };

struct Signature {
  ParameterType typeAt(std::size_t index) const { return types[std::min(index, types.size() - 1)]; }

  std::vector<ParameterType> types;
  std::size_t required = 0;
  /// The last parameter takes all remaining arguments.
  bool isVariadic = false;
  bool isBuiltIn = false;
};

/// What an API's `fxscript` section offers, and the built-in commands.
struct Vocabulary {
  ByName<Signature> commands;
  ByName<std::int64_t> identifiers;
  /// The answers to `@def`.
  ByName<std::string> lookups;
};

Vocabulary readVocabulary(const Api& api, Report& report);

bool isNameStart(char letter);
bool isNamePart(char letter);
bool isKeyword(std::string_view name);

}  // namespace fxdb::pipeline::fxscript
