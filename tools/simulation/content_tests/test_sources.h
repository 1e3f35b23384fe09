#pragma once

// What a test file adds to the content. Each part keeps its line and column, so the compiler's
// findings and script errors point into the test file.

#include <string>
#include <vector>

#include "fxdb/pack.h"
#include "pipeline/driver/compile_internals.h"
#include "tools/simulation/content_tests/test_file.h"

namespace fxdb::content_tests {

/// The ability of a Mon that is given none.
inline constexpr std::string_view kBlankAbility = "fxdbtestnoability";

/// Of the condition whose `on_activate` is the script. It first gets each of its Mons from a call,
/// which the Probe answers. An expression's value is then passed to `debug_log`.
std::string idOfScript(std::size_t fileNumber, const TestScript& script);

void addBlankAbility(std::vector<pipeline::EntriesText>& root);
void addScripts(const TestFile& file, std::size_t fileNumber,
                std::vector<pipeline::EntriesText>& root);
/// Throws BadInput for a kind that the pack lacks.
void addEntries(const TestFile& file, const Pack& pack, std::vector<pipeline::EntriesText>& root);

}  // namespace fxdb::content_tests
