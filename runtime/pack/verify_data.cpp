#include <algorithm>
#include <array>
#include <bit>
#include <vector>

#include "runtime/format/value_bits.h"
#include "runtime/pack/verify.h"

namespace fxdb::detail {
namespace {

/// Walks the blocks once, in order. A block may refer only to earlier ones, so there is no cycle.
class DataVerifier {
 public:
  explicit DataVerifier(const PackData& pack) : pack_(pack), depths_(pack.data.size()) {
    payloadLimits_[static_cast<std::size_t>(DatumTag::Absent)] = 1;
    payloadLimits_[static_cast<std::size_t>(DatumTag::Boolean)] = SIZE_MAX;
    payloadLimits_[static_cast<std::size_t>(DatumTag::Integer)] = SIZE_MAX;
    payloadLimits_[static_cast<std::size_t>(DatumTag::Text)] = pack.symbolCount();
  }

  bool verify() {
    for (std::size_t offset = 0; offset < pack_.data.size();) {
      const std::size_t size = verifyBlock(offset);
      if (size == 0) {
        return false;
      }
      offset += size;
    }
    return areEntriesValid() && isIndexValid() && areEffectsValid() && areDefaultsValid() &&
           all(spanOf(pack_.root->tables())) && all(spanOf(pack_.root->aliases())) &&
           all(pack_.callbacks);
  }

 private:
  static constexpr std::size_t kInvalid = kMaxDataDepth;

  template <typename T>
  bool all(std::span<const T> elements) const {
    return std::ranges::all_of(elements, [this](const T& element) { return isValid(element); });
  }

  /// Gives the block's size in words, or 0 if it is invalid.
  std::size_t verifyBlock(std::size_t offset) {
    const Datum header(pack_.data[offset]);
    if (!header.isBlock() || header.tag() > DatumTag::PaletteMap) {
      return 0;
    }
    std::size_t size = header.payload();
    if (header.tag() == DatumTag::Record) {
      if (size >= pack_.api->records()->size()) {
        return 0;
      }
      size = pack_.api->records()->Get(header.payload())->fields()->size();
    }
    if (size >= pack_.data.size() - offset || (header.tag() == DatumTag::Map && size % 2 != 0)) {
      return 0;
    }
    const std::size_t depth = depthOfWords(header.tag(), pack_.data.subspan(offset + 1, size));
    if (depth + 1 >= kInvalid) {
      return 0;
    }
    depths_[offset] = static_cast<std::uint8_t>(depth + 1);
    return size + 1;
  }

  std::size_t depthOfWords(DatumTag tag, std::span<const std::uint32_t> words) const {
    if (tag == DatumTag::Wide) {
      return words.size() == kWideWords && joinHalves(words[2], words[3]) > 0 ? 0 : kInvalid;
    }
    if (tag == DatumTag::PaletteMap) {
      return depthOfPaletteMap(words);
    }
    std::size_t depth = 0;
    for (const std::uint32_t word : words) {
      depth = std::max(depth, depthOf(Datum(word)));
    }
    return depth;
  }

  std::size_t depthOfPaletteMap(std::span<const std::uint32_t> words) const {
    if (words.empty() || words[0] >= words.size()) {
      return kInvalid;
    }
    const auto palette = words.subspan(std::size_t{1} + words[0]);
    std::uint32_t highestPair = 0;
    std::uint32_t highestPosition = 0;
    for (const std::uint32_t pair : words.subspan(1, words[0])) {
      highestPair = std::max(highestPair, pair);
      highestPosition = std::max(highestPosition, pair % MapBlock::kMaxPalette);
    }
    const bool arePairsValid =
        isSymbol(highestPair >> MapBlock::kPositionBits) && highestPosition < palette.size();
    return arePairsValid ? depthOfWords(DatumTag::List, palette) : kInvalid;
  }

