#pragma once

#include "pipeline/check/rest_of_content.h"
#include "pipeline/content/content.h"

namespace fxdb::pipeline {

/// Checks the structure of every program, and merges delegates.
void prepareScripts(Content& content, Report& report, const RestOfContent* rest = nullptr);

/// Then checks every program against the events that it runs under, and lowers what goes into the
/// pack. Broken callbacks are made to do nothing. It adds no data, entries or effects.
void compileScripts(Content& content, Report& report, bool optimises = true);

/// Finds the same, but every callback keeps its program, so no pack can be made afterwards.
ValueUses checkScripts(Content& content, Report& report, const RestOfContent* rest = nullptr);

}  // namespace fxdb::pipeline
