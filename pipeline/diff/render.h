#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "fxdb/diff.h"
#include "pipeline/diagnostics/colour.h"

namespace fxdb::pipeline {

std::string renderDiffText(const Difference& difference, const Palette& palette);
std::string renderDiffStat(const Difference& difference, const Palette& palette);
std::string renderDiffJson(const Difference& difference);
std::string renderDiffMarkdown(const Difference& difference, bool scripts);
std::string renderDiffHtml(const Difference& difference);

// For another page that shows changes.

/// Safe between tags and in a quoted attribute.
std::string escapeHtml(std::string_view text);
/// One `section` element.
std::string changeAsHtml(const Change& change);
/// The `style` element that those need.
std::string_view diffHtmlStyle();

// Wording that the formats share. None of it is escaped.

/// The wording for any of the numbers that order a callback.
inline constexpr std::string_view kNewTiming = "has new timing";

/// "2 added, 1 changed; 1 breaking".
std::string summarise(const Difference& difference);
std::string_view spell(ChangeType type);
/// The delegates through which it changed, if it has no change of its own.
std::vector<std::string> onlyThrough(const Change& change);
/// "40 → 45", "+ Contact", "script changed".
std::string describeDetail(const ChangeDetail& detail);
/// With a space between them, if neither is empty.
std::string joinWords(std::string_view first, std::string_view second);
/// For players: "power 40 → 45".
std::string phraseOf(const ChangeDetail& detail);
std::string headingOf(const Change& change);
/// "renamed from ember", "only through move:ember"; or empty.
std::string describeCircumstance(const Change& change);
std::string indented(const ScriptLine& line);
/// '-', '+' or ' '.
char markOf(const ScriptLine& line);

}  // namespace fxdb::pipeline
