#pragma once

#include "pipeline/check/rest_of_content.h"
#include "pipeline/content/content.h"
#include "pipeline/fxlang/scope.h"

namespace fxdb::pipeline {

Scope scopeOf(const Content& content, const Callback& callback);

/// Gives each program that uses former names a tree in today's spelling, for the event under which
/// it was written.
void modernisePrograms(Content& content, Report& report, const RestOfContent* rest = nullptr);

}  // namespace fxdb::pipeline
