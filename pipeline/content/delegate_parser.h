#pragma once

#include <optional>

#include "pipeline/content/content.h"

namespace fxdb::pipeline {

/// Parses `[word:]id{;mapping}`. Gives nothing after reporting an error.
std::optional<Delegate> parseDelegate(Content& content, const Json& string, const SourceFile& file,
                                      Report& report);

/// Reports a callback's key that names no event.
void reportUnknownEvent(const Api& api, std::string_view key, Span where, Report& report,
                        std::span<const JsonMember> siblings = {});

}  // namespace fxdb::pipeline
