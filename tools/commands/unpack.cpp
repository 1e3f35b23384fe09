#include "pipeline/inspect/unpack.h"

#include <filesystem>

#include "pipeline/source/files.h"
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
    const std::optional<Pack> pack = openPack(path_);
    if (!pack) {
      return Status::CouldNotRun;
    }
    const Result<std::vector<pipeline::UnpackedFile>> files = pipeline::unpack(*pack);
    if (!files) {
      return fail(concat(path_, ": ", files.error()));
    }
    if (const std::optional<Error> error = write(*files)) {
      return fail(error->message);
    }
    if (format_ == "json") {
      printJson([&](JsonWriter& json) {
        json.key("files").beginArray();
        for (const pipeline::UnpackedFile& file : *files) {
          json.string((fs::path(folder_) / file.name).native());
        }
        json.endArray();
      });
    }
    return Status::Done;
  }

 private:
  std::optional<Error> write(const std::vector<pipeline::UnpackedFile>& files) const {
    std::error_code code;
    // Files already there would be overwritten, or would mix with the pack's.
    if (fs::exists(folder_, code) && !fs::is_empty(folder_, code)) {
      return Error{folder_ + ": this is not empty; unpack into a new folder"};
    }
    for (const pipeline::UnpackedFile& file : files) {
      const fs::path path = fs::path(folder_) / file.name;
      if (fs::create_directories(path.parent_path(), code); code) {
        return Error{concat(path.parent_path().native(), ": cannot create: ", code.message())};
      }
      if (std::optional<Error> error = pipeline::replaceFile(path, file.text)) {
        return error;
      }
    }
    return std::nullopt;
  }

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
