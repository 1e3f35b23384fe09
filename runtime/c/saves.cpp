// Saves and snapshots of a machine.

#include <optional>
#include <string>
#include <utility>
#include <vector>

#include "fxdb/save.h"
#include "runtime/c/arguments.h"
#include "runtime/c/data.h"
#include "runtime/c/hosts.h"
#include "runtime/c/machine_body.h"

namespace fxdb::c {

template <>
struct Body<fxdb_snapshot> {
  static constexpr std::string_view kSort = "fxdb_snapshot";
  Snapshot snapshot;
};

namespace {

std::optional<std::int64_t> mapId(MachineBody& body, Callback<fxdb_id_mapper> mapper,
                                  std::string_view type, std::int64_t from) {
  std::optional<std::int64_t> mapped;
  body.callLocked([&] {
    std::int64_t to = 0;
    if (mapper.function != nullptr &&
        mapper.function(mapper.user, std::string(type).c_str(), from, &to) == FXDB_OK) {
      mapped = to;
    }
  });
  return mapped;
}

Node loadedNode(const MachineBody& body, const Loaded& loaded) {
  NodeMap values;
  for (const auto& [name, value] : loaded.values) {
    values.add(name, {body.toC(value)});
  }
  NodeList states;
  for (const Value state : loaded.unnamedStates) {
    states.push_back({body.toC(state)});
  }
  NodeMap map;
  map.add("values", {std::move(values)});
  map.add("unnamed_states", {std::move(states)});
  map.add("misfits", namesNode(loaded.misfits));
  map.add("content_hash", textNode(loaded.contentHash));
  return {std::move(map)};
}

}  // namespace
}  // namespace fxdb::c

using namespace fxdb::c;

fxdb_status fxdb_machine_save(fxdb_machine* machine, const char* const* names,
                              const fxdb_value* values, size_t count, fxdb_id_mapper mapper,
                              void* user, fxdb_data** save) {
  return guard([&] {
    auto& result = output(save, "save");
    const auto body = useMachine(machine);
    fxdb::SaveOptions options;
    for (const auto& [name, value] : body->readNamed(names, values, count)) {
      options.values[std::string(name)] = value;
    }
    options.idOf = [&](fxdb::Value handle) -> std::optional<std::uint64_t> {
      const std::string_view type = body->vm().pack.typeName(fxdb::detail::typeOf(handle));
      return mapId(*body, {mapper, user}, type, fxdb::detail::payloadOf(handle));
    };
    result = giveBytes(unwrap(fxdb::saveMachine(*body->machine, options)));
  });
}

fxdb_status fxdb_machine_load(fxdb_machine* machine, const void* bytes, size_t size, uint32_t flags,
                              fxdb_id_mapper mapper, void* user, fxdb_data** loaded) {
  return guard([&] {
    auto& result = output(loaded, "loaded");
    const auto body = useMachine(machine);
    // The mapper could free the caller's bytes, or the data that lends them.
    const auto given = readBytes<std::byte>(bytes, size);
    const std::vector<std::byte> save(given.begin(), given.end());
    fxdb::LoadOptions options = {.strict = readFlag(flags, FXDB_LOAD_STRICT)};
    options.handleOf = [&](std::string_view type, std::uint64_t saved) {
      const auto id = mapId(*body, {mapper, user}, type, static_cast<std::int64_t>(saved));
      return id ? body->makeHandle(type, *id) : fxdb::Value();
    };
    result = giveData(loadedNode(*body, unwrap(fxdb::loadMachine(*body->machine, save, options))));
  });
}

fxdb_status fxdb_snapshot_create(fxdb_snapshot** snapshot) {
  return guard([&] {
    auto& result = output(snapshot, "snapshot");
    result = give<fxdb_snapshot>({});
  });
}

fxdb_status fxdb_snapshot_take(fxdb_snapshot* snapshot, fxdb_machine* machine) {
  return guard([&] { use(snapshot, "snapshot")->snapshot.take(*useMachine(machine)->machine); });
}

fxdb_status fxdb_snapshot_restore(const fxdb_snapshot* snapshot, fxdb_machine* machine) {
  return guard(
      [&] { check(use(snapshot, "snapshot")->snapshot.restore(*useMachine(machine)->machine)); });
}
