#pragma once

#include <string>
#include <vector>

#include "fxdb/result.h"
#include "fxdb/text_file.h"

namespace fxdb::cli {

/// What `fxdb init` writes, and the commands that it says to run afterwards.
struct Template {
  std::vector<TextFile> files;
  std::vector<std::string> commands;
};

/// The starter game.
Template battleTemplate();
/// The card duel of the manual, with its API file and its C++ host.
Template gameTemplate();
/// A mod of the starter game, beside a copy of that.
Template starterModTemplate();
/// An empty mod of a game's pack. `root` is the pack's path as the project file is to have it.
Result<Template> modTemplate(const std::string& packPath, const std::string& root);

}  // namespace fxdb::cli
