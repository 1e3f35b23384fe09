#include "pipeline/writer/data_writer.h"

#include <algorithm>
#include <utility>

#include "runtime/format/map_block.h"

namespace fxdb::pipeline {

DataWriter::DataWriter(const Content& content)
    : content_(content), index_(1024, kNone), effectNumbers_(content.effects.size(), kNone) {
  writeEffect(Content::kEmptyEffect);
}

Datum DataWriter::write(Datum datum) {
  if (datum.tag() == DatumTag::Text) {
    return {DatumTag::Text, strings.write(datum.payload())};
  }
  if (datum.tag() == DatumTag::Effect) {
    return {DatumTag::Effect, writeEffect(datum.payload())};
  }
  if (!datum.isBlock()) {
    return datum;
  }
  auto& [source, written] = recent_[datum.payload() % recent_.size()];
  if (source != datum) {
    const Datum block = writeBlock(datum);
    source = datum;
    written = block;
  }
  return written;
}

Datum DataWriter::writeBlock(Datum datum) {
  const std::span<const Datum> items = content_.data.items(datum);
  const bool isRecord = datum.tag() == DatumTag::Record;
  const std::size_t start = pending_.size();
  pending_.push_back(
      Datum(datum.tag(), isRecord ? content_.data.recordOf(datum) : size32(items)).word());
  for (const Datum item : items) {
    const Datum written = datum.tag() == DatumTag::Wide ? item : write(item);
    pending_.push_back(written.word());
  }
  if (datum.tag() == DatumTag::Map) {
    usePaletteIfSmaller(start);
  }
  return share(datum.tag(), start);
}

void DataWriter::usePaletteIfSmaller(std::size_t start) {
  using detail::MapBlock;
  const auto plain = std::span(pending_).subspan(start + 1);
  const MapBlock map(Datum(pending_[start]), plain);
  std::vector<std::uint32_t> pairs;
  std::vector<std::uint32_t> palette;
  pairs.reserve(map.size());
  for (std::size_t pair = 0; pair < map.size(); ++pair) {
    const Datum key = map.key(pair);
    const std::uint32_t value = map.value(pair).word();
    const auto position =
        static_cast<std::uint32_t>(std::ranges::find(palette, value) - palette.begin());
    if (key.tag() != DatumTag::Text || key.payload() > MapBlock::kMaxSymbol ||
        position == MapBlock::kMaxPalette) {
      return;
    }
    if (position == palette.size()) {
      palette.push_back(value);
    }
    pairs.push_back((key.payload() << MapBlock::kPositionBits) | position);
  }
  const std::uint32_t size = 1 + size32(pairs) + size32(palette);
  if (size < plain.size()) {
    pending_.resize(start);
    pending_.insert(pending_.end(), {Datum(DatumTag::PaletteMap, size).word(), size32(pairs)});
    pending_.insert(pending_.end(), pairs.begin(), pairs.end());
    pending_.insert(pending_.end(), palette.begin(), palette.end());
  }
}

Datum DataWriter::writeTexts(std::span<const Symbol> symbols) {
  const std::size_t start = pending_.size();
  pending_.push_back(Datum(DatumTag::List, size32(symbols)).word());
  for (const Symbol symbol : symbols) {
    pending_.push_back(Datum(DatumTag::Text, strings.write(symbol)).word());
  }
  return share(DatumTag::List, start);
}

std::span<const std::uint32_t> DataWriter::blockAt(std::uint32_t offset) const {
  const Datum header(words[offset]);
  const std::size_t size = header.tag() == DatumTag::Record
                               ? content_.defaults[header.payload()].size()
                               : header.payload();
  return std::span(words).subspan(offset, size + 1);
}

std::size_t DataWriter::findSlot(std::span<const std::uint32_t> block) const {
  const std::size_t mask = index_.size() - 1;
  std::size_t slot =
      detail::hash64({reinterpret_cast<const char*>(block.data()), block.size_bytes()}) & mask;
  while (index_[slot] != kNone && !std::ranges::equal(blockAt(index_[slot]), block)) {
    slot = (slot + 1) & mask;
  }
  return slot;
}

/// Moves the pending block that begins at `start` into the pack, unless its like is there.
Datum DataWriter::share(DatumTag tag, std::size_t start) {
  if (2 * blockCount_ > index_.size()) {
    for (const std::uint32_t offset :
         std::exchange(index_, std::vector(2 * index_.size(), kNone))) {
      if (offset != kNone) {
        index_[findSlot(blockAt(offset))] = offset;
      }
    }
  }
  const auto block = std::span(pending_).subspan(start);
  std::uint32_t& offset = index_[findSlot(block)];
  if (offset == kNone) {
    offset = size32(words);
    words.insert(words.end(), block.begin(), block.end());
    ++blockCount_;
  }
  pending_.resize(start);
  return {tag, offset};
}

fb::Range DataWriter::writeCallbacks(const std::vector<Callback>& list) {
  const fb::Range range(size32(callbacks), size32(list));
  for (const Callback& each : list) {
    const Datum parameters = writeTexts(each.parameters);
    callbacks.emplace_back(each.hook.event, each.hook.prefix, each.order, each.priority,
                           each.subOrder, each.script, parameters.word(),
                           strings.write(each.delegate));
  }
  return range;
}

std::uint32_t DataWriter::writeEffect(std::uint32_t index) {
  if (effectNumbers_[index] != kNone) {
    return effectNumbers_[index];
  }
  const EffectSource& effect = content_.effects[index];
  std::vector<Symbol> delegates(effect.delegates.size());
  std::ranges::transform(effect.delegates, delegates.begin(), &Delegate::text);
  const Datum delegateList = writeTexts(delegates);
  const Datum ownFields = write(effect.ownFields);
  const Datum fields = write(effect.fields);
  const fb::Range merged = writeCallbacks(effect.callbacks);
  const fb::Range own = delegates.empty() ? merged : writeCallbacks(effect.ownCallbacks);
  effects.emplace_back(merged, own, fields.word(), ownFields.word(), delegateList.word());

  const std::size_t firstWord = effectEvents.size();
  effectEvents.resize(firstWord + detail::wordsForBits(content_.api.events.size()));
  for (const Callback& callback : effect.callbacks) {
    effectEvents[firstWord + (callback.hook.event / 64)] |= std::uint64_t{1}
                                                            << (callback.hook.event % 64U);
  }
  return effectNumbers_[index] = size32(effects) - 1;
}

}  // namespace fxdb::pipeline
