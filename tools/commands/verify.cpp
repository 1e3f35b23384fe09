#include "pipeline/base/utf8.h"
#include "tools/cli/output.h"

namespace fxdb::cli {
namespace {

class Verify : public Command {
 public:
  void declare(Arguments& arguments) override {
    arguments.add("PACK", path_, "The pack", Arguments::Need::Required);
    arguments.format(format_);
    arguments.example("fxdb verify game.fxdb");
  }

  Status run() override {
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
