#include <algorithm>

#include "pipeline/platform/file_system.h"
#include "tools/cli/output.h"
#include "tools/cli/templates.h"

namespace fxdb::cli {
namespace {

/// Absolute, and without links or a final slash.
pipeline::Path resolvedPath(const std::string& path) {
  return (pipeline::realPath(pipeline::absolutePath(path)) / "").parent();
}

/// How to reach a file from a folder. It stays absolute if it was given so, or is on another drive.
std::string pathFromFolder(const std::string& folder, const pipeline::Path& file) {
  // A link keeps its name, since it may be moved on to the next release.
  const pipeline::Path target = resolvedPath(file.parent() / ".") / file.name();
  pipeline::Path shared = resolvedPath(folder);
  if (!file.root().empty() || shared.root() != target.root()) {
    return pipeline::absolutePath(file).text();
  }
  std::string up;
  while (!target.text().starts_with((shared / "").text())) {
    shared = shared.parent();
    up += "../";
  }
  return up + target.text().substr((shared / "").text().size());
}

std::string folderAsShellWord(const std::string& folder) {
  const std::string word = folder.starts_with('-') ? "./" + folder : folder;
  const auto isPlain = [](char c) {
    return detail::isIdCharacter(detail::lowerAscii(c)) ||
           std::string_view("/._-").find(c) != std::string_view::npos;
  };
  if (std::ranges::all_of(word, isPlain)) {
    return word;
  }
  if (pipeline::kIsWindows) {
    return concat("\"", word, "\"");
  }
  std::string quoted = "'";
  for (const char c : word) {
    quoted += c == '\'' ? std::string(R"('\'')") : std::string(1, c);
  }
  return quoted + "'";
}

class Init : public Command {
 public:
  void declare(Arguments& arguments) override {
    arguments.choice("TEMPLATE", template_, {"mod", "battle", "game"},
                     "A mod, a battle game, or a game with its own API and CMake file");
    arguments.add("FOLDER", folder_, "Where to start it (default: the current folder)");
    arguments.add("--base PACK", base_, "The game that a mod is for (default: the starter game)");
    arguments.format(format_);
    arguments.example("fxdb init mod my-mod");
  }

  Status run() override {
    if (template_.empty()) {
      return fail(
          "say what to start: 'fxdb init mod', 'fxdb init battle' for a battle game, or "
          "'fxdb init game' for a game with its own API");
    }
    if (!base_.empty() && template_ != "mod") {
      return fail("--base is only for a mod");
    }
    Result<Template> chosen = chooseTemplate();
    if (!chosen) {
      return fail(chosen.error());
    }
    std::optional<Error> error = checkRoom(*chosen);
    if (!error) {
      error = pipeline::writeFiles(folder_, chosen->files);
    }
    if (error) {
      return fail(error->message);
    }
    if (folder_ != ".") {
      chosen->commands.insert(chosen->commands.begin(), "cd " + folderAsShellWord(folder_));
    }
    report(*chosen);
    return Status::Done;
  }

 private:
  Result<Template> chooseTemplate() const {
    if (template_ == "battle") {
      return battleTemplate();
    }
    if (template_ == "game") {
      return gameTemplate();
    }
    if (base_.empty()) {
      return starterModTemplate();
    }
    return modTemplate(base_, pathFromFolder(folder_, base_));
  }

  /// A folder that is there already counts too, since its files would mix with the template's.
  std::optional<Error> checkRoom(const Template& chosen) const {
    const pipeline::Path place = resolvedPath(folder_);
    for (const TextFile& file : chosen.files) {
      const std::string top = file.name.substr(0, file.name.find('/'));
      if (pipeline::linkStatusOf(place / top).exists()) {
        return Error{concat((pipeline::Path(folder_) / top).text(),
                            ": this exists already, so nothing was written; give another folder")};
      }
    }
    return std::nullopt;
  }

  void report(const Template& written) const {
    if (format_ == "json") {
      printFileList(folder_, written.files);
      return;
    }
    print(concat("Wrote ", std::to_string(written.files.size()), " files. Next, run:\n"));
    for (const std::string& command : written.commands) {
      print(concat("  ", pipeline::printable(command), "\n"));
    }
  }

  std::string template_;
  std::string folder_ = ".";
  std::string base_;
  std::string format_;
};

}  // namespace

CommandInfo initCommand() {
  return {"init", "Start a mod or a game that builds at once", std::make_unique<Init>()};
}

}  // namespace fxdb::cli
