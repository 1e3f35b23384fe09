#pragma once

#include <map>
#include <string>
#include <string_view>
#include <vector>

#include "fxdb/compiler.h"
#include "pipeline/driver/pack_root.h"

namespace fxdb::pipeline {

/// All the roots of a build. The first few are its base: the game, which the others are mods of.
struct RootStack {
  /// Null if that root is not a pack.
  const PackRoot* packAt(std::size_t index) const;
  Result<Root> scan(const Api& api, std::size_t index) const;
  /// The names of the languages other than fxlang that any root has files in.
  std::vector<std::string_view> languages() const;

  /// Leaves the findings that the mods have caused. `ofBase` is what the base gives by itself.
  void dropFindingsOfBase(const std::vector<Diagnostic>& ofBase,
                          std::vector<Diagnostic>& findings) const;
  /// Drops the fixes that would change a pack or the base, which are not the author's to change.
  void dropForeignEdits(std::vector<Diagnostic>& findings) const;

  std::vector<std::string> paths;
  /// Those given as the base, and the packs that follow them directly.
  std::size_t baseCount = 0;
  std::map<std::size_t, PackRoot> packs;
};

/// Unpacks the packs, which `inputs` gains, and checks the folders that are to be confined.
Result<RootStack> openRoots(const CompileOptions& options, std::vector<std::string>& inputs);

}  // namespace fxdb::pipeline
