#pragma once

// The phrases of a rule's tree:
//
//   statements   `# = #;`, `# += #;` and the like, `if # {#}`
//   expressions  `# + #` and the like, `-#`, `+#`, `(#)`, and `#(#)`: a name and a series
//
// Only the parentheses that the grouping needs are kept, so the others are no change of content.

#include <optional>
#include <string_view>

#include "pipeline/diagnostics/report.h"
#include "pipeline/syntax/syntax.h"

namespace fxdb::pipeline::rules {

inline constexpr std::string_view kIfForm = "if # {#}";
inline constexpr std::string_view kCallForm = "#(#)";
inline constexpr std::string_view kNegationForm = "-#";

/// A Block; or nothing, after reporting the first syntax error.
std::optional<Node> parseRule(const SourceFile& file, Report& report);

}  // namespace fxdb::pipeline::rules
