#pragma once

// What a check of a project leaves behind for an editor to ask about.

#include <memory>
#include <optional>
#include <string>
#include <vector>

#include "fxdb/compiler.h"
#include "pipeline/base/source_file.h"
#include "pipeline/base/unsaved_files.h"
#include "pipeline/content/content_file.h"

namespace fxdb::pipeline {

struct Api;
struct Content;
struct Survey;

/// Only one thread at a time may use it.
struct Analysis {
  /// What a file holds by its place under the roots, even if it is not yet on disk.
  std::optional<ContentFile> roleOf(const std::string& path) const;
  /// As it was checked. Null for a file that was not read.
  const SourceFile* findFile(const std::string& path) const;

  CompileOptions options;
  /// What `check` gives, and then its notes.
  std::vector<Diagnostic> findings;
  /// Every file and folder that the findings depend on.
  std::vector<std::string> inputs;
  /// These three are null if the API has mistakes. `files` includes those of the API.
  const Api* api = nullptr;
  const Content* content = nullptr;
  const SourceFiles* files = nullptr;
  /// Keeps them alive.
  std::shared_ptr<void> memory;
  /// For `checkEditedFile`.
  std::shared_ptr<const Survey> survey;
};

/// Checks the whole project, with the buffers in place of their files. The roots are absolute.
Result<Analysis> analyse(const CompileOptions& options, const Buffers& buffers);

/// The findings in one edited file, at a fraction of the cost: the rest of the project is taken to
/// be as `last` saw it. Nothing if only a whole analysis can tell.
std::optional<std::vector<Diagnostic>> checkEditedFile(const Analysis& last,
                                                       const std::string& path,
                                                       const Buffers& buffers);

}  // namespace fxdb::pipeline
