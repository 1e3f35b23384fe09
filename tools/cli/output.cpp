#include "tools/cli/output.h"

#include <cstdio>
#include <cstdlib>
#include <system_error>

#include "pipeline/base/utf8.h"
#include "pipeline/inspect/inspectable.h"
#include "pipeline/platform/file_system.h"
#include "tools/platform/terminal.h"

namespace fxdb::cli {
namespace {

std::error_code outputError;

void flushOutput() {
  if (const std::error_code code = flushText(stdout); code && !outputError) {
    outputError = code;
  }
}

pipeline::Palette paletteFor(std::FILE* stream) {
  const char* noColour = std::getenv("NO_COLOR");
  return {isTerminal(stream) && (noColour == nullptr || *noColour == '\0')};
}

std::optional<Pack> openAndVerify(const std::string& path,
                                  std::optional<Error> (*verify)(const Pack&)) {
  const Result<Pack> pack = openPackFile(path);
  const std::optional<Error> error = pack ? verify(*pack) : std::nullopt;
  if (!pack || error) {
    fail(error ? concat(path, ": ", error->message) : pack.error());
    return std::nullopt;
  }
  return *pack;
}

}  // namespace

void print(std::string_view text) {
  if (!outputError) {
    outputError = writeText(stdout, text);
  }
}

void printNotice(std::string_view text) {
  if (!text.empty()) {
    // Keeps the two streams in order when they share a pipe.
    flushOutput();
    writeText(stderr, text);
  }
}

void printJson(const std::function<void(JsonWriter&)>& write) {
  JsonWriter json(JsonWriter::Style::Indented);
  write(json.beginObject());
  print(json.endObject().text() + "\n");
}

pipeline::Palette outputPalette() { return paletteFor(stdout); }
pipeline::Palette noticePalette() { return paletteFor(stderr); }

Status fail(std::string_view message, Status status) {
  printNotice(
      concat("fxdb: ", noticePalette().red("error:"), " ", pipeline::printable(message), "\n"));
  return status;
}

Status finishOutput(Status status) {
  flushOutput();
  // A reader such as `head` may stop early, which is no fault.
  if (!outputError || outputError == std::errc::broken_pipe) {
    return status;
  }
  return fail("cannot write the result: " + outputError.message());
}

void printFileList(const std::string& folder, std::span<const TextFile> files) {
  printJson([&](JsonWriter& json) {
    json.key("files").beginArray();
    for (const TextFile& file : files) {
      json.string((pipeline::Path(folder) / file.name).text());
    }
    json.endArray();
  });
}

Status writeFolder(const std::string& folder, std::span<const TextFile> files,
                   std::span<const std::string> inputs, bool listAsJson) {
  std::vector<std::string> paths;
  for (const TextFile& file : files) {
    paths.push_back(pipeline::Path(folder) / file.name);
  }
  if (const std::optional<Error> error = pipeline::checkOutputs(paths, inputs)) {
    return fail(error->message);
  }
  if (const std::optional<Error> error = pipeline::writeFiles(folder, files)) {
    return fail(error->message);
  }
  if (listAsJson) {
    printFileList(folder, files);
  }
  return Status::Done;
}

std::optional<Error> writeOutput(const std::string& path, std::string_view bytes) {
  flushOutput();
  return pipeline::replaceFile(path, bytes);
}

Result<Pack> openPackFile(const std::string& path) {
  Result<Pack> pack = Pack::open(path);
  if (!pack && pipeline::statusOf(path).isFolder()) {
    return Error{pack.error() + "; 'fxdb build' makes a pack of it"};
  }
  return pack;
}

std::optional<Pack> openPack(const std::string& path) {
  return openAndVerify(path, pipeline::verifyTrees);
}

std::optional<Pack> openPackToShow(const std::string& path) {
  return openAndVerify(path, pipeline::verifyInspectable);
}

}  // namespace fxdb::cli
