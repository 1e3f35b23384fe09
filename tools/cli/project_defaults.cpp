#include "tools/cli/project_defaults.h"

#include <utility>

#include "pipeline/diagnostics/render.h"
#include "pipeline/platform/file_system.h"
#include "tools/cli/output.h"

namespace fxdb::cli {
namespace {

/// A pipe can be read only once, so it keeps the place at which it was given.
bool standsForPack(const std::string& word) {
  const pipeline::FileStatus status = pipeline::statusOf(word);
  return pipeline::toLower(word).ends_with(".fxdb") ||
         (status.exists() && (!status.isRegular() || Pack::open(word)));
}

}  // namespace

Status failWithoutProject(std::string_view argument) {
  return fail(concat(argument, " is required, as there is no ", pipeline::kProjectFileName,
                     " in this folder or above it; 'fxdb init' starts a project"));
}

std::string describeMissingOutput(std::string_view argument, const pipeline::Project& project) {
  return concat(argument, " is required, as ", project.file,
                R"( names no pack; add "output": "game.fxdb" to it)");
}

std::optional<pipeline::Project> openProject(const std::string& file,
                                             pipeline::ProjectNeeds needs) {
  pipeline::Project project = pipeline::readProject(file, needs);
  if (!project.mistakes.empty()) {
    printNotice(pipeline::renderText(project.mistakes, noticePalette().enabled));
    return std::nullopt;
  }
  return project;
}

void declarePack(Arguments& arguments, std::string& pack) {
  arguments.add("PACK", pack, "The pack (default: the project's output)");
}

bool choosePack(std::string& pack, std::string_view placeholder) {
  if (!pack.empty()) {
    return true;
  }
  const std::string file = pipeline::findProject();
  if (file.empty()) {
    failWithoutProject(placeholder);
    return false;
  }
  const std::optional<pipeline::Project> project = openProject(file);
  if (!project) {
    return false;
  }
  if (project->output.empty()) {
    fail(describeMissingOutput(placeholder, *project));
  } else if (pipeline::statusOf(project->output).error == std::errc::no_such_file_or_directory) {
    fail(project->output + ": the project's pack is not there yet; 'fxdb build' makes it");
  } else {
    pack = project->output;
  }
  return !pack.empty();
}

bool choosePackBefore(std::string& pack, std::string& second, std::string_view required) {
  if (second.empty() && !pipeline::findProject().empty() && !standsForPack(pack)) {
    second = std::exchange(pack, "");
  }
  if (second.empty() && !required.empty()) {
    fail(concat(required, " is required; see --help"));
    return false;
  }
  return choosePack(pack);
}

bool chooseApi(std::string& api) {
  const std::string file = api.empty() ? pipeline::findProject() : "";
  if (file.empty()) {
    return true;
  }
  const std::optional<pipeline::Project> project = openProject(file, {.api = true});
  api = project ? project->api : "";
  return project.has_value();
}

}  // namespace fxdb::cli
