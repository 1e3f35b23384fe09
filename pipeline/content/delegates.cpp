#include "pipeline/content/delegates.h"

#include <algorithm>
#include <map>

#include "pipeline/base/limits.h"
#include "pipeline/base/utf8.h"
#include "pipeline/diagnostics/suggest.h"

namespace fxdb::pipeline {
namespace {

using Callbacks = std::map<Hook, Callback>;

void layOver(Callbacks& older, Callback newer) {
  const auto [found, isNew] = older.try_emplace(newer.hook, newer);
  Callback& merged = found->second;
  if (isNew) {
    return;
  }
  if (newer.program == kNone) {
    newer.program = merged.program;
    newer.delegate = merged.delegate;
    newer.movedBy = merged.movedBy;
  }
  if (newer.parameters.empty()) {
    newer.parameters = merged.parameters;
  }
  merged = std::move(newer);
}

void reinsert(Callbacks& callbacks, Callbacks::node_type node, Hook hook, Span mapping) {
  if (node) {
    node.mapped().hook = hook;
    node.mapped().movedBy = mapping;
    callbacks.insert_or_assign(hook, std::move(node.mapped()));
  }
}

class DelegateMerger {
 public:
  DelegateMerger(Content& content, Report& report)
      : content_(content), report_(report), heights_(content.effects.size(), kWaiting) {
    heights_[Content::kEmptyEffect] = 0;
  }

  /// Gives the length of the longest chain of delegates from it.
  std::size_t merge(std::uint32_t index, std::size_t depth) {
    if (heights_[index] != kWaiting) {
      return heights_[index];
    }
    heights_[index] = kMerging;
    EffectSource& effect = content_.effects[index];
    const SubjectScope scope(report_, {effect.entryName});
    std::size_t height = mergeNested(effect.ownFields, depth);
    Callbacks callbacks;
    std::vector<Delegate> kept;
    for (Delegate& delegate : effect.delegates) {
      const std::uint32_t source = findSource(delegate);
      effect.isIncomplete = effect.isIncomplete || source == kNone;
      if (source == kNone || import(delegate, source, depth, height)) {
        layDelegate(delegate, source, callbacks, effect.fields);
        kept.push_back(std::move(delegate));
      } else {
        effect.droppedDelegates.push_back(std::move(delegate));
      }
    }
    effect.delegates = std::move(kept);
    for (const Callback& callback : effect.ownCallbacks) {
      warnOfEmptyOverride(callback, callbacks);
      layOver(callbacks, callback);
    }
    for (auto& [hook, callback] : callbacks) {
      effect.callbacks.push_back(std::move(callback));
    }
    const std::size_t wordsBefore = content_.data.size();
    effect.fields = mergeData(effect.fields, effect.ownFields, {});
    content_.budget.spend(Quota::Imports, content_.data.size() - wordsBefore, effect.where,
                          report_);
    return heights_[index] = height;
  }

 private:
  static constexpr std::size_t kWaiting = SIZE_MAX;
  static constexpr std::size_t kMerging = SIZE_MAX - 1;

  /// The effects in an effect's own fields are part of it, so they count toward cycles.
  std::size_t mergeNested(Datum datum, std::size_t depth) {
    if (datum.tag() == DatumTag::Effect) {
      return datum.payload() == Content::kEmptyEffect ? 0 : merge(datum.payload(), depth + 1) + 1;
    }
    std::size_t height = 0;
    for (std::size_t index = 0;
         datum.tag() >= DatumTag::List && index < content_.data.items(datum).size(); ++index) {
      height = std::max(height, mergeNested(content_.data.items(datum)[index], depth));
    }
    return height;
  }

  void warnOfEmptyOverride(const Callback& own, const Callbacks& imported) {
    const auto found = imported.find(own.hook);
    if (own.hasEmptyProgram && found != imported.end() && found->second.program != kNone) {
      report_
          .add(Code::EmptyOverride, own.key,
               "an empty program does not replace the delegate's, which still runs")
          .help("to turn it off, write [\"return\"]");
    }
  }

  std::uint32_t findSource(const Delegate& delegate) {
    const ApiDelegate& declared = content_.api.delegates[delegate.source];
    const std::uint32_t entry = content_.findEntry(declared.kind, delegate.id);
    if (entry == kNone) {
      reportMissing(delegate, declared);
      return kNone;
    }
    const Datum fields = content_.entries[entry].fields;
    const Datum effect = fields == Datum() ? fields : content_.data.items(fields)[declared.field];
    return effect.tag() == DatumTag::Effect ? effect.payload() : kNone;
  }

  void reportMissing(const Delegate& delegate, const ApiDelegate& declared) {
    if (delegate.hasUnknownWord || content_.hasUnreadFile || report_.ignores(Code::BadDelegate)) {
      return;
    }
    const std::string_view id = content_.strings[delegate.id];
    std::string help = content_.suggestId({&declared.kind, 1}, id);
    for (const ApiDelegate& other : content_.api.delegates) {
      if (content_.findEntry(other.kind, delegate.id) != kNone) {
        help = concat("did you mean ", quote(concat(other.name, ":", id)), "?");
        break;
      }
    }
    Finding& finding = report_.add(Code::BadDelegate, delegate.where,
                                   concat("there is no ", content_.api.kinds[declared.kind].name,
                                          " ", quote(id), ", so this imports nothing"));
    content_.noteRemoval({&declared.kind, 1}, delegate.id, finding.help(help));
  }

