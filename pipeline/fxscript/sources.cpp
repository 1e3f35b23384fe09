#include "pipeline/fxscript/sources.h"

#include <algorithm>

#include "pipeline/base/files.h"
#include "pipeline/base/unsaved_files.h"
#include "pipeline/platform/file_system.h"

namespace fxdb::pipeline::fxscript {
namespace {

bool leadsOut(const Path& relative) {
  return relative.empty() || !relative.root().empty() || (relative / "").text().starts_with("../");
}

bool linksOut(const std::string& root, const std::string& name) {
  return statusOf(root + name).exists() &&
         !(realPath(root + name) / "").text().starts_with((realPath(root + ".") / "").text());
}

}  // namespace

Sources::Sources(LanguageRoot& root) : root_(root) {
  for (const SourceFile* file : root.files) {
    byName_.emplace(file->name(), file);
  }
}

std::vector<const SourceFile*> Sources::entries() {
  FileSet included;
  for (const SourceFile* file : root_.files) {
    reach(includesOf(*file), included);
  }
  std::vector<const SourceFile*> found = root_.files;
  std::erase_if(found, [&](const SourceFile* file) { return included.contains(file); });
  FileSet reached;
  reach(found, reached);
  for (const SourceFile* file : root_.files) {
    if (reached.contains(file)) {
      continue;
    }
    // It lies on or below a cycle, as may an earlier choice that it includes.
    FileSet below;
    reach({file}, below);
    std::erase_if(found, [&](const SourceFile* earlier) { return below.contains(earlier); });
    reached.merge(below);
    found.push_back(file);
  }
  return found;
}

Result<const SourceFile*> Sources::resolve(const SourceFile& from, std::string_view path) {
  if (path.empty() || path.find('\0') != std::string_view::npos) {
    return Error{"it is not a path"};
  }
  Path name = (Path(from.name()).parent() / path).normal();
  // What a designer writes on Windows must name the same file everywhere.
  if (!byName_.contains(name) &&
      (kIsWindows || !linkStatusOf(root_.folder + name.text()).exists())) {
    std::string slashed(path);
    std::ranges::replace(slashed, '\\', '/');
    name = (Path(from.name()).parent() / slashed).normal();
    name = leadsOut(name) ? name : findInAnyCase(root_.folder, name);
  }
  if (leadsOut(name) || linksOut(root_.folder, name)) {
    if (!leadsOut(name)) {
      // The link may yet be replaced.
      root_.inputs.push_back(root_.folder + name.text());
    }
    return Error{"it is outside the root"};
  }
  if (!byName_.contains(name)) {
    byName_.emplace(name, read(name));
  }
  return byName_.at(name);
}

Result<const SourceFile*> Sources::read(const std::string& name) {
  const std::string path = root_.folder + name;
  if (!statusOf(path).isRegular() && UnsavedFiles::find(path) == nullptr) {
    root_.inputs.push_back(path);
    return Error{"there is no such file"};
  }
  std::string problem;
  const SourceFile* file = root_.readAlso(path, name, problem);
  if (file == nullptr) {
    return Error{problem};
  }
  return file;
}

const Tokens& Sources::tokensOf(const SourceFile& file) {
  Tokens& tokens = tokens_[&file];
  if (tokens.empty()) {
    tokens = tokenize(file.text(), &file);
  }
  return tokens;
}

std::vector<const SourceFile*> Sources::includesOf(const SourceFile& file) {
  std::vector<const SourceFile*> files;
  for (const Token& token : tokensOf(file)) {
    if (token.kind != TokenKind::Directive || splitDirective(token.text).name != "include") {
      continue;
    }
    const Result<const SourceFile*> included = resolve(file, splitDirective(token.text).argument);
    if (included && *included != &file) {
      files.push_back(*included);
    }
  }
  return files;
}

void Sources::reach(std::vector<const SourceFile*> pending, FileSet& reached) {
  while (!pending.empty()) {
    const SourceFile* file = pending.back();
    pending.pop_back();
    if (reached.insert(file).second) {
      std::ranges::copy(includesOf(*file), std::back_inserter(pending));
    }
  }
}

}  // namespace fxdb::pipeline::fxscript
