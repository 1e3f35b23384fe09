#pragma once

#include <string>

#include "pipeline/syntax/tree.h"

namespace fxdb::pipeline {

/// A program's tree as an indented list, one node a line.
std::string printOutline(const Node& block);

}  // namespace fxdb::pipeline
