#include "tests/fuzz/targets.h"

#include <array>

namespace fxdb::test::fuzz {

std::span<const Target> allTargets() {
  static constexpr auto kTargets = std::to_array<Target>({
      {"content", runContent},
      {"api", runApi},
      {"fxlang", runFxlang},
      {"rules", runRules},
      {"fxscript", runFxscript},
      {"spells", runSpells},
      {"hosts", runHosts},
      {"battle", runBattle},
      {"battle_save", runBattleSave},
      {"lsp", runLanguageServer},
      {"pack", runPack},
      {"save", runSave},
  });
  return kTargets;
}

}  // namespace fxdb::test::fuzz
