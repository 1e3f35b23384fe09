#pragma once

// What the check of one edited file needs to know of the whole project.

#include <map>
#include <optional>
#include <set>
#include <string>
#include <unordered_map>
#include <vector>

#include "pipeline/check/effect_sorts.h"
#include "pipeline/check/rest_of_content.h"
#include "pipeline/driver/compile_internals.h"

namespace fxdb::pipeline {

/// From an entry to others, all as `kind:id`. Those need not exist.
using EntryLinks = std::multimap<std::string, std::string, std::less<>>;

struct Survey {
  explicit Survey(Workings checked);

  Workings workings;
  /// For completions. Absent for content that is over a limit.
  std::optional<EffectSorts> sorts;
  /// False for content that is near a limit, or whose parts cannot be told apart by entry.
  bool allowsExcerpts = true;
  /// As the check left it.
  std::size_t idSuggestions = 0;
  /// To the entries that it imports or copies, and the reverse.
  EntryLinks sources;
  EntryLinks dependants;
  /// To the entries whose family matters where it names them.
  EntryLinks named;
  /// By entry: the files that give, patch or remove it. They count among `workings.filesRead`.
  std::unordered_multimap<std::string, std::size_t> filesOf;
  /// By file: the reverse.
  std::vector<std::vector<std::string>> entriesIn;
  std::vector<StateWrite> stateWrites;
  /// Those in which an entry lists one of its own aliases.
  std::vector<Reference> ownAliases;
};

std::string nameOfEntry(const Api& api, std::uint32_t kind, std::string_view id);

EntryLinks findImports(const Content& content);
EntryLinks findNamed(const Content& content, const ValueUses& uses);
/// The entries that a layer of an entry may copy. None if it is no copy.
std::vector<std::string> findCopied(const Content& content, std::uint32_t kind, const Json& layer);

}  // namespace fxdb::pipeline
