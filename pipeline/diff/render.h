#pragma once

#include <string>

#include "pipeline/base/json_writer.h"
#include "pipeline/diagnostics/colour.h"
#include "pipeline/diff/difference.h"

namespace fxdb::pipeline {

std::string renderDiffText(const Difference& difference, const Palette& palette);
/// Counts by kind.
std::string renderDiffStat(const Difference& difference, const Palette& palette);
/// Writes its members into an open object.
void renderDiffJson(const Difference& difference, JsonWriter& json);
/// Patch notes.
std::string renderDiffMarkdown(const Difference& difference);
/// One page that needs no other file.
std::string renderDiffHtml(const Difference& difference);

// Wording that the formats share. None of it is escaped.

/// "40 → 45", "+ Contact", "script changed".
std::string describeDetail(const Detail& detail);
/// "renamed from ember", "only through move:ember"; or empty.
std::string describeCircumstance(const Change& change);
std::string indented(const ScriptLine& line);
/// '-', '+' or ' '.
char markOf(const ScriptLine& line);

}  // namespace fxdb::pipeline
