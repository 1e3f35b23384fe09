#include "pipeline/driver/strays.h"

#include <algorithm>
#include <array>
#include <set>

#include "pipeline/driver/conf_files.h"
#include "pipeline/languages/language.h"

namespace fxdb::pipeline {
namespace {

namespace fs = std::filesystem;

/// Such as `README`, `LICENSE-MIT` and `Changelog.txt`, but not `readme.json`.
bool hasDocumentName(const fs::path& name) {
  static constexpr auto kNames = std::to_array<std::string_view>(
      {"readme", "license", "licence", "licenses", "licences", "unlicense", "copying", "copyright",
       "notice", "authors", "contributors", "contributing", "credits", "changelog", "changes"});
  const std::string lower = toLower(name.native());
  return std::ranges::count(kNames, lower.substr(0, lower.find_first_of(".-_ "))) > 0 &&
         lower.find(".json") == std::string::npos && languageOfFile(lower) == nullptr;
}

bool isDocumentOrPicture(const fs::path& name) {
  static constexpr auto kExtensions =
      std::to_array<std::string_view>({".md", ".markdown", ".rst", ".adoc", ".pdf", ".png", ".jpg",
                                       ".jpeg", ".gif", ".svg", ".webp"});
  const std::string extension = toLower(name.extension().native());
  return std::ranges::count(kExtensions, extension) > 0 || hasDocumentName(name.filename()) ||
         (extension == ".txt" && hasDocumentName(name.parent_path().filename()));
}

class StrayReporter {
 public:
  StrayReporter(SourceFiles& files, Report& report) : files_(files), report_(report) {
    std::error_code ignored;
    here_ = fs::current_path(ignored);
    for (const SourceFile& file : files) {
      read_.insert(normal(file.path()));
    }
  }

  /// A folder of which nothing was read gets one warning for all that it holds.
  void report(const fs::path& path, const fs::path& name, const std::string& help) {
    if (read_.contains(normal(path))) {
      return;
    }
    if (!isPartlyRead(path)) {
      if (!isOtherThanContent(path, name)) {
        const SourceFile& file = files_.emplace_back(path, name, "");
        report_.add(Code::IgnoredFile, file.whole(), "this is not read").help(explain(path, help));
      }
      return;
    }
    // A script can include through a link only what is in the root, and is reported where it lies.
    for (const fs::path& each : namesIn(path)) {
      report(path / each, name / each, help);
    }
  }

 private:
  std::string normal(const fs::path& path) const { return (here_ / path).lexically_normal(); }

  bool isPartlyRead(const fs::path& path) const {
    const std::string prefix = normal(path) + "/";
    const auto next = read_.lower_bound(prefix);
    return next != read_.end() && next->starts_with(prefix);
  }

  /// None unless it is a folder, and not a link to one.
  static std::vector<fs::path> namesIn(const fs::path& path) {
    std::error_code ignored;
    Result<std::vector<fs::path>> names =
        fs::is_directory(fs::symlink_status(path, ignored)) ? listFolder(path) : Error{};
    return names ? std::move(*names) : std::vector<fs::path>();
  }

  static bool isOtherThanContent(const fs::path& path, const fs::path& name) {
    std::error_code ignored;
    if (fs::is_directory(path, ignored)) {
      const std::vector<fs::path> names = namesIn(path);
      return !names.empty() && std::ranges::all_of(names, [&](const fs::path& each) {
        return isOtherThanContent(path / each, name / each);
      });
    }
    return isDocumentOrPicture(name) || (isConf(name) && fs::is_regular_file(path, ignored) &&
                                         examineConf(path) == ConfHolds::NoContent);
  }

  static std::string explain(const fs::path& path, const std::string& help) {
    std::error_code code;
    const fs::file_status status = fs::status(path, code);
    if (code) {
      return "it leads nowhere: " + code.message();
    }
    if (fs::is_other(status)) {
      return "it is not a regular file";
    }
    if (fs::is_directory(status) && fs::is_symlink(path, code)) {
      return "links to folders are not searched";
    }
    return isConf(path) && fs::is_regular_file(status) && examineConf(path) != ConfHolds::Spells
               ? "it holds nothing in the spell language"
               : help;
  }

  SourceFiles& files_;
  Report& report_;
  fs::path here_;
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
