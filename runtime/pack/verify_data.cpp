#include <algorithm>
#include <vector>

#include "runtime/format/value_bits.h"
#include "runtime/pack/datum_table.h"
#include "runtime/pack/verify.h"
#include "runtime/platform/compiler.h"

namespace fxdb::detail {
namespace {

/// Walks the blocks once, in order. A block may refer only to earlier ones, so there is no cycle.
template <typename Mark>
class DataVerifier {
 public:
  explicit DataVerifier(const PackData& pack)
      : pack_(pack), blocks_(pack), effectDepths_(pack.effects.size()) {
    for (const fb::Record* record : *pack.api->records()) {
      recordSizes_.push_back(record->fields()->size());
    }
  }

  bool verify() {
    if (pack_.data.size() > Datum::kMaxPayload) {
      return false;
    }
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
  static constexpr std::size_t kInvalid = std::min(kMaxDataDepth, DatumTable<Mark>::kDepths - 1);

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
      if (size >= recordSizes_.size()) {
        return 0;
      }
      size = recordSizes_[size];
    }
    if (size >= pack_.data.size() - offset || (header.tag() == DatumTag::Map && size % 2 != 0)) {
      return 0;
    }
    const std::size_t depth = depthOfWords(header.tag(), pack_.data.subspan(offset + 1, size));
    if (depth + 1 >= kInvalid) {
      return 0;
    }
    const DatumTag tag = header.tag() == DatumTag::PaletteMap ? DatumTag::Map : header.tag();
    blocks_.add(Datum(tag, static_cast<std::uint32_t>(offset)), depth + 1);
    return size + 1;
  }

  std::size_t depthOfWords(DatumTag tag, std::span<const std::uint32_t> words) const {
    if (tag == DatumTag::Wide) {
      return words.size() == kWideWords && joinHalves(words[2], words[3]) > 0 ? 0 : kInvalid;
    }
    return tag == DatumTag::PaletteMap ? depthOfPaletteMap(words) : depthOfDatums(words);
  }

  FXDB_ALWAYS_INLINE std::size_t depthOfDatums(std::span<const std::uint32_t> words) const {
    return blocks_.deepestOf(words, [this](Datum other) { return depthIfEffect(other); });
  }

  std::size_t depthOfPaletteMap(std::span<const std::uint32_t> words) const {
    if (words.empty() || words[0] >= words.size()) {
      return kInvalid;
    }
    const auto palette = words.subspan(std::size_t{1} + words[0]);
    const std::uint32_t lastPosition = static_cast<std::uint32_t>(palette.size()) - 1;
    const std::uint32_t lastSymbol = static_cast<std::uint32_t>(pack_.symbolCount()) - 1;
    // A difference has its top bit if it went below 0.
    const bool arePairsValid = !isAnyWord(words.subspan(1, words[0]), [=](std::uint32_t pair) {
      return ((lastSymbol - (pair >> MapBlock::kPositionBits)) |
              (lastPosition - (pair % MapBlock::kMaxPalette))) >>
             31U;
    });
    return arePairsValid ? depthOfDatums(palette) : kInvalid;
  }

  FXDB_ALWAYS_INLINE std::size_t depthIfEffect(Datum datum) const {
    if (datum.tag() != DatumTag::Effect || datum.payload() >= pack_.effects.size()) {
      return kInvalid;
    }
    std::uint8_t& depth = effectDepths_[datum.payload()];
    if (depth == 0) {
      depth = static_cast<std::uint8_t>(depthOfEffect(pack_.effects[datum.payload()]));
    }
    return depth;
  }

  std::size_t depthOfBlock(Datum datum, DatumTag expected) const {
    const std::uint32_t word = datum.word();
    return datum.tag() == expected ? blocks_.deepestOf({&word, 1}, [](Datum) { return kInvalid; })
                                   : kInvalid;
  }

  std::size_t depthOfEffect(const fb::Effect& effect) const {
    return std::max({depthOfBlock(Datum(effect.fields()), DatumTag::Record),
                     depthOfBlock(Datum(effect.own_fields()), DatumTag::Record),
                     depthOfBlock(Datum(effect.delegates()), DatumTag::List)});
  }

  bool isSymbol(Symbol symbol) const { return symbol < pack_.symbolCount(); }
  bool isDatum(std::uint32_t word) const { return depthOfDatums({&word, 1}) < kInvalid; }

  bool areEntriesValid() const { return pack_.entries.size() < kMaxEntries && all(pack_.entries); }

  bool isIndexValid() const {
    const auto isEmpty = [](const fb::IndexSlot& slot) { return slot.entry() == kNone; };
    return isSearchable(pack_.entryIndex, isEmpty) && all(pack_.entryIndex);
  }

  bool areEffectsValid() const {
    return pack_.effectEvents.size() == std::uint64_t{pack_.effects.size()} * pack_.eventWords &&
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
  bool isValid(const fb::DataTable& table) const {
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
  /// Its parameters hold no block or effect, which could lead back to the callback.
  bool isValid(const fb::Callback& callback) const {
    return callback.event() < pack_.api->events()->size() &&
           callback.prefix() <= pack_.api->prefixes()->size() &&
           isNoneOrBelow(callback.script(), pack_.scripts.size()) &&
           isNoneOrBelow(callback.delegate(), pack_.symbolCount()) &&
           depthOfBlock(Datum(callback.parameters()), DatumTag::List) == 1;
  }

  const PackData& pack_;
  DatumTable<Mark> blocks_;
  /// 0 until it is asked for.
  mutable std::vector<std::uint8_t> effectDepths_;
  std::vector<std::uint32_t> recordSizes_;
};

}  // namespace

bool verifyData(const PackData& pack) {
  // Touching the memory for the table is much of the cost, and little content nests 14 deep.
  return DataVerifier<std::uint8_t>(pack).verify() || DataVerifier<std::uint16_t>(pack).verify();
}

}  // namespace fxdb::detail
