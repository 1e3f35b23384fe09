#pragma once

#include <filesystem>
#include <map>
#include <string>
#include <vector>

#include "fxdb/compiler.h"
#include "fxdb/pack.h"

namespace fxdb::test {

/// By path within a root.
using Files = std::map<std::string, std::string>;

struct CommandResult {
  int status = 0;
  std::string out;
  std::string err;
};

/// A temporary folder to put content in and run the command from.
class Workspace {
 public:
  Workspace();
  Workspace(const Workspace&) = delete;
  Workspace& operator=(const Workspace&) = delete;
  ~Workspace();

  std::string path(const std::string& name) const { return folder_ / name; }
  /// Both give the full path.
  std::string write(const std::string& name, const std::string& text) const;
  std::string writeRoot(const std::string& name, const Files& files) const;
  std::string read(const std::string& name) const;

  /// Runs a shell command here, with `fxdb` on its path.
  CommandResult shell(const std::string& command) const;

 private:
  std::filesystem::path folder_;
};

std::string projectFile(const std::string& name);

/// The files are the last root. `options.roots` may name earlier ones.
Compilation compileFiles(const Files& files, CompileOptions options = {});
/// Throws if there is no pack.
Pack buildPack(const Files& files, CompileOptions options = {});

/// One "line:column code" for each diagnostic.
std::vector<std::string> findings(const Compilation& compilation);
std::vector<std::string> codesOf(const Compilation& compilation);

/// For the small game in tests/support/arena.json.
CompileOptions arenaOptions();

/// A battle move with more fields.
std::string moveWith(const std::string& fields);
/// A file with the one move `jab`.
Files moveFile(const std::string& fields);

std::string repeat(const std::string& text, std::size_t times);

}  // namespace fxdb::test
