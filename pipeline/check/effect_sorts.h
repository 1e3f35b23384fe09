#pragma once

#include <cstdint>
#include <set>
#include <utility>
#include <vector>

#include "pipeline/api/meaning.h"
#include "pipeline/check/rest_of_content.h"
#include "pipeline/check/value_use.h"
#include "pipeline/content/content.h"

namespace fxdb::pipeline {

/// Works out what sort each effect is, from the field that holds it and from the fields and scripts
/// that put it in place.
class EffectSorts {
 public:
  /// Reports the ids of the wrong family on the way.
  EffectSorts(const Content& content, const ValueUses& uses, Report& report,
              const RestOfContent* rest);

  /// 0 if that is not known.
  SortSet of(std::uint32_t effect) const { return sorts_[effect]; }
  /// The sorts to call it by in a message.
  SortSet shownFor(std::uint32_t effect) const;
  /// Whether content has to put it in place, and nothing does.
  bool isNeverPut(std::uint32_t effect) const;
  std::uint32_t entryOf(std::uint32_t effect) const { return entryOfEffect_[effect]; }

  /// Also through events that scripts raise.
  SortSet hearersOf(Hook hook) const;
  bool hears(std::uint32_t effect, Hook hook) const;
  /// For an effect of those sorts in an entry, which may be kNone.
  bool hearsAs(SortSet sorts, std::uint32_t entry, Hook hook) const;

  /// What an entry's id is put in place as, or 0 if nothing is known to put it.
  SortSet placesOf(std::uint32_t entry) const;
  /// The sorts for which an editor offers an entry's id.
  SortSet familyOf(std::uint32_t entry) const;

  bool passes(const RecordFilter& filter, const WrittenRecord& record) const;
  /// Whether a field has something other than its default.
  bool isGiven(Datum record, std::uint32_t field) const;
  /// False if part of it could not be read, so that what it lacks may just be unread.
  bool isWhole(std::uint32_t entry) const { return !entries_[entry].isIncomplete; }

 private:
  struct EntryFacts {
    /// The values that its scripts give, and those as which its id is given.
    MeaningSet sets = 0;
    MeaningSet named = 0;
    /// What it is put as: by itself or as is usual, and by anything that does not contradict that.
    SortSet home = 0;
    SortSet put = 0;
    /// What anything puts it as. This is known even if a file could not be read.
    SortSet asked = 0;
    /// What its scripts put some id as that is known only when they run.
    SortSet perhaps = 0;
    bool isIncomplete = false;
    bool fieldsPut = false;
  };

  struct IdUse {
    const ValueMeaning* meaning = nullptr;
    std::uint32_t named = kNone;
    std::uint32_t by = kNone;
    bool puts = false;
    /// One of these, or neither where it is another entry's text.
    const WrittenValue* field = nullptr;
    const Node* node = nullptr;
    std::uint32_t program = kNone;
  };

  /// The effect that an entry's id stands for.
  struct Meant {
    Nature nature;
    std::uint32_t effect = Content::kEmptyEffect;
  };

  void gatherFields();
  void gatherScripts(std::uint32_t entry, const ValueUses& uses);
  void gatherRest(const RestOfContent& rest);
  /// `program` is kNone unless the entry has it as its own.
  void gatherUse(std::uint32_t entry, std::uint32_t program, const ValueUse& use);
  void addIdUse(IdUse use, Symbol id);
  void settlePlaces(Report& report);
  void settleSorts();
  bool isWrittenFor(std::uint32_t effect, SortSet sort, SortSet others) const;
  void checkQuery(const IdUse& use, Report& report) const;
  void reportFamily(const IdUse& use, Report& report) const;

  bool holds(const RecordTest& test, const WrittenRecord& record) const;
  bool holdsForField(const RecordTest& test, Datum record) const;
  bool hasCallback(std::uint32_t effect, const std::vector<Hook>& hooks) const;
  bool isOneOf(const RecordTest& test, Datum value) const;
  Nature natureOf(const WrittenRecord& record, std::uint32_t field) const;
  Meant meantBy(std::uint32_t entry) const;

  const Content& content_;
  const Meaning& meaning_;
  MeaningSet putting_ = 0;
  std::vector<AudienceSet> audiences_;
  /// An entry, and an event that its own scripts raise.
  std::set<std::pair<std::uint32_t, std::uint32_t>> raised_;
  std::vector<EntryFacts> entries_;
  std::vector<IdUse> idUses_;
  // These are by effect.
  std::vector<std::uint32_t> entryOfEffect_;
  std::vector<Nature> natures_;
  std::vector<SortSet> sorts_;
};

/// The sorts for which an editor offers the id of an entry that nothing puts in place yet.
SortSet likelyFamily(const Nature& nature, bool hasEffect);

/// Reports callbacks that their effect never hears, and variables that it never has.
void checkHearing(const Content& content, const EffectSorts& sorts, Report& report);

}  // namespace fxdb::pipeline
