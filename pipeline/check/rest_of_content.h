#pragma once

// An editor checks an excerpt of the content, in which most entries are only stand-ins. The checks
// that look across entries learn what those do from an earlier check of the whole.

#include <cstdint>
#include <functional>
#include <set>
#include <string>
#include <string_view>
#include <vector>

#include "pipeline/check/value_use.h"
#include "pipeline/content/content.h"

namespace fxdb::pipeline {

struct StateWrite {
  /// As `kind:id`.
  std::string_view entry;
  std::string_view key;
  /// Through the script's own state variable.
  bool isOwn = false;
};

using EntryNames = std::set<std::string, std::less<>>;

struct RestOfContent {
  const Content& whole;
  const ValueUses& uses;
  const std::vector<StateWrite>& stateWrites;
  /// The entries that the excerpt reads for itself.
  const EntryNames& excerpted;
  /// By entry of the whole: its stand-in in the excerpt, or kNone.
  std::vector<std::uint32_t> standIns = {};
};

}  // namespace fxdb::pipeline
