#include "fxdb/dump.h"

#include "tools/cli/output.h"
#include "tools/cli/project_defaults.h"

namespace fxdb::cli {
namespace {

class Dump : public Command {
 public:
  void declare(Arguments& arguments) override {
    declarePack(arguments, path_);
    arguments.add("ENTRY", name_, "As KIND:ID (default: all of them)");
    arguments.add("--tree", tree_, "Show each script's parsed tree");
    arguments.add("--code", code_, "Show each script's register code");
    arguments.exclusive("--tree", "--code");
    arguments.format(format_);
    arguments.example("fxdb dump game.fxdb move:undertow --code");
  }

  Status run() override {
    if (!choosePackBefore(path_, name_)) {
      return Status::CouldNotRun;
    }
    const Result<Pack> pack = openPackFile(path_);
    if (!pack) {
      return fail(pack.error());
    }
    DumpOptions options{
        .entry = name_, .json = format_ == "json", .colour = outputPalette().enabled};
    if (tree_ || code_) {
      options.view = tree_ ? DumpView::Tree : DumpView::Code;
    }
    const Result<std::string> text = dump(*pack, options);
    if (!text) {
      return fail(concat(path_, ": ", text.error()));
    }
    print(*text);
    return Status::Done;
  }

 private:
  std::string path_;
  std::string name_;
  std::string format_;
  bool tree_ = false;
  bool code_ = false;
};

}  // namespace

CommandInfo dumpCommand() {
  return {"dump", "Show entries as source, as trees or as code", std::make_unique<Dump>()};
}

}  // namespace fxdb::cli
