#include "runtime/c/packs.h"

#include <cstring>
#include <utility>

#include "runtime/c/arguments.h"
#include "runtime/c/data.h"
#include "runtime/format/names.h"
#include "runtime/pack/pack_data.h"

namespace fxdb::c {
namespace {

using detail::PackAccess;

constexpr fxdb_event kEventIndexBits = 0xFFFFFF;

/// An event is its index under part of the pack's checksum, and is never 0.
fxdb_event eventStamp(const Pack& pack) {
  fxdb_event word = 0;
  std::memcpy(&word, PackAccess::data(pack).file.bytes.last(sizeof(word)).data(), sizeof(word));
  return (word & ~kEventIndexBits) | (kEventIndexBits + 1);
}

Trust readTrust(std::uint32_t flags) {
  return readFlag(flags, FXDB_PACK_TRUSTED) ? Trust::Trusted : Trust::Verify;
}

template <typename Found>
Found existing(Found found, std::string_view sort, std::string_view name) {
  if (!found) {
    fail(FXDB_NOT_FOUND, detail::concat("the pack has no ", sort, " '", name, "'"));
  }
  return found;
}

}  // namespace

fxdb_data* giveEntry(const Pack& pack, Entry entry) {
  NodeMap map;
  map.add("fields", {entry.fields()});
  map.add("kind", textNode(entry.kind()));
  map.add("id", textNode(entry.id()));
  map.add("content_hash", textNode(entry.contentHash()));
  map.add("played_as", textNode(entry.playedAs().id()));
  return giveData({std::move(map)}, pack);
}

Event readEvent(const Pack& pack, fxdb_event event) {
  const detail::PackData& data = PackAccess::data(pack);
  const fxdb_event index = event ^ eventStamp(pack);
  if (index >= data.api->events()->size()) {
    failFor(FXDB_FOREIGN, "event", "is not one of this pack's");
  }
  return PackAccess::event(data, static_cast<std::uint32_t>(index));
}

}  // namespace fxdb::c

using namespace fxdb::c;

fxdb_status fxdb_pack_open(const char* path, uint32_t flags, fxdb_pack** pack) {
  return guard([&] {
    auto& result = output(pack, "pack");
    const std::string file(readName(path, "path"));
    result = give<fxdb_pack>({unwrap(fxdb::Pack::open(file, readTrust(flags)))});
  });
}

fxdb_status fxdb_pack_from_bytes(const void* bytes, size_t size, uint32_t flags, fxdb_pack** pack) {
  return guard([&] {
    auto& result = output(pack, "pack");
    const auto given = readBytes<std::uint8_t>(bytes, size);
    const fxdb::Trust trust = readTrust(flags);
    result = give<fxdb_pack>({unwrap(fxdb::Pack::fromBytes({given.begin(), given.end()}, trust))});
  });
}

fxdb_status fxdb_pack_info(const fxdb_pack* pack, fxdb_data** info) {
  return guard([&] {
    auto& result = output(info, "info");
    const auto body = use(pack, "pack");
    NodeMap map;
    map.add("api", textNode(body->pack.apiName()));
    map.add("content_hash", textNode(body->pack.contentHash()));
    map.add("kinds", namesNode(body->pack.kinds()));
    result = giveData({std::move(map)});
  });
}

fxdb_status fxdb_pack_ids(const fxdb_pack* pack, const char* kind, fxdb_data** ids) {
  return guard([&] {
    auto& result = output(ids, "ids");
    const auto body = use(pack, "pack");
    const std::uint32_t index = PackAccess::data(body->pack).findKind(readName(kind, "kind"));
    existing(index != fxdb::detail::kNone, "kind", kind);
    NodeList list;
    for (const fxdb::Entry entry : body->pack.entries(kind)) {
      list.push_back(textNode(entry.id()));
    }
    result = giveData({std::move(list)});
  });
}

fxdb_status fxdb_pack_entry(const fxdb_pack* pack, const char* kind, const char* name,
                            fxdb_data** entry) {
  return guard([&] {
    auto& result = output(entry, "entry");
    const auto body = use(pack, "pack");
    const std::string_view sort = readName(kind, "kind");
    const auto found = body->pack.find(sort, readName(name, "name"));
    result = giveEntry(body->pack, *existing(found, sort, name));
  });
}

fxdb_status fxdb_pack_table(const fxdb_pack* pack, const char* name, fxdb_data** table) {
  return guard([&] {
    auto& result = output(table, "table");
    const auto body = use(pack, "pack");
    const fxdb::Field found = body->pack.table(readName(name, "name"));
    result = giveData({existing(found, "table", name)}, body->pack);
  });
}

fxdb_status fxdb_pack_event(const fxdb_pack* pack, const char* name, fxdb_event* event) {
  return guard([&] {
    auto& result = output(event, "event");
    const auto body = use(pack, "pack");
    const auto found = body->pack.event(readName(name, "name"));
    result = eventStamp(body->pack) | PackAccess::index(*existing(found, "event", name));
  });
}

fxdb_status fxdb_pack_prefix(const fxdb_pack* pack, const char* name, uint32_t* prefix) {
  return guard([&] {
    auto& result = output(prefix, "prefix");
    const auto found = use(pack, "pack")->pack.prefix(readName(name, "name"));
    result = static_cast<std::uint32_t>(*existing(found, "prefix", name));
  });
}
