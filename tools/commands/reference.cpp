#include "pipeline/describe/reference.h"

#include "tools/cli/api_option.h"
#include "tools/cli/output.h"

namespace fxdb::cli {
namespace {

class Reference : public Command {
 public:
  void declare(Arguments& arguments) override {
    arguments.add("-o,--output FOLDER", folder_, "The folder for the pages",
                  Arguments::Need::Required);
    api_.declare(arguments);
    arguments.example("fxdb reference -o docs/reference");
  }

  Status run() override {
    const pipeline::Api* api = api_.load();
    return api == nullptr
               ? api_.failure()
               : writeFolder(folder_, pipeline::writeReference(*api), api_.inputs(), false);
  }

 private:
  std::string folder_;
  ApiOption api_;
};

}  // namespace

CommandInfo referenceCommand() {
  return {"reference", "Write Markdown pages for an API's fields, events, functions and members",
          std::make_unique<Reference>()};
}

}  // namespace fxdb::cli
