#include "tests/support/spell_table.h"

#include <stdexcept>

namespace fxdb::test {
namespace {

spells::Engine load(const Pack& pack, spells::World& world, const MachineOptions& options) {
  Result<spells::Engine> engine = spells::Engine::create(pack, world, options);
  if (!engine) {
    throw std::runtime_error(engine.error());
  }
  return std::move(*engine);
}

}  // namespace

SpellTable::SpellTable(const Pack& pack, const MachineOptions& options)
    : engine(load(pack, world, options)) {}

std::vector<std::string> SpellTable::timeline() const {
  std::vector<std::string> lines;
  lines.reserve(world.timeline.size());
  for (const auto& [time, text] : world.timeline) {
    lines.push_back(std::to_string(time) + " " + text);
  }
  return lines;
}

std::vector<std::string> SpellTable::messages() const {
  std::vector<std::string> lines;
  for (const auto& [time, text] : world.timeline) {
    if (text.starts_with("message(")) {
      const std::size_t start = text.find('"') + 1;
      lines.push_back(std::to_string(time) + " " + text.substr(start, text.size() - start - 2));
    }
  }
  return lines;
}

}  // namespace fxdb::test
