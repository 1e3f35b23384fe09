#include "tools/cli/compile_options.h"

namespace fxdb::cli {
namespace {

class Check : public Command {
 public:
  void declare(Arguments& arguments) override {
    compile_.declare(arguments);
    arguments.example("fxdb check content --strict");
  }

  Status run() override {
    if (!compile_.findProject()) {
      return Status::CouldNotRun;
    }
    const Result<Compilation> compilation = compile_.compile(compile_.readProject());
    if (!compilation) {
      return fail(compilation.error());
    }
    compile_.report(*compilation);
    return compilation->pack ? Status::Done : Status::No;
  }

 private:
  CompileArguments compile_;
};

}  // namespace

CommandInfo checkCommand() {
  return {"check", "Report the mistakes in content without writing a pack",
          std::make_unique<Check>()};
}

}  // namespace fxdb::cli
