#pragma once

#include <string>

#include "pipeline/base/json_writer.h"
#include "tools/simulation/content_tests/suite.h"

namespace fxdb::content_tests {

/// The failures and stories, any coverage, and a closing count.
std::string reportAsText(const SuiteResult& suite, pipeline::Palette palette);
/// Writes members into an open object.
void reportAsJson(const SuiteResult& suite, pipeline::JsonWriter& json);
/// With a `testsuite` for each file.
std::string reportAsJunit(const SuiteResult& suite);

}  // namespace fxdb::content_tests
