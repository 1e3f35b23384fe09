#include "tests/fuzz/building.h"

#include <algorithm>
#include <stdexcept>

#include "fxdb/unpack.h"
#include "pipeline/api/load_api.h"
#include "pipeline/base/utf8.h"
#include "pipeline/diagnostics/render.h"
#include "pipeline/diagnostics/sarif.h"
#include "pipeline/driver/compile_internals.h"
#include "pipeline/inspect/inspectable.h"

namespace fxdb::test::fuzz {
namespace {

constexpr std::string_view kHeader = "==> ";

/// One folder at most, and an extension, so that no name is both a file and a folder.
bool isPlainName(std::string_view name) {
  const auto isPlain = [](char each) {
    return detail::isIdCharacter(each) || each == '-' || each == '_';
  };
  const std::size_t slash = name.find('/');
  const std::size_t dot = name.rfind('.');
  if (name.size() > 64 || dot == std::string_view::npos || slash == 0 || dot <= slash + 1) {
    return false;
  }
  const std::string_view folder = slash == std::string_view::npos ? "" : name.substr(0, slash);
  return std::ranges::all_of(folder, isPlain) &&
         std::ranges::all_of(name.substr(slash + 1, dot - slash - 1), isPlain) &&
         std::ranges::all_of(name.substr(dot + 1), isPlain);
}

bool isControl(char each) { return (each >= 0 && each < ' ' && each != '\n') || each == '\x7F'; }

}  // namespace

void require(bool holds, std::string_view promise) {
  if (!holds) {
    throw std::logic_error("broken: " + std::string(promise));
  }
}

std::uint64_t seedOf(std::string_view input) { return detail::hash64(input); }

Files splitFiles(std::string_view input, const std::string& firstName) {
  Files files;
  std::string name = firstName;
  while (!input.empty()) {
    const std::string_view line = input.substr(0, std::min(input.find('\n'), input.size() - 1) + 1);
    input.remove_prefix(line.size());
    if (line.starts_with(kHeader) && line.ends_with('\n')) {
      name = line.substr(kHeader.size(), line.size() - kHeader.size() - 1);
    } else if (isPlainName(name)) {
      files[name] += line;
    }
  }
  return files;
}

Builder::Builder(const std::string& apiFile, std::vector<std::string_view> languages) {
  pipeline::Report report;
  std::ranges::sort(languages);
  api_ = *pipeline::loadApi(apiFile, files_, report, languages);
}

std::optional<Pack> Builder::build(const Files& files, bool keepGoing, bool optimises) const {
  return buildRoots({files}, keepGoing, optimises);
}

std::optional<Pack> Builder::buildRoots(const std::vector<Files>& roots, bool keepGoing,
                                        bool optimises) const {
  const Workspace workspace;
  CompileOptions options{.roots = {}, .keepGoing = keepGoing};
  for (const Files& files : roots) {
    options.roots.push_back(
        workspace.writeRoot("root" + std::to_string(options.roots.size()), files));
  }
  return packOf(pipeline::compileWith(options, {.api = api_.get(), .optimises = optimises}));
}

void Builder::checkRoundTrip(const Pack& pack) const {
  if (pipeline::verifyInspectable(pack)) {
    return;
  }
  const Result<std::vector<TextFile>> unpacked = unpack(pack);
  require(static_cast<bool>(unpacked), "a pack can be unpacked: " + unpacked.error());
  Files files;
  std::string shown;
  for (const auto& [name, text] : *unpacked) {
    files[name] = text;
    shown += pipeline::concat("\n", kHeader, name, "\n", text);
  }
  // A root with nothing in it is refused.
  if (!files.empty()) {
    const std::optional<Pack> rebuilt = build(files);
    require(rebuilt.has_value(), "what is unpacked builds" + shown);
    require(rebuilt->contentHash() == pack.contentHash(), "unpacking keeps the hash" + shown);
  }
}

std::optional<Pack> packOf(const Result<Compilation>& compilation) {
  if (!compilation) {
    return std::nullopt;
  }
  const std::vector<Diagnostic> all = pipeline::allFindings(*compilation);
  const std::string text = pipeline::renderText(all, false);
  require(std::ranges::none_of(text, isControl), "messages have no control characters: " + text);
  require(pipeline::findInvalidUtf8(text) == std::string::npos, "messages are UTF-8");
  pipeline::JsonWriter json(pipeline::JsonWriter::Style::Compact);
  pipeline::renderJson(all, json.beginObject());
  pipeline::renderSarif(all, "0", json);
  if (!compilation->pack) {
    require(pipeline::countErrors(compilation->diagnostics) > 0, "a failed build says why");
    return std::nullopt;
  }
  return *Pack::fromBytes(*compilation->pack, Trust::Trusted);
}

}  // namespace fxdb::test::fuzz
