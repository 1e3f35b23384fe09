#pragma once

#include <array>
#include <cstdint>
#include <span>
#include <utility>
#include <vector>

#include "fxdb_generated.h"
#include "pipeline/content/content.h"
#include "pipeline/writer/string_writer.h"

namespace fxdb::pipeline {

/// Copies field values and effects into the pack's vectors: each part before what holds it, and
/// equal blocks only once.
class DataWriter {
 public:
  explicit DataWriter(const Content& content);

  Datum write(Datum datum);

  StringWriter strings;
  std::vector<std::uint32_t> words;
  std::vector<fb::Effect> effects;
  std::vector<std::uint64_t> effectEvents;
  std::vector<fb::Callback> callbacks;

 private:
  Datum writeBlock(Datum datum);
  std::uint32_t writeEffect(std::uint32_t index);
  fb::Range writeCallbacks(const std::vector<Callback>& list);
  Datum writeTexts(std::span<const Symbol> symbols);
  void usePaletteIfSmaller(std::size_t start);
  Datum share(DatumTag tag, std::size_t start);
  std::size_t findSlot(std::span<const std::uint32_t> block) const;
  std::span<const std::uint32_t> blockAt(std::uint32_t offset) const;

  const Content& content_;
  /// The blocks being put together, innermost on top.
  std::vector<std::uint32_t> pending_;
  /// Open addressing over the offsets of the blocks written so far.
  std::vector<std::uint32_t> index_;
  std::size_t blockCount_ = 0;
  /// Blocks of the content's and what they became. Defaults and small sets come again and again.
  std::array<std::pair<Datum, Datum>, 4096> recent_;
  std::vector<std::uint32_t> effectNumbers_;
};

}  // namespace fxdb::pipeline
