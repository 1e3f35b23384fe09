#pragma once

#include <map>
#include <string>

#include "fxdb/save.h"
#include "tests/support/arena.h"

// An Arena's two fighters have the ids 1 and 2.

namespace fxdb::test {

inline Result<std::vector<std::byte>> saveArena(Arena& arena,
                                                std::map<std::string, Value> values = {}) {
  const auto idOf = [&](Value handle) {
    return arena.machine().as<Fighter*>(handle) == &arena.ada ? 1 : 2;
  };
  return saveMachine(arena.machine(), {std::move(values), idOf});
}

inline Result<Loaded> loadArena(Arena& arena, std::span<const std::byte> bytes,
                                bool strict = false) {
  const auto handleOf = [&](std::string_view /*type*/, std::uint64_t id) {
    return id == 1 || id == 2 ? arena.machine().value(id == 1 ? &arena.ada : &arena.bo) : Value{};
  };
  return loadMachine(arena.machine(), bytes, {handleOf, strict});
}

}  // namespace fxdb::test
