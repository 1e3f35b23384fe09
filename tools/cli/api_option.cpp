#include "tools/cli/api_option.h"

#include "pipeline/api/load_api.h"
#include "pipeline/diagnostics/render.h"
#include "tools/cli/output.h"
#include "tools/cli/project_defaults.h"

namespace fxdb::cli {

void ApiOption::declare(Arguments& arguments) {
  arguments.add("--api FILE", path_,
                "The game's API file (default: the project's, or the battle API)");
}

const pipeline::Api* ApiOption::load() {
  if (!chooseApi(path_)) {
    failure_ = Status::CouldNotRun;
    return nullptr;
  }
  pipeline::Report report;
  Result<std::unique_ptr<pipeline::Api>> api =
      pipeline::loadApi(path_, files_, report, {}, &inputs_);
  if (!api) {
    failure_ = fail(api.error());
    return nullptr;
  }
  printNotice(pipeline::renderText(report.diagnostics(), noticePalette().enabled));
  api_ = std::move(*api);
  return api_.get();
}

}  // namespace fxdb::cli