  std::size_t depthOf(Datum datum) const {
    if (datum.payload() < payloadLimits_[static_cast<std::size_t>(datum.tag())]) {
      return 0;
    }
    switch (datum.tag()) {
      case DatumTag::Enumerator:
        return isEnumerator(pack_, datum.enumerationType(), datum.enumerationValue()) ? 0
                                                                                      : kInvalid;
      case DatumTag::Effect:
        return datum.payload() < pack_.effects.size()
                   ? depthOfEffect(pack_.effects[datum.payload()])
                   : kInvalid;
      default:
        return datum.isBlock() ? depthOfBlock(datum, datum.tag()) : kInvalid;
    }
  }

  std::size_t depthOfBlock(Datum datum, DatumTag expected) const {
    const std::size_t offset = datum.payload();
    if (datum.tag() != expected || offset >= depths_.size() || depths_[offset] == 0) {
      return kInvalid;
    }
    const DatumTag stored = Datum(pack_.data[offset]).tag();
    const DatumTag meant = stored == DatumTag::PaletteMap ? DatumTag::Map : stored;
    return meant == expected ? depths_[offset] : kInvalid;
  }

  std::size_t depthOfEffect(const fb::Effect& effect) const {
    return std::max({depthOfBlock(Datum(effect.fields()), DatumTag::Record),
                     depthOfBlock(Datum(effect.own_fields()), DatumTag::Record),
                     depthOfBlock(Datum(effect.delegates()), DatumTag::List)});
  }

  bool isSymbol(Symbol symbol) const { return symbol < pack_.symbolCount(); }
  bool isDatum(std::uint32_t word) const { return depthOf(Datum(word)) < kInvalid; }

  bool areEntriesValid() const { return pack_.entries.size() < kMaxEntries && all(pack_.entries); }

  bool isIndexValid() const {
    const auto isEmpty = [](const fb::IndexSlot& slot) { return slot.entry() == kNone; };
    return std::has_single_bit(pack_.entryIndex.size()) &&
           std::ranges::any_of(pack_.entryIndex, isEmpty) && all(pack_.entryIndex);
  }

  bool areEffectsValid() const {
    return pack_.effectEvents.size() == pack_.effects.size() * pack_.eventWords &&
           all(pack_.effects);
  }

  bool areDefaultsValid() const {
    const auto& records = *pack_.api->records();
    return std::all_of(records.begin(), records.end(),
                       [this](const fb::Record* record) { return all(spanOf(record->fields())); });
  }

  bool isValid(const fb::Field& field) const { return isDatum(field.fallback()); }
  bool isValid(const fb::Entry& entry) const {
    return isSymbol(entry.id()) && entry.kind() < pack_.kinds.size() &&
           depthOfBlock(Datum(entry.fields()), DatumTag::Record) < kInvalid;
  }
  bool isValid(const fb::IndexSlot& slot) const {
    // An empty slot wraps to 0, which spares a branch that would be mispredicted.
    return slot.entry() + 1 <= pack_.entries.size();
  }
  bool isValid(const fb::Table& table) const {
    return isSymbol(table.name()) && isSymbol(table.file()) && isDatum(table.value());
  }
  bool isValid(const fb::Alias& alias) const {
    return isSymbol(alias.name()) && isSymbol(alias.target());
  }
  bool isValid(const fb::Effect& effect) const {
    return isWithin(effect.callbacks(), pack_.callbacks.size()) &&
           isWithin(effect.own_callbacks(), pack_.callbacks.size()) &&
           depthOfEffect(effect) < kInvalid;
  }
  bool isValid(const fb::Callback& callback) const {
    return callback.event() < pack_.api->events()->size() &&
           callback.prefix() <= pack_.api->prefixes()->size() &&
           isNoneOrBelow(callback.script(), pack_.scripts.size()) &&
           isNoneOrBelow(callback.delegate(), pack_.symbolCount()) &&
           depthOfBlock(Datum(callback.parameters()), DatumTag::List) < kInvalid;
  }

  const PackData& pack_;
  /// By offset: how deeply the block there nests, or 0 where no verified block starts.
  std::vector<std::uint8_t> depths_;
  /// By tag, for the scalars that are valid whenever their payload is small enough.
  std::array<std::size_t, 16> payloadLimits_ = {};
};

}  // namespace

bool verifyData(const PackData& pack) { return DataVerifier(pack).verify(); }

}  // namespace fxdb::detail
