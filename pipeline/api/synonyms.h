#pragma once

// What an author meant by a name that the API lacks: one of its names in another style, such as
// `basePower`, or one in the section `synonyms`. That section is searched only after a mistake.

#include <string>
#include <string_view>

#include "pipeline/api/api.h"
#include "pipeline/diagnostics/suggest.h"

namespace fxdb::pipeline {

class ApiReader;

struct Intended {
  /// The name to write instead, if that is all there is to do.
  std::string name = {};
  /// For a diagnostic. Empty if nothing is known.
  std::string help = {};
};

Intended intendedFunction(const Api& api, std::string_view written);
Intended intendedMember(const Api& api, TypeId owner, std::string_view written);
Intended intendedField(const Api& api, std::uint32_t record, std::string_view written);
/// For a callback's key.
Intended intendedEvent(const Api& api, std::string_view written);

/// Offers each event's key, with each prefix that it takes.
void considerEventKeys(const Api& api, Suggester& suggester);

/// `onModifyAtk` gives `on_modify_atk`.
std::string toSnakeCase(std::string_view name);

/// Reports the mistakes in the section. All else must have been read.
void checkSynonyms(const ApiReader& reader);

}  // namespace fxdb::pipeline
