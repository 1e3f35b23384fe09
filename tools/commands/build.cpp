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
    arguments.add("-o,--output PACK", output_, "The pack to write", Arguments::Need::Required);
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

  Status run() override { return watches_ ? watch() : build(compile_.compile()); }

 private:
  /// Runs until it is interrupted. After a failed build the previous pack stays.
  [[noreturn]] Status watch() const {
    std::vector<std::string> paths = compile_.options.roots;
    paths.push_back(compile_.options.apiFile);
    Watcher watcher(paths, {output_, depfile_.path, "/dev/stdout", "/dev/stderr"});
    while (true) {
      std::vector<std::string> inputs;
      const Result<Compilation> compilation = compile_.compile(&inputs);
      // An input that was not watched yet may have changed since it was read.
      if (watcher.add(inputs)) {
        continue;
      }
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
    std::vector<std::string> outputs = depfile_.byproducts;
    std::erase(outputs, output_);
    outputs.insert(outputs.end(),
                   {output_, depfile_.path, compile_.format == "text" ? "" : "/dev/stdout"});
    std::optional<Error> error = pipeline::checkOutputs(outputs, compilation.inputs);
    // First, so that no pack is newer than a list that lacks some of its inputs.
    if (!error && !depfile_.path.empty()) {
      error = writeDepfile(depfile_, output_, compilation.inputs);
    }
    return error ? error : writePack(output_, *compilation.pack);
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
