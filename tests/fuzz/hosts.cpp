// An input is one byte that picks a save of tests/compatibility, and then changes of three bytes: a
// place and what to put there. The checksum is made anew, so it never stands in the way.

#include "fxdb/fxscript.h"
#include "fxdb/rules.h"
#include "pipeline/base/files.h"
#include "runtime/format/layout.h"
#include "runtime/save/save_file.h"
#include "tests/fuzz/building.h"
#include "tests/fuzz/exercise.h"
#include "tests/fuzz/targets.h"
#include "tools/mock_hosts/mock_scene.h"

namespace fxdb::test::fuzz {
namespace {

std::vector<std::byte> changedHostSave(const std::string& name, std::string_view changes) {
  const std::string file = *pipeline::readFile(projectFile("tests/compatibility/save-1/" + name));
  std::vector<std::uint8_t> bytes(file.begin(), file.end());
  bytes.resize(bytes.size() - detail::kChecksumSize);
  for (; changes.size() >= 3; changes.remove_prefix(3)) {
    const auto at = [&](std::size_t index) { return static_cast<std::uint8_t>(changes[index]); };
    bytes[(at(0) + (at(1) * 256U)) % bytes.size()] = at(2);
  }
  return detail::withChecksum(bytes);
}

/// A failed load must change nothing, and what a load accepts must save and load again.
template <typename Save, typename Load>
void loadIntoHost(std::span<const std::byte> bytes, const Save& save, const Load& load) {
  const std::vector<std::byte> before = *save();
  if (!load(bytes)) {
    require(*save() == before, "a failed load changes nothing");
    return;
  }
  const Result<std::vector<std::byte>> after = save();
  require(after && load(*after) && *save() == *after, "a loaded state saves and loads again");
}

void loadRules(const Pack& pack, std::span<const std::byte> bytes) {
  Rules rules = *Rules::create(pack, {.limits = kLimits});
  std::vector<RuleEntity> entities(1);
  loadIntoHost(
      bytes, [&] { return rules.save(entities); },
      [&](std::span<const std::byte> given) { return rules.load(given, entities); });
  for (RuleEntity& entity : entities) {
    rules.advance(entity, 2);
  }
}

void loadMemory(const Pack& pack, std::span<const std::byte> bytes) {
  fxscript::Runner runner = *fxscript::Runner::create(pack, {.limits = kLimits});
  const Entry script = pack.entries("script").front();
  fxscript::Memory memory(256);
  memory.set(7, 7);
  loadIntoHost(
      bytes, [&] { return runner.save(script, memory); },
      [&](std::span<const std::byte> given) { return runner.load(given, script, memory); });
  static_cast<void>(runner.run(script, memory));
}

void loadSpells(const Pack& pack, std::span<const std::byte> bytes) {
  spells::MockScene scene;
  spells::Engine engine = *spells::Engine::create(pack, scene.world, {.limits = kLimits});
  engine.cast(scene.companion, "#vigil before");
  loadIntoHost(
      bytes, [&] { return engine.save(); },
      [&](std::span<const std::byte> given) { return engine.load(given); });
  for (int wake = 0; wake < 16; ++wake) {
    engine.attack(scene.caster, scene.monster);
    engine.closeDialogue(scene.caster);
    engine.advance(engine.nextWake().value_or(engine.now() + 1000) - engine.now());
    if (wake == 8) {
      engine.cast(scene.caster, "#vigil after");
    }
  }
  engine.lose(scene.caster);
}

}  // namespace

void runHosts(std::string_view input) {
  static const Pack pack = *Pack::open(projectFile("tests/compatibility/format-1/hosts.fxdb"));
  const char choice = input.empty() ? 's' : input.front();
  const std::string_view changes = input.substr(input.empty() ? 0 : 1);
  if (choice == 'r') {
    loadRules(pack, changedHostSave("rules.fxsave", changes));
  } else if (choice == 'f') {
    loadMemory(pack, changedHostSave("fxscript.fxsave", changes));
  } else {
    loadSpells(pack, changedHostSave("spells.fxsave", changes));
  }
}

}  // namespace fxdb::test::fuzz
