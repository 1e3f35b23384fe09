#pragma once

#include <map>
#include <memory>
#include <span>
#include <string>
#include <utility>
#include <vector>

#include "fxdb/compiler.h"
#include "pipeline/base/source_file.h"
#include "pipeline/check/value_use.h"
#include "pipeline/content/content_file.h"

namespace fxdb::pipeline {

struct Content;
struct RootStack;

/// Entries of one kind, in a file that is not on disk.
struct EntriesText {
  std::string kind;
  std::string path;
  std::string text;
};

/// What a pack does not say of where its content came from.
struct Origins {
  /// The kind and id of each entry that the last root gives, patches or copies.
  std::vector<std::pair<std::string, std::string>> entriesOfLastRoot;
  /// As a ScriptError has it.
  std::string nameOfLastRoot;
  /// By a ScriptError's root and file: the path that diagnostics show.
  std::map<std::pair<std::string, std::string>, std::string> paths;
};

/// A file of content, other than a text in one of the other languages.
struct FileRead {
  ContentFile role;
  std::size_t root = 0;
  /// Null if it could not be decoded.
  const SourceFile* text = nullptr;
  /// False if it could not be parsed either.
  bool isRead = false;
  /// The entries that it added.
  std::uint32_t firstEntry = 0;
  std::uint32_t endEntry = 0;
};

/// What a check worked with. It lasts as long as the build's `memory`.
struct Workings {
  /// Null if the API has mistakes.
  const Content* content = nullptr;
  const SourceFiles* files = nullptr;
  const RootStack* roots = nullptr;
  /// In the order of reading.
  std::vector<FileRead> filesRead;
  ValueUses uses;
  /// Before the other languages, waivers and options have their turn. Those of the base too.
  std::vector<Diagnostic> findingsOfJson;
};

/// What only the command and the tests ask of a build.
struct CompileInternals {
  /// Receives what the build worked with. A process that is about to end saves time by never
  /// freeing that.
  std::shared_ptr<void>* memory = nullptr;
  /// In place of `apiFile`. It must have the module of each language that the roots use.
  const Api* api = nullptr;
  /// Without it, fxlang's constants are not folded and the checker's proofs are not used.
  bool optimises = true;
  /// Receives what the build read or looked for, even if it fails.
  std::vector<std::string>* inputs = nullptr;
  /// One more root after the others.
  std::span<const EntriesText> lastRoot = {};
  /// Filled in if there is a pack.
  Origins* origins = nullptr;
  /// With it, no pack is made, and each callback keeps the program that was written for it.
  Workings* workings = nullptr;
  /// Roots that are open already, in place of those that the options name.
  const RootStack* roots = nullptr;
};

Result<Compilation> compileWith(const CompileOptions& options, const CompileInternals& internals);

}  // namespace fxdb::pipeline
