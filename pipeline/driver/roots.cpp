#include "pipeline/driver/roots.h"

#include <algorithm>
#include <array>
#include <set>

#include "pipeline/base/unsaved_files.h"
#include "pipeline/base/utf8.h"
#include "pipeline/diagnostics/suggest.h"
#include "pipeline/driver/conf_files.h"
#include "pipeline/driver/project.h"
#include "pipeline/driver/test_files.h"
#include "pipeline/languages/language.h"
#include "pipeline/platform/file_system.h"

namespace fxdb::pipeline {
namespace {

using Holds = ContentFile::Holds;

/// Holds battle set-ups, which are not content.
constexpr std::string_view kTeamsFolder = "teams";

bool isJson(const Path& name) { return toLower(name.extension()) == ".json"; }

Error cannotRead(const Path& path, const std::error_code& code) {
  return {concat(path.text(), ": cannot read: ", code.message())};
}

/// Files in the other languages may stand in any folder. Links to folders are not followed.
std::optional<Error> findLanguageFiles(const Path& root, const Path& folder, Root& found) {
  const Result<std::vector<Path>> names = listFolder(folder.empty() ? root : root / folder);
  if (!names) {
    return Error{names.error()};
  }
  for (const Path& name : *names) {
    const Path path = root / folder / name;
    const FileStatus status = linkStatusOf(path);
    if (status.isFolder() || (!status.exists() && !UnsavedFiles::namesIn(path).empty())) {
      if (std::optional<Error> error = findLanguageFiles(root, folder / name, found)) {
        return error;
      }
    } else if (languageOfFile(name.text()) == nullptr || statusOf(path).isSpecial()) {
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

std::optional<Error> findLanguageFiles(const Path& root, Root& found) {
  if (statusOf(root).isFolder()) {
    return findLanguageFiles(root, {}, found);
  }
  if (languageOfFile(root.text()) != nullptr) {
    found.files.push_back({Holds::OtherLanguage, 0, root, root.name()});
  }
  return std::nullopt;
}

class RootScanner {
 public:
  RootScanner(const Api& api, Path root) : rootPath_(std::move(root)) {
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
    const FileStatus status = statusOf(rootPath_);
    if (!status.exists()) {
      return cannotRead(rootPath_, status.error);
    }
    const bool isFolder = status.isFolder();
    if (const std::optional<Error> error = findLanguageFiles(rootPath_, root_)) {
      return *error;
    }
    if (!isFolder && (!root_.files.empty() || holdsTests(rootPath_.text()))) {
      return std::move(root_);
    }
    if (const std::optional<Error> error = isFolder ? scanFolder() : scanSingleFile()) {
      return *error;
    }
    if (root_.files.empty() && holdsOnlyTests()) {
      return std::move(root_);
    }
    const Path name = (rootPath_ / "").parent().name();
    if (root_.files.empty() && !root_.strays.empty() && findIn(knownFolders_, name) != nullptr) {
      return Error{concat(rootPath_.text(), ": this is a part of a root; give the folder that ",
                          name.text(), "/ is in")};
    }
    if (root_.files.empty()) {
      const std::string first =
          root_.strays.empty() ? "" : concat(" (", quote(root_.strays[0].name), " is not read)");
      return Error{concat(rootPath_.text(), ": there is no content here", first, "; expected ",
                          describeLayout())};
    }
    return std::move(root_);
  }

  std::optional<ContentFile> roleOf(const Path& path) {
    const std::string prefix = (rootPath_ / "").text();
    const bool isRoot = path == rootPath_;
    if ((!isRoot && !path.text().starts_with(prefix)) || holdsTests(path)) {
      return std::nullopt;
    }
    const Path name = isRoot ? path.name() : path.text().substr(prefix.size());
    for (Path part = name; !isRoot && !part.empty(); part = part.parent()) {
      if (isPassedOver(part.name())) {
        return std::nullopt;
      }
    }
    if (languageOfFile(name.text()) != nullptr) {
      const bool isContent = isRoot || !isConf(name) || examineConf(path) == ConfHolds::Spells;
      return isContent ? std::optional(ContentFile{Holds::OtherLanguage, 0, path, name})
                       : std::nullopt;
    }
    if (isRoot) {
      return scanSingleFile() ? std::nullopt : std::optional(root_.files.back());
    }
    const ContentFile* known = isJson(name) ? findIn(knownFolders_, name.parent()) : nullptr;
    known = known == nullptr ? findIn(knownFiles_, name) : known;
    return known == nullptr ? std::nullopt
                            : std::optional(ContentFile{known->holds, known->index, path, name});
  }

 private:
  /// A name may be in any case, on every system, so that a root gives the same pack on each.
  static const ContentFile* findIn(const std::vector<ContentFile>& known, const std::string& name) {
    auto found = std::ranges::find(known, name, &ContentFile::name);
    if (found == known.end()) {
      found = std::ranges::find_if(
          known, [&](const ContentFile& each) { return equalsIgnoringCase(each.name, name); });
    }
    return found == known.end() ? nullptr : &*found;
  }

  /// Null for a name such as `Moves` that stands beside `moves`.
  static const ContentFile* findAmong(const std::vector<ContentFile>& known, const Path& name,
                                      const std::vector<Path>& neighbours) {
    const ContentFile* found = findIn(known, name);
    const bool isOutranked = found != nullptr && Path(found->name).stem() != name.stem() &&
                             std::ranges::count(neighbours, found->name, &Path::text) > 0;
    return isOutranked ? nullptr : found;
  }

  bool holdsOnlyTests() const {
    const Result<FoundTests> tests = findTestFiles(rootPath_);
    return tests && tests->areAlone();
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
    const Path name = rootPath_.name();
    const Path folder = withStoredName(absolutePath(rootPath_).normal().parent()).name();
    if (const ContentFile* kind = isJson(name) ? findIn(knownFolders_, folder) : nullptr) {
      root_.files.push_back({kind->holds, kind->index, rootPath_, folder / name});
    } else if (const ContentFile* file = findIn(knownFiles_, name)) {
      root_.files.push_back({file->holds, file->index, rootPath_, name});
    } else {
      return Error{concat(rootPath_.text(), ": its name does not say what it holds; expected ",
                          describeLayout())};
    }
    return std::nullopt;
  }

  std::optional<Error> scanFolder() {
    const Result<std::vector<Path>> names = listFolder(rootPath_);
    if (!names) {
      return Error{names.error()};
    }
    root_.folders.push_back(rootPath_);
    for (const Path& name : *names) {
      if (const ContentFile* kind = findAmong(knownFolders_, name, *names)) {
        if (std::optional<Error> error = scanKindFolder(*kind, name)) {
          return error;
        }
      } else if (const ContentFile* file = findAmong(knownFiles_, name, *names)) {
        addFile(*file, name);
      } else if (equalsIgnoringCase(name.text(), kTeamsFolder)) {
        scanTeams(name);
      } else {
        Suggester suggester(name.text());
        suggester.considerAll(knownFolders_, &ContentFile::name);
        suggester.considerAll(knownFiles_, &ContentFile::name);
        ignore(name,
               suggester.best().empty() ? "a root holds " + describeLayout() : suggester.help());
      }
    }
    return std::nullopt;
  }

  std::optional<Error> scanKindFolder(const ContentFile& kind, const Path& folder) {
    const Result<std::vector<Path>> names = listFolder(rootPath_ / folder);
    if (!names) {
      return Error{names.error()};
    }
    if (std::ranges::count(root_.folders, (rootPath_ / folder).text()) == 0) {
      root_.folders.push_back(rootPath_ / folder);
    }
    for (const Path& name : *names) {
      if (isTestFile(name.text()) && holdsTests((rootPath_ / folder / name).text())) {
        continue;
      }
      if (isJson(name)) {
        addFile(kind, folder / name);
      } else {
        ignore(folder / name, concat("only .json files directly in ", kind.name, "/ are read"));
      }
    }
    return std::nullopt;
  }

  /// Set-ups may have any name. What is named as a script is content there too.
  void scanTeams(const Path& name) {
    const Result<std::vector<Path>> names = listFolder(rootPath_ / name);
    if (!names) {
      ignore(name, "it cannot be listed as a folder");
      return;
    }
    for (const Path& each : *names) {
      const Path path = rootPath_ / name / each;
      if (linkStatusOf(path).isFolder()) {
        scanTeams(name / each);
      } else if (languageOfFile(each.text()) != nullptr || statusOf(path).isFolder()) {
        ignore(name / each, "links to folders are not searched");
      }
    }
  }

  void addFile(const ContentFile& known, const Path& name) {
    const FileStatus status = statusOf(rootPath_ / name);
    const auto isSameTable = [&](const ContentFile& other) {
      return other.holds == Holds::Table && other.index == known.index;
    };
    const auto first = known.holds == Holds::Table ? std::ranges::find_if(root_.files, isSameTable)
                                                   : root_.files.end();
    // A broken link is kept, so that reading it gives the error.
    if (status.exists() && !status.isRegular()) {
      ignore(name, "it is not a regular file");
    } else if (first != root_.files.end()) {
      ignore(name, concat(quote(first->name), " holds the same table"));
    } else {
      root_.files.push_back({known.holds, known.index, rootPath_ / name, name});
    }
  }

  void ignore(const Path& name, std::string help) {
    root_.strays.push_back({rootPath_ / name, name, std::move(help)});
  }

  Path rootPath_;
  std::vector<ContentFile> knownFolders_;
  std::vector<ContentFile> knownFiles_;
  Root root_;
};

}  // namespace

Result<std::vector<Path>> listFolder(const Path& folder) {
  std::vector<std::string> names = UnsavedFiles::namesIn(folder);
  if (const std::error_code code = readFolder(folder, names); code && names.empty()) {
    return cannotRead(folder, code);
  }
  std::erase_if(names, isPassedOver);
  // By their bytes in UTF-8, which is the same order on every system.
  std::ranges::sort(names);
  names.erase(std::unique(names.begin(), names.end()), names.end());
  return std::vector<Path>(names.begin(), names.end());
}

bool isPassedOver(std::string_view name) {
  static constexpr auto kEndings = std::to_array<std::string_view>(
      {"~", ".bak", ".orig", ".rej", ".swp", ".swo", ".tmp", ".fxdb", "thumbs.db", "desktop.ini"});
  const std::string lower = toLower(name);
  return name.starts_with('.') || name.starts_with("~$") || name == "__MACOSX" ||
         lower == kProjectFileName || (name.starts_with('#') && name.ends_with('#')) ||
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

std::optional<ContentFile> roleInRoot(const Api& api, const Path& root, const Path& path) {
  return RootScanner(api, root).roleOf(path);
}

Result<Root> scanRoot(const Api& api, const std::string& path) {
  return RootScanner(api, withStoredName(path)).scan();
}

}  // namespace fxdb::pipeline
