#pragma once

// The former names of fields and of callbacks' keys, which the API declares.

#include <span>
#include <string_view>

#include "pipeline/api/api.h"
#include "pipeline/syntax/tree.h"

namespace fxdb::pipeline {

/// The object for a record, with former fields replaced by today's. One that would clash with a
/// field beside it is left for the reader to report.
Json moderniseFields(std::span<const FormerField> former, const Json& object,
                     JsonDocument& document);

/// Today's key for a callback in a record's field. `program` is null if it has none.
std::string_view moderniseKey(const Api& api, std::string_view key, const Node* program,
                              std::uint32_t record, std::string_view field);

/// Adds a statement to the stand-in for a broken program if, without it, the key would be read as
/// a former one when the stand-in is unpacked.
void keepMeaningOfKey(const Api& api, Hook hook, const Node& broken, Node& standIn);

}  // namespace fxdb::pipeline
