#pragma once

#include <string>
#include <vector>

#include "tests/support/workspace.h"
#include "tools/mock_hosts/mock_scene.h"

namespace fxdb::test {

/// A book in play in the mock scene.
struct SpellTable : spells::MockScene {
  explicit SpellTable(const Pack& pack, const MachineOptions& options = {});
  explicit SpellTable(const std::string& book, const MachineOptions& options = {})
      : SpellTable(buildPack({{"book.spells", book}}), options) {}

  spells::CastResult say(const std::string& line) { return engine.cast(caster, line).result; }
  spells::Creature& me() { return world.creatures.at(caster); }
  /// Each as "TIME TEXT".
  std::vector<std::string> timeline() const;
  /// The same for the text of each message.
  std::vector<std::string> messages() const;

  spells::Engine engine;
};

}  // namespace fxdb::test
