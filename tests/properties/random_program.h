#pragma once

#include <cstdint>
#include <string>

namespace fxdb::test {

/// A program for the arena's `on_pick`, as JSON. Most run to their end; a few mix up types,
/// overflow or divide by zero.
std::string randomProgram(std::uint32_t seed);

}  // namespace fxdb::test
