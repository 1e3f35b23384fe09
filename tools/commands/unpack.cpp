#include "pipeline/inspect/unpack.h"

#include <filesystem>

#include "tools/cli/output.h"

namespace fxdb::cli {
namespace {

namespace fs = std::filesystem;

class Unpack : public Command {
 public:
  void declare(Arguments& arguments) override {
    arguments.add("PACK", path_, "The pack", Arguments::Need::Required);
    arguments.add("-o,--output", folder_, "A new or empty folder", Arguments::Need::Required);
    arguments.format(format_);
    arguments.example("fxdb unpack game.fxdb -o recovered");
  }

  Status run() override {
    const std::optional<Pack> pack = openPackToShow(path_);
    if (!pack) {
      return Status::CouldNotRun;
    }
    const Result<std::vector<pipeline::NamedText>> files = pipeline::unpack(*pack);
    if (!files) {
      return fail(concat(path_, ": ", files.error()));
    }
    std::error_code ignored;
    // Files already there would be overwritten, or would mix with the pack's.
    if (fs::exists(folder_, ignored) && !fs::is_empty(folder_, ignored)) {
      return fail(folder_ + ": this is not empty; unpack into a new folder");
    }
    return writeFolder(folder_, *files, format_ == "json");
  }

 private:
  std::string path_;
  std::string folder_;
  std::string format_;
};

}  // namespace

CommandInfo unpackCommand() {
  return {"unpack", "Write a pack back out as JSON that builds to the same hash",
          std::make_unique<Unpack>()};
}

}  // namespace fxdb::cli
