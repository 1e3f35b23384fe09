#pragma once

// Content as it was written, with the places it came from. A pack is made from this.

#include <cstdint>
#include <deque>
#include <map>
#include <optional>
#include <string>
#include <unordered_map>
#include <unordered_set>
#include <vector>

#include "pipeline/api/api.h"
#include "pipeline/base/string_table.h"
#include "pipeline/code/code_tables.h"
#include "pipeline/content/budget.h"
#include "pipeline/content/data_pool.h"
#include "pipeline/content/layer.h"
#include "pipeline/content/lossy_names.h"
#include "pipeline/content/written.h"
#include "pipeline/fxlang/respellings.h"
#include "pipeline/syntax/tree.h"

namespace fxdb::pipeline {

struct Program {
  /// What is checked, hashed and lowered.
  Node& tree() { return modernised ? *modernised : written; }
  const Node& tree() const { return modernised ? *modernised : written; }

  Node written;
  std::optional<Node> modernised = {};
  Subject subject = {};
  /// The no-op in place of one with a syntax error.
  bool isStandIn = false;
};

struct Callback {
  Hook hook;
  Span key = {};
  std::uint32_t order = detail::kDefaultOrder;
  std::int32_t priority = 0;
  std::uint32_t subOrder = 0;
  std::vector<Symbol> parameters = {};
  /// kNone if it has no program, or an empty one.
  std::uint32_t program = kNone;
  /// It was written with an empty program, which looks as if it turned a delegate's off.
  bool hasEmptyProgram = false;
  std::uint32_t script = kNone;
  /// The delegate that the program came through, and the mapping that moved it, if any.
  Symbol delegate = kNone;
  Span movedBy = {};
};

/// `from=>to`, `from=>` or `from<=>to`.
struct Mapping {
  Hook from;
  std::optional<Hook> to;
  bool swaps = false;
  Span where;
};

struct Delegate {
  /// Among the API's delegates.
  std::uint32_t source = kNone;
  Symbol id = kNone;
  std::vector<Mapping> mappings;
  /// That has been reported, and explains why nothing may be found.
  bool hasUnknownWord = false;
  /// In a normal form, and where it was written.
  Symbol text = kNone;
  Span where;
};

struct EffectSource {
  Span where;
  std::string entryName;
  /// Its entry, if this is the field that the kind's fallback watches.
  std::uint32_t guardedEntry = kNone;
  /// It is checked, but it or its entry has an error that keeps it out of the pack.
  bool dropped = false;

  /// It lacks a callback or delegate that could not be read or found.
  bool isIncomplete = false;

  Datum ownFields;
  std::vector<Callback> ownCallbacks;
  std::vector<Delegate> delegates;
  /// Those that close a cycle, or make a chain too long.
  std::vector<Delegate> droppedDelegates;

  /// With the delegates merged in. Callbacks are sorted by hook.
  Datum fields;
  std::vector<Callback> callbacks;
};

struct EntrySource {
  std::uint32_t kind = 0;
  Symbol id = kNone;
  Span key;
  std::size_t root = 0;
  /// Absent if the entry could not be read, or was replaced.
  Datum fields = {};
  bool usesFallback = false;
  /// The effects read from it.
  std::uint32_t firstEffect = 0;
  std::uint32_t endEffect = 0;
  /// Of the last root that has the id.
  Layer::Form form = Layer::Form::Whole;
  /// It is removed, or is a patch of nothing.
  bool isGone = false;
};

struct Alias {
  /// kNone for the removal of an alias, until all roots have been read.
  Symbol target = kNone;
  Span key;
  Span value;
  std::size_t root = 0;
};

/// An id in a field, to be looked up once everything has been read.
struct Reference {
  std::uint32_t lookup = kNone;
  Symbol id = kNone;
  std::uint32_t entry = kNone;
  /// Of the JSON string, and of its decoded text.
  std::uint32_t offset = 0;
  std::uint32_t size = 0;
  const SourceFile* file = nullptr;

