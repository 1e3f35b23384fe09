#pragma once

#include <memory>
#include <string>

#include "pipeline/api/api.h"
#include "tools/cli/command.h"

namespace fxdb::cli {

/// `--api`, for the commands that describe an API.
class ApiOption {
 public:
  void declare(Arguments& arguments);
  /// Null after printing why not. It lives as long as this does.
  const pipeline::Api* load();
  /// The files that `load` read.
  const std::vector<std::string>& inputs() const { return inputs_; }
  Status failure() const { return failure_; }

 private:
  std::string path_;
  std::vector<std::string> inputs_;
  pipeline::SourceFiles files_;
  std::unique_ptr<pipeline::Api> api_;
  Status failure_ = Status::No;
};

}  // namespace fxdb::cli
