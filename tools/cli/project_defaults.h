#pragma once

// What commands take from the nearest project file in place of an argument.

#include <optional>
#include <string>
#include <string_view>

#include "pipeline/driver/project.h"
#include "tools/cli/command.h"

namespace fxdb::cli {

/// Reports an argument that was left out where there is no project to supply it.
Status failWithoutProject(std::string_view argument);
/// The message for one that was left out where the project has no `output`.
std::string describeMissingOutput(std::string_view argument, const pipeline::Project& project);

/// Gives none after printing its mistakes.
std::optional<pipeline::Project> openProject(const std::string& file,
                                             pipeline::ProjectNeeds needs = {});

/// The positional argument PACK, for which `choosePack` supplies the default.
void declarePack(Arguments& arguments, std::string& pack);

// Each of these is false after printing why.

/// Puts the project's output in place of an empty path.
bool choosePack(std::string& pack, std::string_view placeholder = "PACK");
/// For a command with a second positional argument. In a project, a lone word that names no pack
/// is that one. `required` is its placeholder, if it cannot be left out.
bool choosePackBefore(std::string& pack, std::string& second, std::string_view required = {});
/// Puts the project's API file, if there is one, in place of an empty path.
bool chooseApi(std::string& api);

}  // namespace fxdb::cli