  Span where() const { return Json(JsonType::String, offset, nullptr, size).span(*file); }
};

struct Content {
  /// What an absent effect object stands for.
  static constexpr std::uint32_t kEmptyEffect = 0;
  /// Each search visits every entry, so without a limit a build's time would grow as a square.
  static constexpr std::size_t kMostIdSuggestions = 100;

  explicit Content(const Api& vocabulary);

  static std::uint64_t keyOf(std::uint32_t kind, Symbol id) {
    return (std::uint64_t{kind} << 32U) | id;
  }
  Symbol followAliases(Symbol id) const;
  /// Follows aliases. kNone if there is no such entry.
  std::uint32_t findEntry(std::uint32_t kind, Symbol id) const;
  std::string nameOf(const EntrySource& entry) const;
  /// With kNone, all of them.
  std::span<const std::uint32_t> kindsOf(std::uint32_t lookup) const {
    return lookup == kNone ? allKinds : api.lookups[lookup].kinds;
  }
  /// Whether an id names an entry of one of a lookup's kinds; with kNone, anything at all. Always
  /// true if some file could not be read.
  bool names(std::uint32_t lookup, Symbol id) const;
  bool names(std::uint32_t lookup, std::string_view id) const {
    return names(lookup, strings.find(id));
  }
  std::string describeDangling(std::uint32_t lookup, std::string_view name) const;
  void adviseOnDangling(std::uint32_t lookup, std::string_view id, Finding& finding) const;
  /// "did you mean ...?" among the entries of some kinds, or empty.
  std::string suggestId(std::span<const std::uint32_t> kinds, std::string_view id) const;
  /// Tells a finding about an id that names nothing which root took it away, if one did.
  void noteRemoval(std::span<const std::uint32_t> kinds, Symbol id, Finding& finding) const;
  /// The entries that go into the pack, by kind and then id.
  std::vector<std::uint32_t> sortedEntries() const;
  void dropEffects(std::uint32_t first, std::uint32_t end);

  const Api& api;
  std::vector<std::uint32_t> allKinds;
  StringTable strings;
  DataPool data;
  /// By record, then field. Absent where a field has no default.
  std::vector<std::vector<Datum>> defaults;
  Respellings respellings;

  std::vector<EntrySource> entries;
  /// By keyOf. An entry that could not be read is here too, so that nothing reports it missing.
  std::unordered_map<std::uint64_t, std::uint32_t> entryIndex;
  /// By keyOf: what the roots before an entry's say of it, from the last to the first.
  std::map<std::uint64_t, std::vector<Layer>> earlierLayers;
  /// By table: what every root says of it, in the same order.
  std::map<std::uint32_t, std::vector<Layer>> tableLayers;
  /// By keyOf, with kNone as the kind of an alias: where it is removed.
  std::map<std::uint64_t, Span> removals;
  /// Stands for the files that patched values come from.
  SourceFile mixedFile{"", "", ""};
  std::map<Symbol, Alias> aliases;
  /// The end of each alias's chain.
  std::unordered_map<Symbol, Symbol> aliasEnds;
  /// By the API's tables.
  std::vector<Datum> tables;
  std::deque<EffectSource> effects;
  std::deque<Program> programs;
  std::deque<Reference> references;
  Written written;
  /// By symbol: the last type whose templates it was found to match, which spares a second test.
  std::vector<const Alternative*> matchedTemplates;
  /// The keys of maps such as local moves, which are ids without being entries.
  std::unordered_set<Symbol> localIds;
  LossyNames lossyNames;
  CodeTables code;
  Budget budget;
  /// A file had a syntax error, so an id that seems to name nothing may be defined in it.
  bool hasUnreadFile = false;
  mutable std::size_t idSuggestions = 0;
  /// By entry, for suggestions.
  mutable std::vector<std::uint64_t> idCharacters;
};

/// In an entry: it is played as its kind's fallback. `unpack` writes this for an entry that was
/// built with a broken callback.
inline constexpr std::string_view kFallbackKey = "$fallback";

}  // namespace fxdb::pipeline
