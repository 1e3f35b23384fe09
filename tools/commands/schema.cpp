#include <algorithm>

#include "pipeline/base/utf8.h"
#include "pipeline/describe/json_schema.h"
#include "pipeline/diagnostics/suggest.h"
#include "tools/cli/api_option.h"
#include "tools/cli/output.h"

namespace fxdb::cli {
namespace {

class Schema : public Command {
 public:
  void declare(Arguments& arguments) override {
    arguments.add("NAME", name_, "A kind, a table or 'aliases' (default: all of them)");
    arguments.add(
        "-o,--output FOLDER", folder_,
        "Write a NAME.schema.json for each into this folder, instead of printing one schema");
    api_.declare(arguments);
    arguments.format(format_, {"json"});
    arguments.example("fxdb schema -o content/.schemas");
  }

  Status run() override {
    const pipeline::Api* api = api_.load();
    if (api == nullptr) {
      return api_.failure();
    }
    const std::vector<std::string> names = pipeline::schemaNames(*api);
    if (!name_.empty() && std::ranges::count(names, name_) == 0) {
      return fail(concat("there is no schema ", pipeline::quote(name_), "; there are ",
                         pipeline::listWords(names, "and")));
    }
    if (folder_.empty()) {
      print(pipeline::writeJsonSchema(*api, name_));
      return Status::Done;
    }
    std::vector<TextFile> files;
    for (const std::string& name : name_.empty() ? names : std::vector{name_}) {
      files.push_back({name + ".schema.json", pipeline::writeJsonSchema(*api, name)});
    }
    return writeFolder(folder_, files, api_.inputs(), true);
  }

 private:
  std::string name_;
  std::string folder_;
  std::string format_;
  ApiOption api_;
};

}  // namespace

CommandInfo schemaCommand() {
  return {"schema", "Write JSON Schemas for content files, for editors",
          std::make_unique<Schema>()};
}

}  // namespace fxdb::cli
