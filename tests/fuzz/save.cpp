// An input with a save's identifier is a whole save. Any other is SavePatches to the fixture.
// Either way the checksum is made anew.

#include <cstring>

#include "pipeline/base/files.h"
#include "runtime/format/layout.h"
#include "runtime/save/save_file.h"
#include "tests/fuzz/building.h"
#include "tests/fuzz/targets.h"
#include "tests/support/arena_saves.h"

namespace fxdb::test::fuzz {
namespace {

struct SavePatch {
  std::uint16_t place;
  /// Odd adds the value to the byte, and even sets it.
  std::uint8_t way;
  std::uint8_t value;
};

std::vector<std::byte> resealedSave(std::string_view input, std::string_view fixture) {
  const bool isWhole = input.size() > 8 + detail::kChecksumSize && input.substr(4, 4) == "FXSV";
  const std::string_view start = isWhole ? input : fixture;
  std::vector<std::uint8_t> bytes(start.begin(), start.end() - detail::kChecksumSize);
  for (; !isWhole && input.size() >= sizeof(SavePatch); input.remove_prefix(sizeof(SavePatch))) {
    SavePatch patch{};
    std::memcpy(&patch, input.data(), sizeof patch);
    std::uint8_t& byte = bytes[patch.place % bytes.size()];
    byte = static_cast<std::uint8_t>(patch.value + (patch.way % 2 == 1 ? byte : 0));
  }
  return detail::withChecksum(bytes);
}

void useLoadedValue(Arena& arena, Value value) {
  Machine& machine = arena.machine();
  machine.describe(value);
  for (const std::string& key : machine.keys(value)) {
    machine.describe(machine.get(value, key));
  }
  if (value.kind() != ValueKind::State) {
    return;
  }
  for (const Entry& charm : arena.pack.entries("charm")) {
    const Listener listener = {charm["effect"].effect().value(), value, machine.value(&arena.bo)};
    machine.run(arena.event("Pick"), listener);
    arena.strike({listener}, 10);
  }
}

}  // namespace

void runSave(std::string_view input) {
  static const Pack pack = *Pack::open(projectFile("tests/compatibility/format-1/arena.fxdb"));
  static const std::string fixture =
      *pipeline::readFile(projectFile("tests/compatibility/save-1/machine.fxsave"));
  Arena arena(pack, {.limits = {.steps = 10'000, .memory = 1 << 16}, .lenient = true});
  const Value own = arena.machine().createState();
  arena.machine().set(own, "not in the pack", Value::integer(1));
  const std::vector<std::byte> before = *saveArena(arena, {{"own", own}});

  const Result<Loaded> loaded = loadArena(arena, resealedSave(input, fixture));
  if (!loaded) {
    require(!loaded.error().empty() && loaded.code() != ErrorCode::Other, "a refusal says why");
    require(*saveArena(arena, {{"own", own}}) == before, "a failed load changes nothing");
    return;
  }
  const Result<std::vector<std::byte>> saved = saveArena(arena, loaded->values);
  require(static_cast<bool>(saved), "what was loaded can be saved");
  Arena other(pack, {.lenient = true});
  const Result<Loaded> again = loadArena(other, *saved);
  require(again && *saveArena(other, again->values) == *saved, "a save loads as it was");
  for (const auto& [name, value] : loaded->values) {
    useLoadedValue(arena, value);
  }
  for (const Value state : loaded->unnamedStates) {
    useLoadedValue(arena, state);
  }
}

}  // namespace fxdb::test::fuzz
