#pragma once

// What can be checked of a test without the content. Each throws BadInput.

#include "tools/simulation/content_tests/test_file.h"

namespace fxdb::content_tests {

void checkDefaults(const Input& defaults);
/// Also finds its scripts.
void checkTest(Test& test);

}  // namespace fxdb::content_tests
