#include "tools/cli/pack_or_root.h"

#include "pipeline/diagnostics/render.h"
#include "pipeline/languages/language.h"
#include "pipeline/platform/file_system.h"
#include "tools/cli/output.h"

namespace fxdb::cli {
namespace {

bool startsLikeAPack(const std::string& path) {
  constexpr std::size_t kHeaderSize = 8;
  std::string start;
  pipeline::readBytes(path, kHeaderSize, start);
  return start.size() >= kHeaderSize && start.substr(0, kHeaderSize).ends_with("FXDB");
}

/// Whether a side is a root. A pipe can be read only once, so its name has to say.
bool isSource(const std::string& path, bool hasOwnApi) {
  const pipeline::FileStatus status = pipeline::statusOf(path);
  const std::string lower = pipeline::toLower(path);
  const bool isNamedSo = lower.ends_with(".json") || pipeline::languageOfFile(path) != nullptr;
  if (!status.isRegular()) {
    return status.isFolder() || isNamedSo;
  }
  // An API may give its files any name.
  return (isNamedSo || (hasOwnApi && !lower.ends_with(".fxdb"))) && !startsLikeAPack(path);
}

}  // namespace

Result<Pack> openOrBuild(const std::string& path, CompileOptions options) {
  if (!isSource(path, !options.apiFile.empty())) {
    return openPackFile(path);
  }
  options.roots = {path};
  Result<Compilation> compilation = compile(options);
  if (!compilation) {
    return Error{compilation.error()};
  }
  std::erase_if(compilation->diagnostics,
                [](const Diagnostic& each) { return each.severity != Severity::Error; });
  printNotice(pipeline::renderText(compilation->diagnostics, noticePalette().enabled));
  if (!compilation->pack) {
    return Error{path +
                 ": this has errors; mend them, or give --keep-going to compare what can be read"};
  }
  return Pack::fromBytes(std::move(*compilation->pack), Trust::Trusted);
}

}  // namespace fxdb::cli
