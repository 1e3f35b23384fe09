#include "fxdb/unpack.h"

#include "pipeline/base/utf8.h"
#include "tools/cli/output.h"
#include "tools/cli/project_defaults.h"

namespace fxdb::cli {
namespace {

TextFile projectFor(const TextFile& api) {
  JsonWriter json(JsonWriter::Style::Indented);
  json.beginObject().key("roots").beginArray(true).string(".").endArray();
  json.key("api").string(api.name).key("output").string("rebuilt.fxdb").endObject();
  return {"fxdb.json", json.text() + "\n"};
}

class Unpack : public Command {
 public:
  void declare(Arguments& arguments) override {
    declarePack(arguments, path_);
    arguments.add("-o,--output FOLDER", folder_, "A new or empty folder",
                  Arguments::Need::Required);
    arguments.format(format_);
    arguments.example("fxdb unpack game.fxdb -o recovered");
  }

  Status run() override {
    if (!choosePack(path_)) {
      return Status::CouldNotRun;
    }
    const Result<Pack> pack = openPackFile(path_);
    if (!pack) {
      return fail(pack.error());
    }
    Result<std::vector<TextFile>> files = unpack(*pack);
    if (!files) {
      return fail(concat(path_, ": ", files.error()));
    }
    if (const Result<std::vector<TextFile>> api = unpackApi(*pack); !api) {
      printNotice(concat("fxdb: the API is left out: ", pipeline::printable(api.error()), "\n"));
    } else if (!api->empty()) {
      files->insert(files->end(), api->begin(), api->end());
      files->push_back(projectFor(api->front()));
    }
    if (const std::optional<Error> error = writeUnpacked(folder_, *files)) {
      return fail(error->message);
    }
    if (format_ == "json") {
      printFileList(folder_, *files);
    }
    return Status::Done;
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
