#include "runtime/pack/pack_data.h"

#include <algorithm>
#include <array>

namespace fxdb::detail {

PackData::PackData(SharedBytes bytes)
    : file(std::move(bytes)),
      root(fb::GetPack(file.bytes.data())),
      api(root->api()),
      eventWords(wordsForBits(api->events()->size())),
      stringBytes(spanOf(root->string_bytes())),
      stringOffsets(spanOf(root->string_offsets())),
      stringIndex(spanOf(root->string_index())),
      idStrings(spanOf(root->id_strings())),
      spellings(spanOf(root->spellings())),
      shapes(spanOf(api->shapes())),
      kinds(spanOf(api->kinds())),
      data(spanOf(root->data())),
      entries(spanOf(root->entries())),
      entryIndex(spanOf(root->entry_index())),
      effects(spanOf(root->effects())),
      effectEvents(spanOf(root->effect_events())),
      callbacks(spanOf(root->callbacks())),
      scripts(spanOf(root->scripts())),
      code(spanOf(root->code())),
      constants(reinterpret_cast<const Value*>(root->constants()->Data()),
                root->constants()->size()),
      callSites(spanOf(root->call_sites())),
      members(spanOf(root->members())) {}

// Both indexes have a power of two of slots, at least one of them empty.

Symbol PackData::findSymbol(std::string_view text) const {
  const std::size_t mask = stringIndex.size() - 1;
  for (std::size_t slot = hash64(text) & mask;; slot = (slot + 1) & mask) {
    const Symbol symbol = stringIndex[slot];
    if (symbol == kNone || this->text(symbol) == text) {
      return symbol;
    }
  }
}

std::uint32_t PackData::findEntry(std::uint32_t kind, Symbol id) const {
  const std::size_t mask = entryIndex.size() - 1;
  for (std::size_t slot = hashEntryKey(kind, id) & mask;; slot = (slot + 1) & mask) {
    const std::uint32_t entry = entryIndex[slot].entry();
    if (entry == kNone || (entryIndex[slot].id() == id && entries[entry].kind() == kind)) {
      return entry;
    }
  }
}

std::uint32_t PackData::findKind(std::string_view name) const {
  for (std::uint32_t kind = 0; kind < kinds.size(); ++kind) {
    if (text(kinds[kind].name()) == name) {
      return kind;
    }
  }
  return kNone;
}

std::span<const fb::Spelling> PackData::spellingsOf(Symbol symbol) const {
  const auto found = std::ranges::equal_range(spellings, symbol, {}, &fb::Spelling::text);
  return {found.begin(), found.end()};
}

std::optional<TypeId> PackData::findType(std::string_view name) const {
  for (std::size_t id = kFirstNamedType; id < typeCount(); ++id) {
    if (typeName(static_cast<TypeId>(id)) == name) {
      return static_cast<TypeId>(id);
    }
  }
  return std::nullopt;
}

std::string_view PackData::typeName(TypeId id) const {
  static constexpr std::array<std::string_view, kFirstNamedType> kBuiltIn = {
      "undefined", "bool", "number", "string", "list", "object", "float"};
  return id < kFirstNamedType ? kBuiltIn[id] : text(type(id).name());
}

std::span<const std::uint32_t> PackData::block(Datum datum) const {
  const std::size_t size = datum.tag() == DatumTag::Record ? fieldsOf(datum).size()
                                                           : Datum(data[datum.payload()]).payload();
  return data.subspan(datum.payload() + 1, size);
}

std::span<const fb::Field> PackData::fieldsOf(Datum record) const {
  return spanOf(api->records()->Get(Datum(data[record.payload()]).payload())->fields());
}

std::string toHex(const fb::Hash& hash) {
  constexpr std::string_view kDigits = "0123456789abcdef";
  std::string hex;
  for (const std::uint64_t word : {hash.high(), hash.low()}) {
    for (int shift = 60; shift >= 0; shift -= 4) {
      hex += kDigits[(word >> shift) & 0xFU];
    }
  }
  return hex;
}

}  // namespace fxdb::detail
