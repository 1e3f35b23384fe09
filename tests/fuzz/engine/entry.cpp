// What libFuzzer calls. FXDB_FUZZ_TARGET names the target.

#include <algorithm>
#include <cstdint>
#include <cstdio>
#include <cstdlib>

#include "tests/fuzz/targets.h"

namespace {

const fxdb::test::fuzz::Target& chosenTarget() {
  using fxdb::test::fuzz::Target;
  const char* name = std::getenv("FXDB_FUZZ_TARGET");
  const auto targets = fxdb::test::fuzz::allTargets();
  const auto found = std::ranges::find(targets, name == nullptr ? "" : name, &Target::name);
  if (found == targets.end()) {
    std::fputs("FXDB_FUZZ_TARGET must name one of the targets in tests/fuzz/targets.cpp\n", stderr);
    std::_Exit(2);
  }
  return *found;
}

}  // namespace

// NOLINTNEXTLINE(readability-identifier-naming)
extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* bytes, std::size_t size) {
  static const fxdb::test::fuzz::Target& target = chosenTarget();
  target.run({reinterpret_cast<const char*>(bytes), size});
  return 0;
}
