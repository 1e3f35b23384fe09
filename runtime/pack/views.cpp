#include <algorithm>

#include "fxdb/pack.h"
#include "runtime/format/value_bits.h"
#include "runtime/pack/pack_data.h"

namespace fxdb {

using detail::Datum;
using detail::DatumTag;
using detail::kNone;
using detail::PackAccess;

std::string_view Event::name() const { return pack_->text(pack_->event(index_).name()); }

bool Event::hasTrait(std::string_view trait) const {
  return std::ranges::any_of(detail::spanOf(pack_->event(index_).traits()),
                             [&](detail::Symbol symbol) { return pack_->text(symbol) == trait; });
}

Entry Effect::entry() const { return PackAccess::entry(*pack_, detail::ownerEntry(owner_)); }

bool Effect::listensTo(Event event) const {
  return PackAccess::packOf(event) == pack_ && pack_->listensTo(index_, PackAccess::index(event));
}

bool Effect::hasCallback(Event event, Prefix prefix) const {
  return listensTo(event) &&
         pack_->findCallback(index_, PackAccess::index(event), prefix) != nullptr;
}

Field Effect::operator[](std::string_view field) const {
  return PackAccess::field(*pack_, owner_, Datum(pack_->effects[index_].fields()))[field];
}

std::string_view Entry::kind() const {
  return pack_->text(pack_->kinds[pack_->entries[index_].kind()].name());
}

std::string_view Entry::id() const { return pack_->text(pack_->entries[index_].id()); }

std::string Entry::contentHash() const { return detail::toHex(pack_->entries[index_].hash()); }

Field Entry::fields() const {
  return PackAccess::field(*pack_, detail::makeOwner(index_, 0),
                           Datum(pack_->entries[index_].fields()));
}

Entry Entry::playedAs() const {
  const fb::Entry& entry = pack_->entries[index_];
  const std::uint32_t fallback = pack_->kinds[entry.kind()].fallback();
  return entry.uses_fallback() && fallback != kNone ? Entry(pack_, fallback) : *this;
}

std::optional<bool> Field::boolean() const {
  const Datum datum(datum_);
  return datum.tag() == DatumTag::Boolean ? std::optional(datum.payload() != 0) : std::nullopt;
}

std::optional<std::int64_t> Field::integer() const {
  const std::optional<Fraction> number = fraction();
  return number && number->denominator == 1 ? std::optional(number->numerator) : std::nullopt;
}

std::optional<Fraction> Field::fraction() const {
  const Datum datum(datum_);
  if (datum.tag() == DatumTag::Integer) {
    return Fraction{datum.integer(), 1};
  }
  if (datum.tag() != DatumTag::Wide) {
    return std::nullopt;
  }
  const auto words = pack_->block(datum);
  return Fraction{detail::joinHalves(words[0], words[1]), detail::joinHalves(words[2], words[3])};
}

std::optional<std::string_view> Field::text() const {
  const Datum datum(datum_);
  if (datum.tag() == DatumTag::Enumerator) {
    return pack_->enumeratorName(datum.enumerationType(), datum.enumerationValue());
  }
  return datum.tag() == DatumTag::Text ? std::optional(pack_->text(datum.payload())) : std::nullopt;
}

std::optional<std::size_t> Field::enumerator() const {
  const Datum datum(datum_);
  if (datum.tag() != DatumTag::Enumerator) {
    return std::nullopt;
  }
  return datum.enumerationValue();
}

std::optional<Effect> Field::effect() const {
  const Datum datum(datum_);
  if (datum.tag() != DatumTag::Effect || owner_ == kNone) {
    return std::nullopt;
  }
  return PackAccess::effect(*pack_, owner_, datum.payload());
}

std::size_t Field::size() const {
  const Datum datum(datum_);
  if (datum.tag() < DatumTag::List) {
    return 0;
  }
  return datum.tag() == DatumTag::Map ? pack_->map(datum).size() : pack_->block(datum).size();
}

Field Field::at(std::size_t position) const {
  if (position >= size()) {
    return {pack_, owner_, 0};
  }
  const Datum datum(datum_);
  if (datum.tag() == DatumTag::Map) {
    return {pack_, owner_, pack_->map(datum).value(position).word()};
  }
  const std::uint32_t entry = detail::ownerEntry(owner_);
  const bool isWholeEntry = owner_ != kNone && pack_->entries[entry].fields() == datum_;
  const std::uint32_t owner =
      isWholeEntry ? detail::makeOwner(entry, static_cast<std::uint32_t>(position)) : owner_;
  return {pack_, owner, pack_->block(datum)[position]};
}

Field Field::keyAt(std::size_t position) const {
  const Datum datum(datum_);
  if (position < size() && datum.tag() == DatumTag::Map) {
    return {pack_, owner_, pack_->map(datum).key(position).word()};
  }
  if (position < size() && datum.tag() == DatumTag::Record) {
    return {pack_, owner_, Datum(DatumTag::Text, pack_->fieldsOf(datum)[position].name()).word()};
  }
  return {pack_, owner_, 0};
}

Field Field::operator[](std::string_view key) const {
  const Datum datum(datum_);
  if (datum.tag() == DatumTag::Record) {
    const auto fields = pack_->fieldsOf(datum);
    const auto found = std::ranges::find(
        fields, key, [this](const fb::Field& field) { return pack_->text(field.name()); });
    return at(static_cast<std::size_t>(found - fields.begin()));
  }
  const std::size_t count = size();
  std::size_t position = 0;
  while (position < count && keyAt(position).text() != key) {
    ++position;
  }
  return at(position);
}

bool Field::contains(std::string_view text) const {
  const std::size_t count = size();
  for (std::size_t position = 0; position < count; ++position) {
    if (at(position).text() == text) {
      return true;
    }
  }
  return false;
}

}  // namespace fxdb
