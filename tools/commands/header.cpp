#include "pipeline/base/files.h"
#include "pipeline/base/utf8.h"
#include "pipeline/describe/id_header.h"
#include "tools/cli/output.h"
#include "tools/cli/project_defaults.h"

namespace fxdb::cli {
namespace {

class Header : public Command {
 public:
  void declare(Arguments& arguments) override {
    declarePack(arguments, path_);
    arguments.add("-o,--output FILE", output_,
                  "The header to write, if it would change (default: print it)");
    arguments.add("--namespace NAME", namespace_,
                  "The namespace around the constants (default: content)");
    arguments.example("fxdb header game.fxdb -o ids.h");
  }

  Status run() override {
    if (!choosePack(path_)) {
      return Status::CouldNotRun;
    }
    if (!pipeline::isNamespaceName(namespace_)) {
      return fail(pipeline::quote(namespace_) + " cannot be the name of a C++ namespace");
    }
    const std::vector<std::string> inputs = {path_, pipeline::findProject()};
    if (const std::optional<Error> error = pipeline::checkOutputs({&output_, 1}, inputs)) {
      return fail(error->message);
    }
    const std::optional<Pack> pack = openPackToShow(path_);
    if (!pack) {
      return Status::CouldNotRun;
    }
    const std::string text = pipeline::writeIdHeader(*pack, namespace_);
    if (output_.empty()) {
      print(text);
      return Status::Done;
    }
    // Left alone when it is the same, so that a change of balance recompiles no C++.
    const Result<std::string> old =
        pipeline::isStream(output_) ? Error{} : pipeline::readFile(output_);
    const std::optional<Error> error =
        old && *old == text ? std::nullopt : writeOutput(output_, text);
    return error ? fail(error->message) : Status::Done;
  }

 private:
  std::string path_;
  std::string output_;
  std::string namespace_ = "content";
};

}  // namespace

CommandInfo headerCommand() {
  return {"header", "Write C++ constants for a pack's ids", std::make_unique<Header>()};
}

}  // namespace fxdb::cli
