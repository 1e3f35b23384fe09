#pragma once

#include <functional>
#include <optional>
#include <string>
#include <string_view>

#include "fxdb/pack.h"
#include "pipeline/base/files.h"
#include "pipeline/base/json_writer.h"
#include "pipeline/diagnostics/colour.h"
#include "tools/cli/command.h"

namespace fxdb::cli {

using pipeline::concat;
using pipeline::JsonWriter;

// Results go to standard output, and all else to standard error.
void print(std::string_view text);
void printNotice(std::string_view text);
/// One object, whose members `write` adds.
void printJson(const std::function<void(JsonWriter&)>& write);

/// Colour only on a terminal, and never with NO_COLOR.
pipeline::Palette outputPalette();
pipeline::Palette noticePalette();

/// Each line with its control characters made visible.
std::string printableLines(std::string_view text);

/// Prints the message as an error.
Status fail(std::string_view message, Status status = Status::CouldNotRun);

/// Flushes, and turns a failure to write into a status.
Status finishOutput(Status status);

/// Writes the files and, if asked, prints `{"files": [...]}`.
Status writeFolder(const std::string& folder, std::span<const pipeline::NamedText> files,
                   bool listAsJson);

/// Opens and fully verifies a pack, or prints why not.
std::optional<Pack> openPack(const std::string& path);
/// The same, for a command that writes its entries out.
std::optional<Pack> openPackToShow(const std::string& path);
/// What that adds.
std::optional<Pack> requireInspectable(Result<Pack> pack, const std::string& path);

}  // namespace fxdb::cli