  bool import(const Delegate& delegate, std::uint32_t source, std::size_t depth,
              std::size_t& height) {
    if (heights_[source] == kMerging) {
      report_
          .add(Code::Cycle, delegate.where, "this delegate leads back to the effect that names it")
          .note(content_.effects[source].where, "the cycle starts here");
      return false;
    }
    if (depth >= kMaxDelegateDepth || merge(source, depth + 1) >= kMaxDelegateDepth) {
      report_.add(
          Code::LimitExceeded, delegate.where,
          concat("delegates form a chain of more than ", std::to_string(kMaxDelegateDepth)));
      return false;
    }
    height = std::max(height, heights_[source] + 1);
    return true;
  }

  void layDelegate(const Delegate& delegate, std::uint32_t source, Callbacks& callbacks,
                   Datum& fields) {
    if (source == kNone ||
        !content_.budget.spend(Quota::Imports, weightOf(source), delegate.where, report_)) {
      return;
    }
    const std::size_t wordsBefore = content_.data.size();
    Callbacks imported;
    for (Callback callback : content_.effects[source].callbacks) {
      callback.delegate = delegate.text;
      imported.emplace(callback.hook, std::move(callback));
    }
    for (const Mapping& mapping : delegate.mappings) {
      apply(mapping, imported);
    }
    for (auto& [hook, callback] : imported) {
      layOver(callbacks, std::move(callback));
    }
    fields = mergeData(fields, content_.effects[source].fields, {});
    content_.budget.spend(Quota::Imports, content_.data.size() - wordsBefore, delegate.where,
                          report_);
  }

  std::size_t weightOf(std::uint32_t effect) const {
    std::size_t weight = 0;
    for (const Callback& callback : content_.effects[effect].callbacks) {
      weight += 1 + callback.parameters.size();
    }
    return weight;
  }

  void apply(const Mapping& mapping, Callbacks& callbacks) {
    Callbacks::node_type from = callbacks.extract(mapping.from);
    Callbacks::node_type swapped;
    if (mapping.swaps && mapping.to) {
      swapped = callbacks.extract(*mapping.to);
    }
    if (!from && !swapped) {
      report_.add(Code::BadDelegate, mapping.where,
                  concat("the delegate has no ", quote(content_.api.keyOf(mapping.from)),
                         ", so this mapping does nothing"));
    }
    reinsert(callbacks, std::move(swapped), mapping.from, mapping.where);
    if (mapping.to) {
      reinsert(callbacks, std::move(from), *mapping.to, mapping.where);
    }
  }

  /// Records merge by field and maps by key; otherwise the newer wins, unless it is the default.
  Datum mergeData(Datum older, Datum newer, Datum fallback) {
    DataPool& data = content_.data;
    if (older == Datum() || std::is_eq(data.compare(newer, fallback, content_.strings.texts()))) {
      return older == Datum() ? newer : older;
    }
    if (older.tag() == DatumTag::Map && newer.tag() == DatumTag::Map) {
      return mergeMaps(older, newer);
    }
    if (older.tag() != DatumTag::Record || newer.tag() != DatumTag::Record ||
        data.recordOf(older) != data.recordOf(newer)) {
      return newer;
    }
    const std::uint32_t record = data.recordOf(newer);
    std::vector<Datum> fields = content_.defaults[record];
    for (std::size_t field = 0; field < fields.size(); ++field) {
      fields[field] = mergeData(data.items(older)[field], data.items(newer)[field], fields[field]);
    }
    return data.addRecord(record, fields);
  }

  Datum mergeMaps(Datum older, Datum newer) {
    DataPool& data = content_.data;
    const auto isBefore = [&](Datum a, Datum b) {
      return std::is_lt(data.compare(a, b, content_.strings.texts()));
    };
    std::map<Datum, Datum, decltype(isBefore)> merged(isBefore);
    for (const Datum map : {older, newer}) {
      const std::span<const Datum> items = data.items(map);
      for (std::size_t key = 0; key < items.size(); key += 2) {
        const bool isNew = merged.insert_or_assign(items[key], items[key + 1]).second;
        if (!isNew && items[key].tag() == DatumTag::Text) {
          content_.lossyNames.checkOverride(content_.strings[items[key].payload()], report_);
        }
      }
    }
    std::vector<Datum> items;
    for (const auto& [key, value] : merged) {
      items.insert(items.end(), {key, value});
    }
    return data.addBlock(DatumTag::Map, items);
  }

  Content& content_;
  Report& report_;
  std::vector<std::size_t> heights_;
};

}  // namespace

void mergeDelegates(Content& content, Report& report) {
  DelegateMerger merger(content, report);
  // Backward, so that an effect comes before those nested in it, and a cycle through them is
  // closed by a delegate, which can be dropped.
  for (std::uint32_t index = size32(content.effects); index-- > 0;) {
    merger.merge(index, 0);
  }
}

}  // namespace fxdb::pipeline
