#pragma once

#include <rapidjson/error/error.h>

#include <string>
#include <string_view>

#include "pipeline/diagnostics/codes.h"

namespace fxdb::pipeline {

struct JsonError {
  std::size_t offset = 0;
  std::string message;
  std::string help = {};
  Code code = Code::JsonSyntax;
  /// Replaces `length` bytes, if it is not empty.
  std::string_view fix = {};
  std::size_t length = 1;
};

/// Names the likely cause of a syntax error, from the text around it.
JsonError explainJsonError(std::string_view text, rapidjson::ParseErrorCode code,
                           std::size_t offset);

}  // namespace fxdb::pipeline
