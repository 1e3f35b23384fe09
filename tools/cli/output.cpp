#include "tools/cli/output.h"

#include <unistd.h>

#include <cerrno>
#include <cstdio>
#include <cstdlib>
#include <filesystem>
#include <system_error>

#include "pipeline/base/utf8.h"
#include "pipeline/inspect/inspectable.h"

namespace fxdb::cli {
namespace {

int outputError = 0;

void flushOutput() {
  if (std::fflush(stdout) != 0 && outputError == 0) {
    outputError = errno;
  }
}

pipeline::Palette paletteFor(int descriptor) {
  const char* noColour = std::getenv("NO_COLOR");
  return {::isatty(descriptor) != 0 && (noColour == nullptr || *noColour == '\0')};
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
  if (outputError == 0 && !text.empty() && std::fwrite(text.data(), text.size(), 1, stdout) != 1) {
    outputError = errno;
  }
}

void printNotice(std::string_view text) {
  if (!text.empty()) {
    // Keeps the two streams in order when they share a pipe.
    flushOutput();
    std::fwrite(text.data(), text.size(), 1, stderr);
  }
}

void printJson(const std::function<void(JsonWriter&)>& write) {
  JsonWriter json(JsonWriter::Style::Indented);
  write(json.beginObject());
  print(json.endObject().text() + "\n");
}

pipeline::Palette outputPalette() { return paletteFor(STDOUT_FILENO); }
pipeline::Palette noticePalette() { return paletteFor(STDERR_FILENO); }

Status fail(std::string_view message, Status status) {
  printNotice(
      concat("fxdb: ", noticePalette().red("error:"), " ", pipeline::printable(message), "\n"));
  return status;
}

Status finishOutput(Status status) {
  flushOutput();
  // A reader such as `head` may stop early, which is no fault.
  if (outputError == 0 || outputError == EPIPE) {
    return status;
  }
  return fail("cannot write the result: " + std::generic_category().message(outputError));
}

void printFileList(const std::string& folder, std::span<const TextFile> files) {
  printJson([&](JsonWriter& json) {
    json.key("files").beginArray();
    for (const TextFile& file : files) {
      json.string(concat(folder, folder.ends_with('/') ? "" : "/", file.name));
    }
    json.endArray();
  });
}

Status writeFolder(const std::string& folder, std::span<const TextFile> files,
                   std::span<const std::string> inputs, bool listAsJson) {
  std::vector<std::string> paths;
  for (const TextFile& file : files) {
    paths.push_back(std::filesystem::path(folder) / file.name);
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
  std::error_code ignored;
  if (!pack && std::filesystem::is_directory(path, ignored)) {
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
