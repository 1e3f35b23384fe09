#include "fxdb/pack.h"

#include "runtime/format/names.h"
#include "runtime/pack/pack_data.h"
#include "runtime/pack/verify.h"

namespace fxdb {

using detail::kNone;
using detail::PackAccess;
using detail::PackData;

namespace {

Result<Pack> load(detail::SharedBytes bytes, Trust trust) {
  if (std::optional<Error> error = detail::verifyEnvelope(bytes.bytes, trust)) {
    return *error;
  }
  auto data = std::make_shared<const PackData>(std::move(bytes));
  if (trust == Trust::Verify) {
    if (std::optional<Error> error = detail::verifyContents(*data)) {
      return *error;
    }
  }
  return PackAccess::pack(std::move(data));
}

}  // namespace

Result<Pack> Pack::open(const std::string& path, Trust trust) {
  Result<detail::SharedBytes> mapping = detail::mapFile(path, detail::canStartAPack);
  Result<Pack> pack =
      mapping ? load(std::move(*mapping), trust) : Error{mapping.error(), mapping.code()};
  if (!pack) {
    return Error{detail::concat(path, ": ", pack.error()), pack.code()};
  }
  return pack;
}

Result<Pack> Pack::fromBytes(std::vector<std::uint8_t> bytes, Trust trust) {
  auto owner = std::make_shared<const std::vector<std::uint8_t>>(std::move(bytes));
  return load({*owner, owner}, trust);
}

Result<Pack> Pack::fromMemory(std::span<const std::uint8_t> bytes, Trust trust) {
  if (reinterpret_cast<std::uintptr_t>(bytes.data()) % sizeof(std::uint64_t) != 0) {
    return fromBytes({bytes.begin(), bytes.end()}, trust);
  }
  return load({bytes, nullptr}, trust);
}

std::vector<std::string> Pack::kinds() const {
  std::vector<std::string> names;
  names.reserve(data_->kinds.size());
  for (const fb::Kind& kind : data_->kinds) {
    names.emplace_back(data_->text(kind.name()));
  }
  return names;
}

std::string Pack::contentHash() const { return detail::toHex(*data_->root->content_hash()); }

std::string_view Pack::apiName() const { return data_->text(data_->api->name()); }

std::optional<Entry> Pack::find(std::string_view kind, std::string_view name) const {
  const detail::Symbol id =
      detail::isId(name) ? data_->findSymbol(name) : data_->findSymbol(detail::toId(name));
  const std::uint32_t entry = data_->findEntry(data_->findKind(kind), id);
  if (entry == kNone) {
    return std::nullopt;
  }
  return PackAccess::entry(*data_, entry);
}

std::vector<Entry> Pack::entries(std::string_view kind) const {
  std::vector<Entry> entries;
  if (const std::uint32_t index = data_->findKind(kind); index != kNone) {
    const fb::Range& range = data_->kinds[index].entries();
    entries.reserve(range.count());
    for (std::uint32_t offset = 0; offset < range.count(); ++offset) {
      entries.push_back(PackAccess::entry(*data_, range.first() + offset));
    }
  }
  return entries;
}

Field Pack::table(std::string_view name) const {
  for (const fb::DataTable& table : detail::spanOf(data_->root->tables())) {
    if (data_->text(table.name()) == name) {
      return PackAccess::field(*data_, kNone, detail::Datum(table.value()));
    }
  }
  return PackAccess::field(*data_, kNone, {});
}

std::optional<Event> Pack::event(std::string_view name) const {
  for (std::uint32_t index = 0; index < data_->api->events()->size(); ++index) {
    const fb::Event& event = data_->event(index);
    if (detail::equalsIgnoringCase(data_->text(event.name()), name) ||
        detail::equalsIgnoringCase(data_->text(event.key()), name)) {
      return PackAccess::event(*data_, index);
    }
  }
  return std::nullopt;
}

std::optional<Prefix> Pack::prefix(std::string_view name) const {
  const auto prefixes = detail::spanOf(data_->api->prefixes());
  for (std::size_t index = 0; index < prefixes.size(); ++index) {
    if (data_->text(prefixes[index]) == name) {
      return static_cast<Prefix>(index + 1);
    }
  }
  return std::nullopt;
}

}  // namespace fxdb
