#pragma once

#include <string_view>

namespace fxdb::pipeline {

/// As in a shell: `?` stands for a character, `[a-c]` or `[[:digit:]]` for one of a set, and `*`
/// for any number. A backslash makes the next character stand for itself.
bool matchesWildcards(std::string_view pattern, std::string_view text);

}  // namespace fxdb::pipeline
