#include "pipeline/driver/roots.h"

#include <algorithm>
#include <array>
#include <filesystem>
#include <set>

#include "pipeline/base/utf8.h"
#include "pipeline/diagnostics/suggest.h"
#include "pipeline/driver/conf_files.h"
#include "pipeline/languages/language.h"

namespace fxdb::pipeline {
namespace {

namespace fs = std::filesystem;
using Holds = ContentFile::Holds;

/// Holds battle set-ups, which are not content.
constexpr std::string_view kTeamsFolder = "teams";

std::string withLowerExtension(const fs::path& name) {
  return name.stem().string() + toLower(name.extension().string());
}

bool isJson(const fs::path& name) { return toLower(name.extension().string()) == ".json"; }

Error cannotRead(const fs::path& path, const std::error_code& code) {
  return {concat(path.string(), ": cannot read: ", code.message())};
}

/// Files in the other languages may stand in any folder. Links to folders are not followed.
std::optional<Error> findLanguageFiles(const fs::path& root, const fs::path& folder, Root& found) {
  const Result<std::vector<fs::path>> names = listFolder(folder.empty() ? root : root / folder);
  if (!names) {
    return Error{names.error()};
  }
  for (const fs::path& name : *names) {
    const fs::path path = root / folder / name;
    std::error_code ignored;
    if (fs::is_directory(fs::symlink_status(path, ignored))) {
      if (std::optional<Error> error = findLanguageFiles(root, folder / name, found)) {
        return error;
      }
    } else if (languageOfFile(name.native()) == nullptr || fs::is_other(path, ignored)) {
      continue;
    } else if (isConf(name) && examineConf(path) != ConfHolds::Spells) {
      found.examined.push_back(path);
    } else {
      found.files.push_back({Holds::OtherLanguage, 0, path, folder / name});
    }
  }
  // Also one that has no such file yet, so that a build system notices the first.
  if (!folder.empty()) {
    found.folders.push_back(root / folder);
  }
  return std::nullopt;
}

std::optional<Error> findLanguageFiles(const fs::path& root, Root& found) {
  std::error_code ignored;
  if (fs::is_directory(root, ignored)) {
    return findLanguageFiles(root, {}, found);
  }
  if (languageOfFile(root.native()) != nullptr) {
    found.files.push_back({Holds::OtherLanguage, 0, root, root.filename()});
  }
  return std::nullopt;
}

class RootScanner {
 public:
  RootScanner(const Api& api, fs::path root) : rootPath_(std::move(root)) {
    for (std::uint32_t kind = 0; kind < api.kinds.size(); ++kind) {
      if (!api.kinds[kind].folder.empty()) {
        knownFolders_.push_back({Holds::Entries, kind, {}, api.kinds[kind].folder});
      }
      for (const std::string& file : api.kinds[kind].files) {
        knownFiles_.push_back({Holds::Entries, kind, {}, file});
      }
    }
    for (std::uint32_t table = 0; table < api.tables.size(); ++table) {
      knownFiles_.push_back({Holds::Table, table, {}, api.tables[table].file});
    }
    if (!api.aliasesFile.empty()) {
      knownFiles_.push_back({Holds::Aliases, 0, {}, api.aliasesFile});
    }
  }

  Result<Root> scan() {
    std::error_code code;
    const bool isFolder = fs::is_directory(rootPath_, code);
    if (code) {
      return cannotRead(rootPath_, code);
    }
    if (const std::optional<Error> error = findLanguageFiles(rootPath_, root_)) {
      return *error;
    }
    if (!isFolder && !root_.files.empty()) {
      return std::move(root_);
    }
    if (const std::optional<Error> error = isFolder ? scanFolder() : scanSingleFile()) {
      return *error;
    }
    const fs::path name = (rootPath_ / "").parent_path().filename();
    if (root_.files.empty() && !root_.strays.empty() && findIn(knownFolders_, name) != nullptr) {
      return Error{concat(rootPath_.string(), ": this is a part of a root; give the folder that ",
                          name.native(), "/ is in")};
    }
    if (root_.files.empty()) {
      const std::string first =
          root_.strays.empty() ? "" : concat(" (", quote(root_.strays[0].name), " is not read)");
      return Error{concat(rootPath_.string(), ": there is no content here", first, "; expected ",
                          describeLayout())};
    }
    return std::move(root_);
  }

 private:
  static const ContentFile* findIn(const std::vector<ContentFile>& known, const std::string& name) {
    const auto found = std::ranges::find(known, name, &ContentFile::name);
    return found == known.end() ? nullptr : &*found;
  }

  std::string describeLayout() const {
    std::vector<std::string> names;
    for (const ContentFile& folder : knownFolders_) {
      names.push_back(folder.name + "/*.json");
    }
    for (const ContentFile& file : knownFiles_) {
      names.push_back(file.name);
    }
    for (const Language& language : allLanguages()) {
      names.push_back(concat("*", language.extensions[0]));
    }
    return listWords(names, "or");
  }

