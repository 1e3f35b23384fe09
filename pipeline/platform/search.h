#pragma once

#include <cstddef>
#include <string_view>

namespace fxdb::pipeline {

/// As `text.find(wanted, from)`, which would stop at each first letter of `wanted` in a long text.
std::size_t searchText(std::string_view text, std::string_view wanted, std::size_t from);

}  // namespace fxdb::pipeline
