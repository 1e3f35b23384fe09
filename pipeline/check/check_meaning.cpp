#include <algorithm>

#include "pipeline/base/utf8.h"
#include "pipeline/check/checker.h"
#include "pipeline/check/effect_sorts.h"
#include "pipeline/check/units.h"

namespace fxdb::pipeline {
namespace {

/// Its fields may be there for those that import it.
std::vector<bool> findImportedEffects(const Content& content) {
  std::vector<bool> isImported(content.effects.size());
  for (const EffectSource& effect : content.effects) {
    for (const Delegate& delegate : effect.delegates) {
      const ApiDelegate& declared = content.api.delegates[delegate.source];
      const std::uint32_t entry = content.findEntry(declared.kind, delegate.id);
      const Datum fields = entry == kNone ? Datum() : content.entries[entry].fields;
      const Datum source = fields == Datum() ? fields : content.data.items(fields)[declared.field];
      if (source.tag() == DatumTag::Effect) {
        isImported[source.payload()] = true;
      }
    }
  }
  return isImported;
}

void reportRule(const Content& content, const EffectSorts& sorts, const WrittenRecord& record,
                const RecordRule& rule, Report& report) {
  const ApiRecord& declared = content.api.records[content.data.recordOf(record.value)];
  for (std::uint32_t index = record.firstKey; index < record.endKey; ++index) {
    const WrittenKey& key = content.written.keys[index];
    if (std::ranges::count(rule.at, key.field) == 0 || !sorts.isGiven(record.value, key.field)) {
      continue;
    }
    std::string message = rule.message;
    if (const std::size_t hole = message.find("{}"); hole != std::string::npos) {
      message.replace(hole, 2, quote(declared.fields[key.field].name));
    }
    const SubjectScope subject(report, {content.nameOf(content.entries[record.entry])});
    report.add(rule.code, key.place.span(*record.file), std::move(message)).help(rule.help);
  }
}

void checkRecordRules(const Content& content, const EffectSorts& sorts, Report& report) {
  const std::vector<bool> isImported = findImportedEffects(content);
  for (const WrittenRecord& record : content.written.records) {
    if (record.entry == kNone || !sorts.isWhole(record.entry) ||
        (record.effect != kNone && isImported[record.effect])) {
      continue;
    }
    for (const RecordRule& rule : content.api.meaning->rules[content.data.recordOf(record.value)]) {
      if (sorts.passes(rule.filter, record)) {
        reportRule(content, sorts, record, rule, report);
      }
    }
  }
}

}  // namespace

void checkMeaning(const Content& content, const ValueUses& uses, Report& report,
                  const RestOfContent* rest) {
  checkFieldUnits(content, report);
  const EffectSorts sorts(content, uses, report, rest);
  checkHearing(content, sorts, report);
  checkRecordRules(content, sorts, report);
}

}  // namespace fxdb::pipeline
