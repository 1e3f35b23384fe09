#pragma once

// An API's `meaning` section, as docs/meaning.md describes it. Only the checker reads it, so it is
// in no pack and no hash.

#include <cstdint>
#include <limits>
#include <string>
#include <utility>
#include <vector>

#include "pipeline/api/api.h"

namespace fxdb::pipeline {

class ApiReader;

// A bit for each declaration.
using SortSet = std::uint64_t;
using AudienceSet = std::uint64_t;
using MeaningSet = std::uint64_t;
inline constexpr std::size_t kMaxInSet = 64;

constexpr std::uint64_t bitAt(std::size_t index) {
  return index < kMaxInSet ? std::uint64_t{1} << index : 0;
}

struct Audience : Described {
  /// By a hook's prefix.
  std::vector<SortSet> hearers = {};
};

/// What a number or an id stands for, wherever a type points to this.
struct ValueMeaning : Described {
  MeaningSet bit = 0;
  std::string help = {};

  double min = std::numeric_limits<double>::lowest();
  double max = std::numeric_limits<double>::max();
  bool isWhole = false;
  std::vector<double> excluded = {};
  /// Of a parameter: the next argument may not be smaller.
  bool ascends = false;

  /// Of an id.
  std::uint32_t lookup = kNone;
  SortSet sorts = 0;
  /// Giving the id puts its effect in place as that sort.
  bool puts = false;

  /// Of an event's name: who then hears the event.
  AudienceSet raises = 0;
};

/// One key of a `when` or an `unless`.
struct RecordTest {
  enum class Form : std::uint8_t { Given, OneOf, Callbacks, IsEntry, Id, Sets, Named, Sorts };

  Form form = Form::Given;
  bool isNegated = false;
  /// Fields, from the record inward. Empty for the record itself.
  std::vector<std::uint32_t> path = {};
  std::vector<Datum> values = {};
  std::vector<std::string> words = {};
  std::vector<Hook> hooks = {};
  std::uint64_t bits = 0;
};

struct RecordFilter {
  /// All of these hold, and none of the others.
  std::vector<RecordTest> when;
  std::vector<RecordTest> unless;
};

/// The sorts that an effect has, and those that content can give it.
struct Nature {
  SortSet is = 0;
  SortSet mayBe = 0;
  /// What it is taken for if nothing puts it in place.
  SortSet usually = 0;
  /// Only content puts it in place, never the game.
  bool needsPutting = false;
};

struct SortRule {
  std::uint32_t field = kNone;
  RecordFilter filter;
  Nature nature;
};

struct RecordRule {
  RecordFilter filter;
  /// The keys to report.
  std::vector<std::uint32_t> at;
  Code code = Code::UselessKey;
  std::string message;
  std::string help;
};

/// Keys that do the same job for different sorts.
struct AlikeKeys {
  std::vector<Hook> hooks;
  /// One can take another's place without a second thought.
  bool isExact = false;
};

struct UnsetVariable {
  std::string name;
  SortSet sorts = 0;
  /// Empty for all.
  std::vector<Hook> hooks;
  std::string help;
};

struct Meaning {
  /// Who hears a prefix in any of some audiences.
  SortSet hearers(AudienceSet among, std::uint8_t prefix) const;
  std::vector<std::string> namesOf(SortSet set) const;
  /// "a status or a volatile".
  std::string describe(SortSet set) const;

  NamedList<Described> sorts;
  NamedList<Audience> audiences;
  /// By event. One that has none is not checked.
  std::vector<AudienceSet> audiencesOfEvent;
  NamedList<ValueMeaning> values;
  /// Both by record.
  std::vector<std::vector<SortRule>> sortRules;
  std::vector<std::vector<RecordRule>> rules;
  std::vector<AlikeKeys> alikeKeys;
  std::vector<std::vector<std::uint8_t>> alikePrefixes;
  std::vector<UnsetVariable> unsetVariables;
  /// The kinds and ids of the entries that the game's own code looks for.
  std::vector<std::pair<std::uint32_t, std::string>> fixedIds;
};

/// All other sections must have been read without a mistake.
void readMeaning(ApiReader& reader);

}  // namespace fxdb::pipeline
