#pragma once

// Running one test. A mistake in it throws BadInput, and leaves what was noted until then.

#include <string>
#include <vector>

#include "fxdb/battle.h"
#include "pipeline/diagnostics/colour.h"
#include "tools/simulation/content_tests/coverage.h"
#include "tools/simulation/content_tests/test_file.h"

namespace fxdb::content_tests {

class Probe;

struct RunOptions {
  /// Tells the story of a test that passes too, and with its callbacks.
  bool trace = false;
  bool coverage = false;
  pipeline::Palette palette = {};
};

struct TestRun {
  std::vector<Failure> failures;
  /// The narrated battle, or what the callback did.
  std::string story;
  Reach reach;
};

/// A pack that has the test's scripts, ready for battle.
struct Arena {
  const Pack& pack;
  const battle::Engine& engine;
  Probe& probe;
};

void runBattleTest(const Arena& arena, const Test& test, std::size_t fileNumber,
                   const RunOptions& options, TestRun& run);
void runCallbackTest(const Pack& pack, const Test& test, TestRun& run);

}  // namespace fxdb::content_tests
