#pragma once

// Pieces of fxlang with placeholders, in which an API describes former names. A placeholder is a
// variable whose name starts with a capital. `$Rest` stands for all remaining items.

#include <map>
#include <optional>
#include <span>
#include <string>
#include <vector>

#include "pipeline/diagnostics/report.h"
#include "pipeline/json/json.h"
#include "pipeline/syntax/tree.h"

namespace fxdb::pipeline {

inline constexpr std::string_view kRestPlaceholder = "Rest";

/// What each placeholder stood for.
using Captures = std::map<std::string, std::vector<const Node*>, std::less<>>;

bool isPlaceholder(const Node& node);

/// A call, a `return` or an expression. Nothing after a syntax error has been reported.
std::optional<Node> parsePattern(const Json& text, const SourceFile& file, Report& report);

/// Words match in any case.
bool matchItems(std::span<const Node> patterns, std::span<const Node* const> items,
                Captures& captures);

/// The nodes that come from the pattern are located at `where`.
Node fillPattern(const Node& pattern, const Captures& captures, Span where);

/// `owner.member`, for an owner that need not be a variable.
Node withMember(Node owner, Span where, std::string member);

}  // namespace fxdb::pipeline
