#pragma once

#include <cstdint>

#include "pipeline/platform/path.h"

namespace fxdb::pipeline {

/// Spell books end in `.conf`, and so do the settings of much else.
enum class ConfHolds : std::uint8_t {
  /// Also if it cannot be read, so that the build says why.
  Spells,
  /// It is empty, or describes a mod.
  NoContent,
  SomethingElse,
};

bool isConf(const Path& path);
ConfHolds examineConf(const Path& path);

}  // namespace fxdb::pipeline
