#include "pipeline/driver/strays.h"

#include <algorithm>
#include <array>
#include <set>

#include "pipeline/driver/conf_files.h"
#include "pipeline/driver/test_files.h"
#include "pipeline/languages/language.h"
#include "pipeline/platform/file_system.h"

namespace fxdb::pipeline {
namespace {

/// Such as `README`, `LICENSE-MIT` and `Changelog.txt`, but not `readme.json`.
bool hasDocumentName(const Path& name) {
  static constexpr auto kNames = std::to_array<std::string_view>(
      {"readme", "license", "licence", "licenses", "licences", "unlicense", "copying", "copyright",
       "notice", "authors", "contributors", "contributing", "credits", "changelog", "changes"});
  const std::string lower = toLower(name.text());
  return std::ranges::count(kNames, lower.substr(0, lower.find_first_of(".-_ "))) > 0 &&
         lower.find(".json") == std::string::npos && languageOfFile(lower) == nullptr;
}

bool isDocumentOrPicture(const Path& name) {
  static constexpr auto kExtensions =
      std::to_array<std::string_view>({".md", ".markdown", ".rst", ".adoc", ".pdf", ".png", ".jpg",
                                       ".jpeg", ".gif", ".svg", ".webp"});
  const std::string extension = toLower(name.extension());
  return std::ranges::count(kExtensions, extension) > 0 || hasDocumentName(name.name()) ||
         (extension == ".txt" && hasDocumentName(name.parent().name()));
}

class StrayReporter {
 public:
  StrayReporter(SourceFiles& files, Report& report) : files_(files), report_(report) {
    for (const SourceFile& file : files) {
      read_.insert(normal(file.path()));
    }
  }

  /// A folder of which nothing was read gets one warning for all that it holds.
  void report(const Path& path, const Path& name, const std::string& help) {
    if (read_.contains(normal(path))) {
      return;
    }
    if (!isPartlyRead(path)) {
      if (!isOtherThanContent(path, name)) {
        const SourceFile& file = files_.emplace_back(path.text(), name.text(), "");
        report_.add(Code::IgnoredFile, file.whole(), "this is not read").help(explain(path, help));
      }
      return;
    }
    // A script can include through a link only what is in the root, and is reported where it lies.
    for (const Path& each : namesIn(path)) {
      report(path / each, name / each, help);
    }
  }

 private:
  std::string normal(const Path& path) const { return (here_ / path).normal(); }

  bool isPartlyRead(const Path& path) const {
    const std::string prefix = normal(path) + "/";
    const auto next = read_.lower_bound(prefix);
    return next != read_.end() && next->starts_with(prefix);
  }

  /// None unless it is a folder, and not a link to one.
  static std::vector<Path> namesIn(const Path& path) {
    Result<std::vector<Path>> names = linkStatusOf(path).isFolder() ? listFolder(path) : Error{};
    return names ? std::move(*names) : std::vector<Path>();
  }

  static bool isOtherThanContent(const Path& path, const Path& name) {
    if (statusOf(path).isFolder()) {
      const std::vector<Path> names = namesIn(path);
      return !names.empty() && std::ranges::all_of(names, [&](const Path& each) {
        return isOtherThanContent(path / each, name / each);
      });
    }
    return isDocumentOrPicture(name) || isTestFile(name.text()) ||
           (isConf(name) && statusOf(path).isRegular() &&
            examineConf(path) == ConfHolds::NoContent);
  }

  static std::string explain(const Path& path, const std::string& help) {
    const FileStatus status = statusOf(path);
    if (!status.exists() && linkStatusOf(path).exists()) {
      return "it leads nowhere: " + status.error.message();
    }
    if (status.isSpecial()) {
      return "it is not a regular file";
    }
    if (status.isFolder() && linkStatusOf(path).isLink()) {
      return "links to folders are not searched";
    }
    return isConf(path) && status.isRegular() && examineConf(path) != ConfHolds::Spells
               ? "it holds nothing in the spell language"
               : help;
  }

  SourceFiles& files_;
  Report& report_;
  Path here_ = absolutePath(".");
  std::set<std::string> read_;
};

}  // namespace

void reportStrays(std::span<const Stray> strays, SourceFiles& files, Report& report) {
  if (strays.empty()) {
    return;
  }
  StrayReporter reporter(files, report);
  for (const Stray& stray : strays) {
    reporter.report(stray.path, stray.name, stray.help);
  }
}

}  // namespace fxdb::pipeline
