#pragma once

#include "pipeline/check/rest_of_content.h"
#include "pipeline/check/value_use.h"
#include "pipeline/content/content.h"
#include "pipeline/fxlang/older_spellings.h"
#include "pipeline/fxlang/scope.h"

namespace fxdb::pipeline {

/// Checks a program against one event, and leaves what it proved in the tree for the lowering.
/// False if it has an error. `uses` gains what `checkMeaning` needs.
bool checkProgram(const Content& content, const Scope& scope, Node& program, Report& report,
                  std::vector<ValueUse>& uses);

/// The same in silence, for the types that it finds.
ArgumentTypes inferTypes(const Content& content, const Scope& scope, Node& program);

/// The same in silence, for what its string literals are taken for.
std::vector<LiteralUse> findLiteralUses(const Content& content, const Scope& scope, Node& program);

/// Reports what is wrong with a program's blocks, whatever its event.
void checkStructure(const Node& program, Report& report);

/// Reports ids in fields and aliases that name nothing, and entries that an alias hides.
void checkReferences(const Content& content, Report& report);

/// Reports keys of effect states that are read, but that nothing writes. Delegates must be merged.
void checkStateKeys(const Content& content, Report& report, const RestOfContent* rest);
/// Those that can give a key its first value, in the first `count` programs.
std::vector<StateWrite> findStateWrites(const Content& content, std::size_t count);

/// Reports what the API's `meaning` rules out. All programs must have been checked.
void checkMeaning(const Content& content, const ValueUses& uses, Report& report,
                  const RestOfContent* rest);

}  // namespace fxdb::pipeline
