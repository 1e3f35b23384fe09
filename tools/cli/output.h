#pragma once

#include <functional>
#include <optional>
#include <string>
#include <string_view>

#include "fxdb/pack.h"
#include "pipeline/base/json_writer.h"
#include "pipeline/base/output_files.h"
#include "pipeline/base/utf8.h"
#include "pipeline/diagnostics/colour.h"
#include "tools/cli/command.h"

namespace fxdb::cli {

using pipeline::concat;
using pipeline::JsonWriter;
using pipeline::printableLines;

/// Writes to stdout, which is kept for what a script or a pipe would want to read.
void print(std::string_view text);
/// Writes to stderr: diagnostics, progress and errors.
void printNotice(std::string_view text);
/// One object, whose members `write` adds.
void printJson(const std::function<void(JsonWriter&)>& write);

/// Each is plain if its stream is redirected, or if the user has set NO_COLOR.
pipeline::Palette outputPalette();
pipeline::Palette noticePalette();

/// Prints the message as an error.
Status fail(std::string_view message, Status status = Status::CouldNotRun);

/// Flushes, and turns a failure to write into a status.
Status finishOutput(Status status);

/// Prints `{"files": [...]}`.
void printFileList(const std::string& folder, std::span<const TextFile> files);
/// Writes the files, unless one of them is an input, and if asked prints that list.
Status writeFolder(const std::string& folder, std::span<const TextFile> files,
                   std::span<const std::string> inputs, bool listAsJson);
/// Replaces a file. What was printed so far goes first, as the file may be /dev/stdout.
std::optional<Error> writeOutput(const std::string& path, std::string_view bytes);

/// Pack::open, with a hint for one who gives a folder of content.
Result<Pack> openPackFile(const std::string& path);
/// Opens and fully verifies a pack, or prints why not.
std::optional<Pack> openPack(const std::string& path);
/// The same, for a command that writes its entries out.
std::optional<Pack> openPackToShow(const std::string& path);

}  // namespace fxdb::cli
