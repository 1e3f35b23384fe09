#pragma once

#include <cstdlib>

#include "tests/support/testing.h"

namespace fxdb::test {

/// For tests on battler's content, which is not part of the project.
class Corpus : public testing::Test, public Workspace {
 protected:
  void SetUp() override {
    if (!std::filesystem::is_directory(corpus("stock"))) {
      GTEST_SKIP() << "FXDB_CORPUS does not name the corpus";
    }
  }

  static std::string corpus(const std::string& name) {
    const char* folder = std::getenv("FXDB_CORPUS");
    return std::filesystem::path(projectFile(folder == nullptr ? "../shared/corpus" : folder)) /
           name;
  }

  static Compilation compileStock(const std::vector<std::string>& overlays = {}) {
    CompileOptions options{.roots = {corpus("stock")}, .keepGoing = true};
    options.roots.insert(options.roots.end(), overlays.begin(), overlays.end());
    return *compile(options);
  }
};

}  // namespace fxdb::test
