#pragma once

// The spellings of fxlang's first manual and of its draft, rewritten to today's. This is the one
// part of the pipeline that knows the battle API's names. docs/language.md lists the rules.

#include <optional>
#include <string_view>

#include "pipeline/api/api.h"
#include "pipeline/json/json.h"
#include "pipeline/syntax/tree.h"

namespace fxdb::pipeline {

/// Nothing if the program is already in today's spelling.
std::optional<Node> moderniseProgram(const Api& api, std::string_view key, const Node& program);

/// `program` is null if the callback has none.
std::string_view moderniseCallbackKey(std::string_view key, const Node* program,
                                      std::string_view record, std::string_view field);

/// Adds a statement to the stand-in for a broken program if, without it, the key would be read as
/// an older spelling when the stand-in is unpacked.
void keepMeaningOfKey(std::string_view key, const Node& broken, Node& standIn);

/// The object for a record, with older fields replaced by today's.
Json moderniseFields(std::string_view record, const Json& object, JsonDocument& document);

}  // namespace fxdb::pipeline
