#pragma once

#include <string>
#include <string_view>

#include "fxdb/pack.h"

namespace fxdb::pipeline {

/// A C++ header with a constant for each id and alias, in one namespace for each kind.
std::string writeIdHeader(const Pack& pack, std::string_view outerNamespace);

/// Whether it is an identifier, or several joined by `::`.
bool isNamespaceName(std::string_view name);

}  // namespace fxdb::pipeline
