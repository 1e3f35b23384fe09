#include "pipeline/base/utf8.h"
#include "tools/cli/compile_options.h"
#include "tools/cli/depfile.h"
#include "tools/cli/project_defaults.h"
#include "tools/watch/watcher.h"

namespace fxdb::cli {
namespace {

class Build : public Command {
 public:
  void declare(Arguments& arguments) override {
    compile_.declare(arguments);
    arguments.add("-o,--output PACK", output_, "The pack to write (default: the project's output)");
    arguments.add("--strip", compile_.options.strip, "Leave out trees and source positions");
    arguments.add("--depfile FILE", depfile_.path,
                  "Also write the files that were read, as a Make rule");
    arguments.add("--depfile-for-cmake", depfile_.isForCMake,
                  "Write that rule as fxdb_add_pack needs it");
    arguments.add("--byproduct FILE", depfile_.byproducts,
                  "A file without which that rule is out of date");
    arguments.add("--watch", watches_, "Build again whenever a file is saved, added or removed");
    arguments.example("fxdb build content mods/balance -o game.fxdb");
  }

  Status run() override {
    if (!compile_.findProject()) {
      return Status::CouldNotRun;
    }
    if (output_.empty() && compile_.projectFile.empty()) {
      return fail("--output is required with a ROOT; see 'fxdb build --help'");
    }
    if (watches_) {
      return watch();
    }
    const pipeline::Project project = compile_.readProject();
    return build(project, compile(project));
  }

 private:
  const std::string& outputOf(const pipeline::Project& project) const {
    return output_.empty() ? project.output : output_;
  }

  Result<Compilation> compile(const pipeline::Project& project,
                              std::vector<std::string>* inputs = nullptr) const {
    if (project.mistakes.empty() && outputOf(project).empty()) {
      return Error{describeMissingOutput("--output", project)};
    }
    return compile_.compile(project, inputs);
  }

  std::vector<std::string> pathsToWatch(const pipeline::Project& project) const {
    std::vector<std::string> paths = compile_.options.roots;
    paths.insert(paths.end(), compile_.options.base.begin(), compile_.options.base.end());
    paths.insert(paths.end(), project.roots.begin(), project.roots.end());
    paths.insert(paths.end(), {compile_.options.apiFile, project.api, project.file});
    return paths;
  }

  /// Runs until it is interrupted. After a failed build the previous pack stays.
  [[noreturn]] Status watch() const {
    std::optional<Watcher> watcher;
    pipeline::Project watched;
    while (true) {
      const pipeline::Project project = compile_.readProject();
      const std::string& output = outputOf(project);
      // The project is then read again, as it may have changed before the watcher's first look.
      if (!watcher || pathsToWatch(project) != pathsToWatch(watched) ||
          output != outputOf(watched)) {
        const std::vector<std::string> ignored = {output, depfile_.path, "/dev/stdout",
                                                  "/dev/stderr"};
        watcher.emplace(pathsToWatch(project), ignored);
        watched = project;
        continue;
      }
      std::vector<std::string> inputs;
      const Result<Compilation> compilation = compile(project, &inputs);
      // An input that was not watched yet may have changed since it was read.
      if (watcher->add(inputs)) {
        continue;
      }
      const bool isWritten = build(project, compilation) == Status::Done;
      printNotice(concat("fxdb: ", isWritten ? "wrote " : "did not write ",
                         output.empty() ? "a pack" : pipeline::printable(output),
                         "; watching for changes\n"));
      watcher->waitForChange();
    }
  }

  Status build(const pipeline::Project& project, const Result<Compilation>& compilation) const {
    if (!compilation) {
      return fail(compilation.error());
    }
    const std::optional<Error> error = write(*compilation, outputOf(project));
    const bool isWritten = compilation->pack && !error;
    compile_.report(*compilation,
                    [&](JsonWriter& json) { json.key("written").boolean(isWritten); });
    if (error) {
      return fail(error->message);
    }
    return isWritten ? Status::Done : Status::No;
  }

  std::optional<Error> write(const Compilation& compilation, const std::string& output) const {
    if (!compilation.pack) {
      return std::nullopt;
    }
    std::vector<std::string> outputs = depfile_.byproducts;
    std::erase(outputs, output);
    outputs.insert(outputs.end(),
                   {output, depfile_.path, compile_.format == "text" ? "" : "/dev/stdout"});
    std::optional<Error> error = pipeline::checkOutputs(outputs, compilation.inputs);
    // A fresh checkout lacks the folder of a project's output. If this fails, so does the write.
    if (!error && output_.empty()) {
      pipeline::createFolders(pipeline::Path(output).parent());
    }
    // First, so that no pack is newer than a list that lacks some of its inputs.
    if (!error && !depfile_.path.empty()) {
      error = writeDepfile(depfile_, output, compilation.inputs);
    }
    return error ? error : writePack(output, *compilation.pack);
  }

  CompileArguments compile_;
  std::string output_;
  Depfile depfile_;
  bool watches_ = false;
};

}  // namespace

CommandInfo buildCommand() {
  return {"build", "Compile content into a pack", std::make_unique<Build>()};
}

}  // namespace fxdb::cli
