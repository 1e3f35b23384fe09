#include "pipeline/base/embedded_files.h"

#include <algorithm>
#include <array>

namespace fxdb::pipeline {
namespace {

struct EmbeddedFile {
  std::string_view path;
  std::string_view text;
};

constexpr auto kFiles = std::to_array<EmbeddedFile>({
#include "embedded_files.inc"
});

}  // namespace

std::string_view embeddedFile(std::string_view path) {
  const auto* file = std::ranges::find(kFiles, path, &EmbeddedFile::path);
  return file == kFiles.end() ? std::string_view() : file->text;
}

}  // namespace fxdb::pipeline
