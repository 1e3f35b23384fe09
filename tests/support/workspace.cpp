#include "tests/support/workspace.h"

#include <sys/wait.h>

#include <cstdlib>
#include <fstream>
#include <sstream>
#include <stdexcept>

#include "pipeline/diagnostics/render.h"

namespace fxdb::test {

namespace fs = std::filesystem;

Workspace::Workspace() {
  std::string name = fs::temp_directory_path() / "fxdb-test-XXXXXX";
  if (::mkdtemp(name.data()) == nullptr) {
    throw std::runtime_error("cannot make a temporary folder");
  }
  folder_ = name;
}

Workspace::~Workspace() {
  std::error_code ignored;
  fs::remove_all(folder_, ignored);
}

std::string Workspace::write(const std::string& name, const std::string& text) const {
  fs::create_directories((folder_ / name).parent_path());
  std::ofstream(path(name), std::ios::binary) << text;
  return path(name);
}

std::string Workspace::writeRoot(const std::string& name, const Files& files) const {
  for (const auto& [file, text] : files) {
    write(name + "/" + file, text);
  }
  return path(name);
}

std::string Workspace::read(const std::string& name) const {
  std::ostringstream text;
  text << std::ifstream(path(name), std::ios::binary).rdbuf();
  return text.str();
}

CommandResult Workspace::shell(const std::string& command) const {
  write(".command", command);
  ::setenv("FXDB_TEST_FOLDER", folder_.c_str(), 1);
  ::setenv("FXDB_TEST_BIN", fs::path(FXDB_COMMAND).parent_path().c_str(), 1);
  const int status = std::system(
      R"(cd "$FXDB_TEST_FOLDER" && PATH="$FXDB_TEST_BIN:$PATH" bash .command >.out 2>.err </dev/null)");
  return {WEXITSTATUS(status), read(".out"), read(".err")};
}

std::string projectFile(const std::string& name) { return fs::path(FXDB_SOURCE_DIR) / name; }

Compilation compileFiles(const Files& files, CompileOptions options) {
  const Workspace workspace;
  options.roots.push_back(workspace.writeRoot("root", files));
  // Most tests leave out the fields that they are not about, such as a move's PP.
  options.allow.emplace_back("unusable-entry");
  Result<Compilation> compilation = compile(options);
  if (!compilation) {
    throw std::runtime_error(compilation.error());
  }
  return *std::move(compilation);
}

Pack buildPack(const Files& files, CompileOptions options) {
  const Compilation compilation = compileFiles(files, std::move(options));
  if (!compilation.pack) {
    throw std::runtime_error(pipeline::renderText(compilation.diagnostics, false));
  }
  return *Pack::fromBytes(*compilation.pack);
}

std::vector<std::string> findings(const Compilation& compilation) {
  std::vector<std::string> lines;
  for (const Diagnostic& each : compilation.diagnostics) {
    lines.push_back(std::to_string(each.location.line) + ":" +
                    std::to_string(each.location.column) + " " + each.code);
  }
  return lines;
}

std::vector<std::string> codesOf(const Compilation& compilation) {
  std::vector<std::string> codes;
  for (const Diagnostic& each : compilation.diagnostics) {
    codes.push_back(each.code);
  }
  return codes;
}

CompileOptions arenaOptions() { return {{}, projectFile("tests/support/arena.json")}; }

std::string moveWith(const std::string& fields) {
  return R"({"name": "Jab", "category": "Physical", "primary_type": "Normal", "accuracy": 90, )"
         R"("target": "Normal", "flags": [])" +
         (fields.empty() ? "" : ",\n" + fields) + "}";
}

Files moveFile(const std::string& fields) {
  return {{"moves/a.json", R"({"jab": )" + moveWith(fields) + "}"}};
}

std::string repeat(const std::string& text, std::size_t times) {
  std::string repeated;
  for (std::size_t count = 0; count < times; ++count) {
    repeated += text;
  }
  return repeated;
}

}  // namespace fxdb::test
