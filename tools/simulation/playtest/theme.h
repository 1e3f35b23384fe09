#pragma once

#include <span>
#include <vector>

#include "tools/simulation/playtest/probes.h"

namespace fxdb::simulation::playtest {

/// What to put in a battle so that one callback runs, and takes its different paths.
struct Theme {
  Entry subject;
  /// The entries that the callback or its entry names, such as a status that it asks about.
  std::vector<Entry> named = {};
  /// Each holds the entries that share a word with the callback or its event, such as the moves of
  /// a type that it asks about, or those that take an item if it hears of that.
  std::vector<std::span<const Entry>> related = {};
  /// It is about catching, escaping or experience.
  bool isWild = false;
  /// It is about Mega Evolution, Z-Moves, Dynamax or the like.
  bool needsMechanics = false;
};

Theme themeOf(const teams::Catalogue& catalogue, const Probe& probe);

}  // namespace fxdb::simulation::playtest
