#pragma once

#include <utility>
#include <vector>

#include "fxdb/pack.h"

namespace fxdb::pipeline {

/// Pairs entries of one kind that are gone with those that took their place, and takes both out of
/// the lists. A pair needs evidence that fits no other entry.
std::vector<std::pair<Entry, Entry>> takeRenames(std::vector<Entry>& removed,
                                                 std::vector<Entry>& added, const Pack& newPack);

}  // namespace fxdb::pipeline
