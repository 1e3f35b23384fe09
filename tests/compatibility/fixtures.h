#pragma once

// This folder is a game written against the public headers alone, and packs that earlier releases
// wrote. Add to both; a change to what is here breaks a promise. See docs/releases.md.

#include <stdexcept>
#include <string>
#include <utility>

#include "fxdb/pack.h"

namespace game {

template <typename T>
T must(fxdb::Result<T> result) {
  if (!result) {
    throw std::runtime_error(result.error());
  }
  return *std::move(result);
}

inline std::string inProject(const std::string& name) { return FXDB_SOURCE_DIR "/" + name; }

/// Built from source/, for tests/support/arena.json.
inline fxdb::Pack arenaPack(fxdb::Trust trust = fxdb::Trust::Verify) {
  return must(fxdb::Pack::open(inProject("tests/compatibility/format-1/arena.fxdb"), trust));
}

/// The starter game.
inline fxdb::Pack starterPack() {
  return must(fxdb::Pack::open(inProject("tests/compatibility/format-1/starter.fxdb")));
}

}  // namespace game
