#include "pipeline/writer/content_hash.h"

#include <map>

namespace fxdb::pipeline {

namespace {

class ContentHasher {
 public:
  explicit ContentHasher(const Content& content)
      : content_(content),
        texts_(content.strings.texts().begin(), content.strings.texts().end()),
        effects_(content.effects.size()),
        programs_(content.programs.size()) {}

  Hash128 ofEntry(const EntrySource& entry);
  Hash128 ofData(Datum datum);
  std::uint64_t ofProgram(std::uint32_t program);

 private:
  void addData(Datum datum, Hasher& hasher);
  void addRecord(Datum record, Hasher& hasher);
  void addCallbacks(const std::vector<Callback>& callbacks, Hasher& hasher);
  Hash128 ofEffect(std::uint32_t index);

  const Content& content_;
  /// A copy, since the table may grow meanwhile.
  std::vector<std::string_view> texts_;
  std::vector<std::optional<Hash128>> effects_;
  std::vector<std::optional<std::uint64_t>> programs_;
};

Hash128 ContentHasher::ofEntry(const EntrySource& entry) {
  Hasher hasher;
  hasher.add(entry.usesFallback ? 1 : 0);
  addData(entry.fields, hasher);
  return hasher.finish();
}

Hash128 ContentHasher::ofData(Datum datum) {
  Hasher hasher;
  addData(datum, hasher);
  return hasher.finish();
}

std::uint64_t ContentHasher::ofProgram(std::uint32_t program) {
  std::optional<std::uint64_t>& hash = programs_[program];
  if (!hash) {
    hash = hashTree(content_.programs[program].tree());
  }
  return *hash;
}

void ContentHasher::addData(Datum datum, Hasher& hasher) {
  hasher.add(static_cast<int>(datum.tag()));
  if (datum.tag() == DatumTag::Text) {
    hasher.add(texts_[datum.payload()]);
  } else if (datum.tag() == DatumTag::Enumerator) {
    hasher.add(content_.api.type(datum.enumerationType()).values[datum.enumerationValue()][0]);
  } else if (datum.tag() == DatumTag::Effect) {
    hasher.add(ofEffect(datum.payload()));
  } else if (datum.tag() == DatumTag::Record) {
    addRecord(datum, hasher);
  } else if (datum.isBlock()) {
    hasher.add(std::ssize(content_.data.items(datum)));
    for (const Datum item : content_.data.items(datum)) {
      if (datum.tag() == DatumTag::Wide) {
        hasher.add(item.word());
      } else {
        addData(item, hasher);
      }
    }
  } else {
    hasher.add(datum.integer());
  }
}

void ContentHasher::addRecord(Datum record, Hasher& hasher) {
  const std::uint32_t type = content_.data.recordOf(record);
  const std::span<const Datum> values = content_.data.items(record);
  for (std::size_t field = 0; field < values.size(); ++field) {
    const Datum fallback = content_.defaults[type][field];
    if (std::is_neq(content_.data.compare(values[field], fallback, texts_))) {
      addData(values[field], hasher.add(content_.api.records[type].fields[field].name));
    }
  }
  hasher.add("");
}

void ContentHasher::addCallbacks(const std::vector<Callback>& callbacks, Hasher& hasher) {
  std::map<std::string, const Callback*> byKey;
  for (const Callback& callback : callbacks) {
    byKey.emplace(content_.api.keyOf(callback.hook), &callback);
  }
  hasher.add(std::ssize(byKey));
  for (const auto& [key, callback] : byKey) {
    hasher.add(key).add(callback->order).add(callback->priority).add(callback->subOrder);
    hasher.add(
        callback->program == kNone ? 0 : static_cast<std::int64_t>(ofProgram(callback->program)));
    hasher.add(std::ssize(callback->parameters));
    for (const Symbol parameter : callback->parameters) {
      hasher.add(texts_[parameter]);
    }
  }
}

Hash128 ContentHasher::ofEffect(std::uint32_t index) {
  if (const std::optional<Hash128> known = effects_[index]) {
    return *known;
  }
  const EffectSource& effect = content_.effects[index];
  Hasher hasher;
  addData(effect.ownFields, hasher);
  addCallbacks(effect.ownCallbacks, hasher);
  for (const Delegate& delegate : effect.delegates) {
    hasher.add(texts_[delegate.text]);
  }
  if (!effect.delegates.empty()) {
    addData(effect.fields, hasher.add(""));
    addCallbacks(effect.callbacks, hasher);
  }
  return effects_[index].emplace(hasher.finish());
}

}  // namespace

Background<ContentHashes> hashPlainEntries(const Content& content) {
  return Background<ContentHashes>([&content, hasher = ContentHasher(content)]() mutable {
    ContentHashes hashes;
    for (const EntrySource& entry : content.entries) {
      const bool isPlain = entry.fields != Datum() && entry.firstEffect == entry.endEffect;
      hashes.entries.push_back(isPlain ? std::optional(hasher.ofEntry(entry)) : std::nullopt);
    }
    return hashes;
  });
}

void hashTheRest(const Content& content, ContentHashes& hashes) {
  ContentHasher hasher(content);
  hashes.entries.resize(content.entries.size());
  for (std::size_t index = 0; index < content.entries.size(); ++index) {
    if (!hashes.entries[index]) {
      hashes.entries[index] = hasher.ofEntry(content.entries[index]);
    }
  }
  for (const Datum table : content.tables) {
    hashes.tables.push_back(hasher.ofData(table));
  }
  for (const CompiledScript& script : content.code.scripts) {
    hashes.scripts.push_back(hasher.ofProgram(script.program));
  }
}

}  // namespace fxdb::pipeline
