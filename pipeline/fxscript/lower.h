#pragma once

#include "pipeline/fxscript/layout.h"
#include "pipeline/languages/language.h"

namespace fxdb::pipeline::fxscript {

/// The tree is from parseScript, which has found every mistake.
void lower(const Node& tree, const Layout& layout, const Vocabulary& vocabulary, CodeWriter& code);

}  // namespace fxdb::pipeline::fxscript
