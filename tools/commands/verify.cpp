#include "pipeline/base/utf8.h"
#include "tools/cli/output.h"
#include "tools/cli/project_defaults.h"

namespace fxdb::cli {
namespace {

class Verify : public Command {
 public:
  void declare(Arguments& arguments) override {
    declarePack(arguments, path_);
    arguments.format(format_);
    arguments.example("fxdb verify game.fxdb");
  }

  Status run() override {
    if (!choosePack(path_)) {
      return Status::CouldNotRun;
    }
    const std::optional<Pack> pack = openPack(path_);
    if (format_ == "json") {
      printJson([&](JsonWriter& json) {
        json.key("valid").boolean(pack.has_value());
        if (pack) {
          json.key("content_hash").string(pack->contentHash());
        }
      });
    } else if (pack) {
      print(
          concat(pipeline::printable(path_), ": checksum, structure, code and trees are valid\n"));
    }
    return pack ? Status::Done : Status::CouldNotRun;
  }

 private:
  std::string path_;
  std::string format_;
};

}  // namespace

CommandInfo verifyCommand() {
  return {"verify", "Check a pack's checksum, structure and code", std::make_unique<Verify>()};
}

}  // namespace fxdb::cli
