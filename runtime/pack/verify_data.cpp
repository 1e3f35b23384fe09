#include <algorithm>
#include <array>
#include <bit>
#include <limits>
#include <vector>

#include "runtime/format/value_bits.h"
#include "runtime/pack/verify.h"

namespace fxdb::detail {
namespace {

/// Walks the blocks once, in order. A block may refer only to earlier ones, so there is no cycle.
///
/// A Mark is what is known of the block at an offset: how deeply it nests, above a code for its
/// tag. It is 0 where no verified block starts.
template <typename Mark>
class DataVerifier {
 public:
  explicit DataVerifier(const PackData& pack) : pack_(pack), marks_(pack.data.size() + 1) {
    ruleOf(DatumTag::Absent).limit = 1;
    ruleOf(DatumTag::Boolean).limit = UINT32_MAX;
    ruleOf(DatumTag::Integer).limit = UINT32_MAX;
    ruleOf(DatumTag::Text).limit = static_cast<std::uint32_t>(pack.symbolCount());
    for (const DatumTag tag :
         {DatumTag::Wide, DatumTag::List, DatumTag::Set, DatumTag::Map, DatumTag::Record}) {
      ruleOf(tag) = {static_cast<std::uint32_t>(pack.data.size()), UINT32_MAX, 0, codeOf(tag)};
    }
    ruleOf(DatumTag::Enumerator).typeMask = kMaxTypes - 1;
    for (std::uint32_t type = kFirstNamedType; type < pack.typeCount(); ++type) {
      const std::uint32_t count = std::min(pack.type(type).values()->size(), 1U << 16U);
      enumeratorLimits_[type] = Datum::enumerator(type, 0).payload() + count;
    }
    for (const fb::Record* record : *pack.api->records()) {
      recordSizes_.push_back(record->fields()->size());
    }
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
  static constexpr unsigned kCodeBits = 3;
  static constexpr std::size_t kInvalid =
      std::min<std::size_t>(kMaxDataDepth, std::numeric_limits<Mark>::max() >> kCodeBits);

  /// From 1 to 5, for the tags of blocks.
  static constexpr std::uint32_t codeOf(DatumTag tag) {
    return static_cast<std::uint32_t>(tag) - static_cast<std::uint32_t>(DatumTag::Effect);
  }

  /// How the words with one tag are checked without a branch, which would often be mispredicted.
  struct Rule {
    /// A payload from here upward is invalid, unless it is an effect's.
    std::uint32_t limit = 0;
    /// All ones if the payload is the offset of a block.
    std::uint32_t blockMask = 0;
    /// For an enumerator, whose limit is that of its type.
    std::uint32_t typeMask = 0;
    std::uint32_t code = 0;
  };

  Rule& ruleOf(DatumTag tag) { return rules_[static_cast<std::size_t>(tag)]; }
  Mark markOf(std::size_t offset) const { return marks_[offset + 1]; }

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
    marks_[offset + 1] = static_cast<Mark>(((depth + 1) << kCodeBits) | codeOf(tag));
    return size + 1;
  }

  std::size_t depthOfWords(DatumTag tag, std::span<const std::uint32_t> words) const {
    if (tag == DatumTag::Wide) {
      return words.size() == kWideWords && joinHalves(words[2], words[3]) > 0 ? 0 : kInvalid;
    }
    return tag == DatumTag::PaletteMap ? depthOfPaletteMap(words) : depthOfDatums(words);
  }

  [[gnu::always_inline]] std::size_t depthOfDatums(std::span<const std::uint32_t> words) const {
    const Mark* marks = marks_.data();
    std::size_t deepest = 0;
    std::uint32_t wrongTags = 0;
    for (const std::uint32_t word : words) {
      const Datum datum(word);
      const Rule& rule = rules_[static_cast<std::size_t>(datum.tag())];
      const std::uint32_t limit =
          rule.limit + enumeratorLimits_[datum.enumerationType() & rule.typeMask];
      if (datum.payload() >= limit) [[unlikely]] {
        deepest = std::max(deepest, depthIfEffect(datum) << kCodeBits);
        continue;
      }
      const Mark mark = marks[(datum.payload() + 1) & rule.blockMask];
      wrongTags |= mark ^ rule.code;
      deepest = std::max<std::size_t>(deepest, mark);
    }
    return wrongTags % (1U << kCodeBits) == 0 ? deepest >> kCodeBits : kInvalid;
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

  std::size_t depthIfEffect(Datum datum) const {
    const bool isEffect = datum.tag() == DatumTag::Effect && datum.payload() < pack_.effects.size();
    return isEffect ? depthOfEffect(pack_.effects[datum.payload()]) : kInvalid;
  }

  std::size_t depthOfBlock(Datum datum, DatumTag expected) const {
    const Mark mark = datum.payload() < pack_.data.size() ? markOf(datum.payload()) : 0;
    const bool fits = datum.tag() == expected && mark % (1U << kCodeBits) == codeOf(expected);
    return fits ? mark >> kCodeBits : kInvalid;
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
  /// By offset plus 1. The first stays 0, and stands for every scalar.
  std::vector<Mark> marks_;
  std::array<Rule, 16> rules_ = {};
  std::array<std::uint32_t, kMaxTypes> enumeratorLimits_ = {};
  std::vector<std::uint32_t> recordSizes_;
};

}  // namespace

bool verifyData(const PackData& pack) {
  // Touching the memory for the marks is much of the cost, and little content nests 30 deep.
  return DataVerifier<std::uint8_t>(pack).verify() || DataVerifier<std::uint16_t>(pack).verify();
}

}  // namespace fxdb::detail