  /// Its own name or its folder's says what it holds.
  std::optional<Error> scanSingleFile() {
    std::error_code ignored;
    const fs::path name = rootPath_.filename();
    const fs::path folder =
        fs::absolute(rootPath_, ignored).lexically_normal().parent_path().filename();
    if (const ContentFile* kind = isJson(name) ? findIn(knownFolders_, folder) : nullptr) {
      root_.files.push_back({kind->holds, kind->index, rootPath_, folder / name});
    } else if (const ContentFile* file = findIn(knownFiles_, withLowerExtension(name))) {
      root_.files.push_back({file->holds, file->index, rootPath_, name});
    } else {
      return Error{concat(rootPath_.string(), ": its name does not say what it holds; expected ",
                          describeLayout())};
    }
    return std::nullopt;
  }

  std::optional<Error> scanFolder() {
    const Result<std::vector<fs::path>> names = listFolder(rootPath_);
    if (!names) {
      return Error{names.error()};
    }
    root_.folders.push_back(rootPath_);
    for (const fs::path& name : *names) {
      if (const ContentFile* kind = findIn(knownFolders_, name)) {
        if (std::optional<Error> error = scanKindFolder(*kind)) {
          return error;
        }
      } else if (const ContentFile* file = findIn(knownFiles_, withLowerExtension(name))) {
        addFile(*file, name);
      } else if (name == kTeamsFolder) {
        scanTeams(name);
      } else {
        Suggester suggester(name.native());
        suggester.considerAll(knownFolders_, &ContentFile::name);
        suggester.considerAll(knownFiles_, &ContentFile::name);
        ignore(name,
               suggester.best().empty() ? "a root holds " + describeLayout() : suggester.help());
      }
    }
    return std::nullopt;
  }

  std::optional<Error> scanKindFolder(const ContentFile& kind) {
    const Result<std::vector<fs::path>> names = listFolder(rootPath_ / kind.name);
    if (!names) {
      return Error{names.error()};
    }
    if (std::ranges::count(root_.folders, (rootPath_ / kind.name).string()) == 0) {
      root_.folders.push_back(rootPath_ / kind.name);
    }
    for (const fs::path& name : *names) {
      if (isJson(name)) {
        addFile(kind, kind.name / name);
      } else {
        ignore(kind.name / name, concat("only .json files directly in ", kind.name, "/ are read"));
      }
    }
    return std::nullopt;
  }

  /// Set-ups may have any name. What is named as a script is content there too.
  void scanTeams(const fs::path& name) {
    const Result<std::vector<fs::path>> names = listFolder(rootPath_ / name);
    if (!names) {
      ignore(name, "it cannot be listed as a folder");
      return;
    }
    for (const fs::path& each : *names) {
      std::error_code ignored;
      const fs::path path = rootPath_ / name / each;
      if (fs::is_directory(fs::symlink_status(path, ignored))) {
        scanTeams(name / each);
      } else if (languageOfFile(each.native()) != nullptr || fs::is_directory(path, ignored)) {
        ignore(name / each, "links to folders are not searched");
      }
    }
  }

  void addFile(const ContentFile& known, const fs::path& name) {
    std::error_code code;
    const fs::file_status status = fs::status(rootPath_ / name, code);
    const auto isSameTable = [&](const ContentFile& other) {
      return other.holds == Holds::Table && other.index == known.index;
    };
    const auto first = known.holds == Holds::Table ? std::ranges::find_if(root_.files, isSameTable)
                                                   : root_.files.end();
    // A broken link is kept, so that reading it gives the error.
    if (!code && !fs::is_regular_file(status)) {
      ignore(name, "it is not a regular file");
    } else if (first != root_.files.end()) {
      ignore(name, concat(quote(first->name), " holds the same table"));
    } else {
      root_.files.push_back({known.holds, known.index, rootPath_ / name, name});
    }
  }

  void ignore(const fs::path& name, std::string help) {
    root_.strays.push_back({rootPath_ / name, name, std::move(help)});
  }

  fs::path rootPath_;
  std::vector<ContentFile> knownFolders_;
  std::vector<ContentFile> knownFiles_;
  Root root_;
};

}  // namespace

Result<std::vector<fs::path>> listFolder(const fs::path& folder) {
  std::vector<fs::path> names;
  std::error_code code;
  for (fs::directory_iterator entry(folder, code), end; !code && entry != end;
       entry.increment(code)) {
    if (!isPassedOver(entry->path().filename().native())) {
      names.push_back(entry->path().filename());
    }
  }
  if (code) {
    return cannotRead(folder, code);
  }
  std::ranges::sort(names);
  return names;
}

bool isPassedOver(std::string_view name) {
  static constexpr auto kEndings = std::to_array<std::string_view>(
      {"~", ".bak", ".orig", ".rej", ".swp", ".swo", ".tmp", ".fxdb", "thumbs.db", "desktop.ini"});
  const std::string lower = toLower(name);
  return name.starts_with('.') || name.starts_with("~$") || name == "__MACOSX" ||
         (name.starts_with('#') && name.ends_with('#')) ||
         std::ranges::any_of(kEndings,
                             [&](std::string_view ending) { return lower.ends_with(ending); });
}

std::vector<std::string_view> findLanguages(std::span<const std::string> roots) {
  std::set<std::string_view> names;
  for (const std::string& root : roots) {
    Root found;
    // The scan of the root reports what cannot be listed.
    static_cast<void>(findLanguageFiles(root, found));
    for (const ContentFile& file : found.files) {
      names.insert(languageOfFile(file.name)->name);
    }
  }
  return {names.begin(), names.end()};
}

Result<Root> scanRoot(const Api& api, const std::string& path) {
  return RootScanner(api, path).scan();
}

}  // namespace fxdb::pipeline
