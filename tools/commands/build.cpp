#include <filesystem>

#include "pipeline/base/files.h"
#include "pipeline/base/utf8.h"
#include "tools/cli/compile_options.h"
#include "tools/cli/depfile.h"
#include "tools/cli/watcher.h"

namespace fxdb::cli {
namespace {

class Build : public Command {
 public:
  void declare(Arguments& arguments) override {
    compile_.declare(arguments);
    arguments.add("-o,--output", output_, "The pack to write", Arguments::Need::Required);
    arguments.add("--strip", compile_.options.strip, "Leave out trees and source positions");
    arguments.add("--depfile", depfile_, "Also write the files that were read, as a Make rule");
    arguments.add("--watch", watches_, "Build again whenever a file is saved, added or removed");
    arguments.example("fxdb build content mods/balance -o game.fxdb");
  }

  Status run() override { return watches_ ? watch() : build(compile_.compile()); }

 private:
  /// Runs until it is interrupted. After a failed build the previous pack stays.
  [[noreturn]] Status watch() const {
    std::vector<std::string> paths = compile_.options.roots;
    paths.push_back(compile_.options.apiFile);
    Watcher watcher(paths, {output_, depfile_});
    while (true) {
      const Result<Compilation> compilation = compile_.compile();
      watcher.add(compilation ? compilation->inputs : std::vector<std::string>());
      const bool isWritten = build(compilation) == Status::Done;
      printNotice(concat("fxdb: ", isWritten ? "wrote " : "did not write ",
                         pipeline::printable(output_), "; watching for changes\n"));
      watcher.waitForChange();
    }
  }

  Status build(const Result<Compilation>& compilation) const {
    if (!compilation) {
      return fail(compilation.error());
    }
    const std::optional<Error> error = write(*compilation);
    const bool isWritten = compilation->pack && !error;
    compile_.report(*compilation,
                    [&](JsonWriter& json) { json.key("written").boolean(isWritten); });
    if (error) {
      return fail(error->message);
    }
    return isWritten ? Status::Done : Status::No;
  }

  std::optional<Error> write(const Compilation& compilation) const {
    if (!compilation.pack) {
      return std::nullopt;
    }
    for (const std::string& input : compilation.inputs) {
      std::error_code ignored;
      if (std::filesystem::equivalent(input, output_, ignored) ||
          std::filesystem::equivalent(input, depfile_, ignored)) {
        return Error{input + ": this is part of the content, and cannot be the output too"};
      }
    }
    // First, so that no pack is newer than a list that lacks some of its inputs.
    if (std::optional<Error> error = writeDepfile(compilation)) {
      return error;
    }
    return writePack(output_, *compilation.pack);
  }

  std::optional<Error> writeDepfile(const Compilation& compilation) const {
    if (depfile_.empty()) {
      return std::nullopt;
    }
    const Result<std::string> rule = makeDepfile(output_, compilation.inputs);
    return rule ? pipeline::replaceFile(depfile_, *rule) : Error{rule.error()};
  }

  CompileArguments compile_;
  std::string output_;
  std::string depfile_;
  bool watches_ = false;
};

}  // namespace

CommandInfo buildCommand() {
  return {"build", "Compile content into a pack", std::make_unique<Build>()};
}

}  // namespace fxdb::cli
