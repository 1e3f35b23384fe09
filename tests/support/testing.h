#pragma once

#include <gmock/gmock.h>
#include <gtest/gtest.h>

#include "tests/support/workspace.h"

namespace fxdb::test {

// NOLINTBEGIN(misc-unused-using-decls): each test file uses some of these.
using testing::AllOf;
using testing::Contains;
using testing::ElementsAre;
using testing::HasSubstr;
using testing::IsEmpty;
using testing::Not;
using testing::StartsWith;
// NOLINTEND(misc-unused-using-decls)

/// Input, and the text expected of it.
using Cases = std::vector<std::pair<std::string, std::string>>;

}  // namespace fxdb::test
