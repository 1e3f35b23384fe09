#pragma once

#include <string_view>

namespace fxdb::pipeline {

/// The text of a file that is built into the pipeline, by its path in the project. Empty if there
/// is no such file.
std::string_view embeddedFile(std::string_view path);

}  // namespace fxdb::pipeline
