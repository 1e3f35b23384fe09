#include "pipeline/check/effect_sorts.h"

#include <algorithm>
#include <bit>

#include "pipeline/base/utf8.h"
#include "pipeline/diagnostics/suggest.h"

namespace fxdb::pipeline {

EffectSorts::EffectSorts(const Content& content, const ValueUses& uses, Report& report,
                         const RestOfContent* rest)
    : content_(content),
      meaning_(*content.api.meaning),
      audiences_(meaning_.audiencesOfEvent),
      entries_(content.entries.size()),
      entryOfEffect_(content.effects.size(), kNone),
      natures_(content.effects.size()),
      sorts_(content.effects.size()) {
  for (const ValueMeaning& value : meaning_.values) {
    putting_ |= value.puts ? value.bit : 0;
  }
  gatherFields();
  for (std::uint32_t entry = 0; entry < entries_.size(); ++entry) {
    gatherScripts(entry, uses);
  }
  if (rest != nullptr) {
    gatherRest(*rest);
  }
  // What could not be read may be what puts an effect in place.
  if (!content.hasUnreadFile) {
    settlePlaces(report);
  }
  settleSorts();
}

void EffectSorts::gatherFields() {
  for (const WrittenValue& written : content_.written.values) {
    const ValueMeaning& value = *written.meaning;
    if (value.lookup != kNone && written.value.tag() == DatumTag::Text && written.entry != kNone) {
      entries_[written.entry].fieldsPut = entries_[written.entry].fieldsPut || value.puts;
      addIdUse({&value, kNone, written.entry, value.puts, &written}, written.value.payload());
    }
  }
}

void EffectSorts::gatherScripts(std::uint32_t entry, const ValueUses& uses) {
  const EntrySource& source = content_.entries[entry];
  bool& isIncomplete = entries_[entry].isIncomplete;
  isIncomplete = source.fields == Datum() || source.usesFallback;
  for (std::uint32_t index = source.firstEffect; index < source.endEffect; ++index) {
    const EffectSource& effect = content_.effects[index];
    entryOfEffect_[index] = entry;
    isIncomplete = isIncomplete || effect.isIncomplete;
    for (const Callback& callback : effect.callbacks) {
      if (callback.program < uses.size()) {
        for (const ValueUse& use : uses[callback.program]) {
          gatherUse(entry, callback.delegate == kNone ? callback.program : kNone, use);
        }
      }
    }
  }
}

void EffectSorts::gatherRest(const RestOfContent& rest) {
  const Content& whole = rest.whole;
  for (const WrittenValue& written : whole.written.values) {
    const ValueMeaning& value = *written.meaning;
    const std::uint32_t standIn = written.entry == kNone ? kNone : rest.standIns[written.entry];
    if (value.lookup != kNone && written.value.tag() == DatumTag::Text && standIn != kNone) {
      addIdUse({&value, kNone, standIn, value.puts},
               content_.strings.find(whole.strings[written.value.payload()]));
    }
  }
  for (std::size_t entry = 0; entry < whole.entries.size(); ++entry) {
    const EntrySource& source = whole.entries[entry];
    const std::uint32_t standIn = rest.standIns[entry];
    for (auto index = source.firstEffect; index < source.endEffect && standIn != kNone; ++index) {
      for (const Callback& callback : whole.effects[index].callbacks) {
        if (callback.program >= rest.uses.size()) {
          continue;
        }
        for (const ValueUse& use : rest.uses[callback.program]) {
          gatherUse(standIn, kNone, use);
        }
      }
    }
  }
}

void EffectSorts::gatherUse(std::uint32_t entry, std::uint32_t program, const ValueUse& use) {
  const ValueMeaning& value = *use.meaning;
  const bool puts = value.puts && use.isGiven;
  entries_[entry].sets |= use.isGiven ? value.bit : 0;
  if (use.node == nullptr) {
    entries_[entry].perhaps |= puts ? value.sorts : 0;
    return;
  }
  const bool isLiteral = use.node->is(NodeKind::String);
  if (value.raises != 0 && isLiteral) {
    if (const std::uint32_t event = content_.api.findEvent(use.node->text); event != kNone) {
      audiences_[event] |= audiences_[event] == 0 ? 0 : value.raises;
      raised_.emplace(entry, event);
    }
  }
  if (value.lookup != kNone) {
    const Node* own = program == kNone ? nullptr : use.node;
    addIdUse({&value, kNone, entry, puts, nullptr, own, program},
             isLiteral ? content_.strings.find(toId(use.node->text)) : content_.entries[entry].id);
  }
}

void EffectSorts::addIdUse(IdUse use, Symbol id) {
  for (const std::uint32_t kind : content_.kindsOf(use.meaning->lookup)) {
    use.named = content_.findEntry(kind, id);
    if (use.named != kNone) {
      break;
    }
  }
  if (use.named == kNone || content_.entries[use.named].fields.tag() != DatumTag::Record) {
    return;
  }
  entries_[use.named].named |= use.puts || !use.meaning->puts ? use.meaning->bit : 0;
  entries_[use.named].asked |= use.puts ? use.meaning->sorts : 0;
  if (use.meaning->sorts != 0) {
    idUses_.push_back(use);
  }
}

void EffectSorts::settlePlaces(Report& report) {
  std::vector<std::pair<const IdUse*, Meant>> puts;
  for (const IdUse& use : idUses_) {
    if (use.puts) {
      const Nature& nature = puts.emplace_back(&use, meantBy(use.named)).second.nature;
      entries_[use.named].home |=
          use.meaning->sorts & nature.mayBe & (use.by == use.named ? nature.mayBe : nature.usually);
    }
  }
  for (const auto& [use, meant] : puts) {
    EntryFacts& facts = entries_[use->named];
    const SortSet sort = use->meaning->sorts;
    const bool isAtHome = facts.home == 0 || (facts.home & sort) != 0;
    if ((meant.nature.mayBe & sort) != 0 &&
        (isAtHome || isWrittenFor(meant.effect, sort, facts.home))) {
      facts.put |= sort;
    } else {
      reportFamily(*use, report);
    }
  }
  for (const IdUse& use : idUses_) {
    if (!use.puts) {
      checkQuery(use, report);
    }
  }
}

/// A mere marker serves anywhere, and so does an effect with a callback for that very place.
bool EffectSorts::isWrittenFor(std::uint32_t effect, SortSet sort, SortSet others) const {
  const std::vector<Callback>& callbacks = content_.effects[effect].callbacks;
  return callbacks.empty() || std::ranges::any_of(callbacks, [&](const Callback& callback) {
           const SortSet hearers = hearersOf(callback.hook);
           return (hearers & sort) != 0 && (hearers & others) == 0;
         });
}

void EffectSorts::checkQuery(const IdUse& use, Report& report) const {
  const EntryFacts& facts = entries_[use.named];
  const SortSet wanted = use.meaning->sorts;
  if (((facts.put | facts.perhaps) & wanted) != 0) {
    return;
  }
  const Nature nature = meantBy(use.named).nature;
  const bool isAbsent = nature.needsPutting && (facts.sets & putting_) == 0 && use.by != use.named;
  if (((nature.is | nature.mayBe) & wanted) == 0 || facts.put != 0 || isAbsent) {
    reportFamily(use, report);
  }
}

void EffectSorts::reportFamily(const IdUse& use, Report& report) const {
  if ((use.field == nullptr && use.node == nullptr) || !isWhole(use.named) ||
      report.ignores(Code::WrongFamily)) {
    return;
  }
  const EntrySource& named = content_.entries[use.named];
  const EntryFacts& facts = entries_[use.named];
  const Nature nature = meantBy(use.named).nature;
  SortSet actual = facts.home != 0 ? facts.home : facts.put;
  actual = actual == 0 && std::has_single_bit(nature.usually) ? nature.usually : actual;
  const SubjectScope subject(report, use.node == nullptr
                                         ? Subject{content_.nameOf(content_.entries[use.by])}
                                         : content_.programs[use.program].subject);
  Finding& finding = report.add(
      Code::WrongFamily,
      use.node == nullptr ? use.field->place.span(*use.field->file) : fullSpan(*use.node),
      concat(quote(content_.strings[named.id]), " is ",
             actual == 0 ? withArticle(content_.api.kinds[named.kind].name)
                         : meaning_.describe(actual),
             ", not ", meaning_.describe(use.meaning->sorts)));
  const SortSet explained = actual == 0 ? use.meaning->sorts : actual;
  finding.help(meaning_.sorts[static_cast<std::size_t>(std::countr_zero(explained))].description);
  // A move is often taken for the weather that it brings.
  const auto brought = std::ranges::find_if(idUses_, [&](const IdUse& other) {
    return other.by == use.named && other.named != use.named && other.puts &&
           (other.meaning->sorts & use.meaning->sorts) != 0;
  });
  if (brought != idUses_.end()) {
    const Symbol id = content_.entries[brought->named].id;
    finding.help(concat("did you mean ", quote(content_.strings[id]), "?"));
  }
}

void EffectSorts::settleSorts() {
  for (const WrittenRecord& record : content_.written.records) {
    for (std::uint32_t key = record.firstKey; key < record.endKey && record.entry != kNone; ++key) {
      const std::uint32_t field = content_.written.keys[key].field;
      const Datum effect = content_.data.items(record.value)[field];
      if (effect.tag() != DatumTag::Effect || effect.payload() == Content::kEmptyEffect) {
        continue;
      }
      Nature& nature = natures_[effect.payload()] = natureOf(record, field);
      const EntryFacts& facts = entries_[record.entry];
      SortSet placed = nature.usually != 0 ? nature.usually : nature.mayBe;
      const bool isOfEntry = content_.entries[record.entry].fields == record.value;
      if (isOfEntry && facts.put != 0 && !facts.isIncomplete) {
        placed = (facts.put | facts.perhaps) & nature.mayBe;
      }
      nature.needsPutting = nature.needsPutting && isOfEntry && !content_.hasUnreadFile;
      sorts_[effect.payload()] = nature.is | placed;
    }
  }
}

SortSet EffectSorts::shownFor(std::uint32_t effect) const {
  const SortSet is = natures_[effect].is;
  const SortSet placed = of(effect) & ~is;
  return placed != 0 ? placed : bitAt(static_cast<std::size_t>(std::countr_zero(is)));
}

bool EffectSorts::isNeverPut(std::uint32_t effect) const {
  if (!natures_[effect].needsPutting) {
    return false;
  }
  // An entry that puts anything in place may be handing its own id on to that.
  const EntryFacts& facts = entries_[entryOf(effect)];
  return ((facts.named | facts.sets) & putting_) == 0 && !facts.fieldsPut && !facts.isIncomplete;
}

SortSet EffectSorts::hearersOf(Hook hook) const {
  const AudienceSet audiences = audiences_[hook.event];
  return audiences == 0 ? ~SortSet{0} : meaning_.hearers(audiences, hook.prefix);
}

bool EffectSorts::hears(std::uint32_t effect, Hook hook) const {
  return hearsAs(of(effect), entryOf(effect), hook);
}

bool EffectSorts::hearsAs(SortSet sorts, std::uint32_t entry, Hook hook) const {
  return sorts == 0 || (sorts & hearersOf(hook)) != 0 ||
         (hook.prefix == 0 && raised_.contains({entry, hook.event}));
}

SortSet EffectSorts::placesOf(std::uint32_t entry) const {
  const EntryFacts& facts = entries_[entry];
  const SortSet put = content_.hasUnreadFile ? facts.asked : facts.put;
  return put == 0 ? 0 : put | facts.perhaps;
}

SortSet EffectSorts::familyOf(std::uint32_t entry) const {
  if (content_.entries[entry].fields.tag() != DatumTag::Record) {
    return 0;
  }
  const Meant meant = meantBy(entry);
  const SortSet placed = placesOf(entry) & meant.nature.mayBe;
  return placed != 0 ? placed : likelyFamily(meant.nature, meant.effect != Content::kEmptyEffect);
}

SortSet likelyFamily(const Nature& nature, bool hasEffect) {
  if (std::has_single_bit(nature.usually)) {
    return nature.usually;
  }
  return hasEffect ? nature.mayBe : 0;
}

}  // namespace fxdb::pipeline
