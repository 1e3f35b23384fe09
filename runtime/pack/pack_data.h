#pragma once

#include <cstdint>
#include <optional>
#include <span>
#include <string>
#include <string_view>

#include "fxdb/pack.h"
#include "fxdb_generated.h"
#include "runtime/format/datum.h"
#include "runtime/format/layout.h"
#include "runtime/format/map_block.h"
#include "runtime/platform/mapped_file.h"

namespace fxdb::detail {

template <typename T>
std::span<const T> spanOf(const flatbuffers::Vector<const T*>* vector) {
  return {reinterpret_cast<const T*>(vector->Data()), vector->size()};
}

template <typename T>
  requires std::is_arithmetic_v<T>
std::span<const T> spanOf(const flatbuffers::Vector<T>* vector) {
  return {reinterpret_cast<const T*>(vector->Data()), vector->size()};
}

template <typename T>
std::span<const T> slice(std::span<const T> all, const fb::Range& range) {
  return all.subspan(range.first(), range.count());
}

inline bool allows(const fb::Shape& shape, TypeId type) {
  if (type < 64) [[likely]] {
    return ((shape.types_low() >> type) & 1U) != 0;
  }
  return ((shape.types_high() >> (type % 64U)) & 1U) != 0;
}

/// A pack's vectors, found once. Indices are trusted: verifyPack has checked them.
struct PackData {
  explicit PackData(SharedBytes bytes);

  std::size_t symbolCount() const { return stringOffsets.size() - 1; }
  std::string_view text(Symbol symbol) const {
    const std::uint32_t start = stringOffsets[symbol];
    return {reinterpret_cast<const char*>(stringBytes.data()) + start,
            stringOffsets[symbol + 1] - start};
  }
  bool isIdSymbol(Symbol symbol) const {
    return ((idStrings[symbol / 64] >> (symbol % 64)) & 1U) != 0;
  }
  /// These give kNone if there is no such thing.
  Symbol findSymbol(std::string_view text) const;
  std::uint32_t findKind(std::string_view name) const;
  std::uint32_t findEntry(std::uint32_t kind, Symbol id) const;

  /// The enumerators that a string spells, in any enumeration.
  std::span<const fb::Spelling> spellingsOf(Symbol symbol) const;

  std::size_t typeCount() const { return kFirstNamedType + api->types()->size(); }
  const fb::NamedType& type(std::uint32_t id) const {
    return *api->types()->Get(id - kFirstNamedType);
  }
  std::optional<TypeId> findType(std::string_view name) const;
  std::string_view typeName(TypeId id) const;
  std::string_view enumeratorName(std::uint32_t type, std::uint32_t value) const {
    return text(this->type(type).values()->Get(value));
  }

  const fb::Event& event(std::uint32_t index) const { return *api->events()->Get(index); }
  const fb::Function& function(std::uint32_t index) const { return *api->functions()->Get(index); }

  /// The words after a block's header.
  std::span<const std::uint32_t> block(Datum datum) const;
  MapBlock map(Datum datum) const { return {Datum(data[datum.payload()]), block(datum)}; }
  std::span<const fb::Field> fieldsOf(Datum record) const;

  bool listensTo(std::uint32_t effect, std::uint32_t event) const {
    return ((effectEvents[(effect * eventWords) + (event / 64)] >> (event % 64)) & 1U) != 0;
  }
  const fb::Callback* findCallback(std::uint32_t effect, std::uint32_t event, Prefix prefix) const {
    return listensTo(effect, event) ? searchCallbacks(effect, event, prefix) : nullptr;
  }
  /// The same, for a caller that expects to find one.
  const fb::Callback* searchCallbacks(std::uint32_t effect, std::uint32_t event,
                                      Prefix prefix) const {
    for (const fb::Callback& callback : slice(callbacks, effects[effect].callbacks())) {
      if (callback.event() == event && callback.prefix() == static_cast<std::uint8_t>(prefix)) {
        return &callback;
      }
    }
    return nullptr;
  }

  SharedBytes file;
  const fb::Pack* root;
  const fb::Api* api;
  std::size_t eventWords;

  std::span<const std::uint8_t> stringBytes;
  std::span<const std::uint32_t> stringOffsets;
  std::span<const std::uint32_t> stringIndex;
  std::span<const std::uint64_t> idStrings;
  std::span<const fb::Spelling> spellings;
  std::span<const fb::Shape> shapes;
  std::span<const fb::Kind> kinds;
  std::span<const std::uint32_t> data;
  std::span<const fb::Entry> entries;
  std::span<const fb::IndexSlot> entryIndex;
  std::span<const fb::Effect> effects;
  std::span<const std::uint64_t> effectEvents;
  std::span<const fb::Callback> callbacks;
  std::span<const fb::Script> scripts;
  std::span<const fb::Instruction> code;
  std::span<const Value> constants;
  std::span<const fb::CallSite> callSites;
  std::span<const std::uint32_t> members;
};

std::string toHex(const fb::Hash& hash);

/// The owner of a field or effect: an entry, and which of its fields this lies in.
constexpr std::uint32_t makeOwner(std::uint32_t entry, std::uint32_t field) {
  return (entry << 8U) | field;
}
constexpr std::uint32_t ownerEntry(std::uint32_t owner) { return owner >> 8U; }
constexpr std::uint32_t ownerField(std::uint32_t owner) { return owner & 0xFFU; }

/// Opens the public views to the rest of fxdb.
struct PackAccess {
  static const PackData& data(const Pack& pack) { return *pack.data_; }
  template <typename View>
  static const PackData* packOf(const View& view) {
    return view.pack_;
  }
  template <typename View>
  static std::uint32_t index(const View& view) {
    return view.index_;
  }
  template <typename View>
  static std::uint32_t owner(const View& view) {
    return view.owner_;
  }
  static Datum datum(const Field& field) { return Datum(field.datum_); }

  static Pack pack(std::shared_ptr<const PackData> data) { return Pack(std::move(data)); }
  static Event event(const PackData& pack, std::uint32_t index) { return {&pack, index}; }
  static Entry entry(const PackData& pack, std::uint32_t index) { return {&pack, index}; }
  static Field field(const PackData& pack, std::uint32_t owner, Datum datum) {
    return {&pack, owner, datum.word()};
  }
  static Effect effect(const PackData& pack, std::uint32_t owner, std::uint32_t index) {
    return {&pack, owner, index};
  }
};

inline std::span<const fb::Callback> callbacksOf(Effect effect) {
  const PackData& pack = *PackAccess::packOf(effect);
  return slice(pack.callbacks, pack.effects[PackAccess::index(effect)].callbacks());
}

}  // namespace fxdb::detail
