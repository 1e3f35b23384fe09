#include "tools/cli/depfile.h"

#include <algorithm>
#include <set>

#include "pipeline/platform/file_system.h"
#include "tools/cli/output.h"

namespace fxdb::cli {
namespace {

using pipeline::kIsWindows;
using pipeline::Path;

/// Make has no spelling for these that the other readers of depfiles share.
constexpr std::string_view kUnwritable = "\n\r\t\\;|=";

Error unwritable(std::string_view path) {
  return {"a depfile cannot name " + pipeline::quote(path) +
          ", because it has a line break, a tab or one of \\ ; | =; rename it"};
}

/// The colon of a drive, as in `C:/`, needs no escape.
std::size_t driveLength(const Path& path) { return path.root().ends_with(":/") ? 2 : 0; }

std::string escapePath(const Path& path) {
  std::string escaped = path.text().substr(0, driveLength(path));
  for (const char c : path.text().substr(escaped.size())) {
    if (c == ' ' || c == '#' || c == ':' || c == '$') {
      escaped += c == '$' ? '$' : '\\';
    }
    escaped += c;
  }
  return escaped;
}

/// Ninja 1.11 ends a name at most punctuation, and Make sees patterns and archives in the rest.
bool isReadRightly(const Path& whole, bool byCMake) {
  const std::string path = whole.text().substr(driveLength(whole));
  // Windows has no links to spare, and has these in the names of its own folders.
  const std::string punctuation =
      concat("/._-+,@ ", byCMake ? "" : "#$:", kIsWindows ? "()~!" : "");
  const auto isSafe = [&](char c) {
    return detail::isIdCharacter(detail::lowerAscii(c)) || static_cast<unsigned char>(c) >= 0x80 ||
           punctuation.find(c) != std::string::npos;
  };
  return std::ranges::all_of(path, isSafe) && !path.starts_with('~') && !path.ends_with(' ') &&
         !path.ends_with(':') && !path.ends_with(')');
}

/// A missing input would never let the build rest. Its folder changes when it appears.
Path nearestExisting(Path path) {
  while (path.parent() != path && !pipeline::statusOf(path).exists()) {
    path = path.parent();
  }
  return path.empty() ? "." : path;
}

/// Links with plain names. A build tool sees the time of a link's target, or that it is gone.
/// Where links cannot be made they stay missing, and so the rule is always out of date.
class StandIns {
 public:
  explicit StandIns(const Path& depfile)
      : folder_(pipeline::isStream(depfile)
                    ? Path(".fxdb.links")
                    : depfile.parent() / concat(".", depfile.name(), ".links")) {}

  Result<std::string> linkTo(const std::string& input) {
    if (folder_.text().find_first_of(kUnwritable) != std::string::npos) {
      return unwritable(folder_.text());
    }
    const std::string target = pipeline::absolutePath(input);
    const Path link = folder_ / std::to_string(detail::hash128(target.data(), target.size()).low);
    if (kIsWindows) {
      return link.text();
    }
    // Not the folders above it, which the depfile needs too.
    std::error_code code = pipeline::statusOf(folder_.parent() / ".").error;
    if (!code && used_.empty()) {
      code = pipeline::createFolders(folder_);
    }
    if (!code) {
      code = pipeline::createLink(target, link);
    }
    if (code && code != std::errc::file_exists) {
      return Error{concat(folder_.text(), ": cannot link to ", input, ": ", code.message())};
    }
    used_.insert(link);
    return link.text();
  }

  void removeUnused() const {
    std::vector<std::string> names;
    pipeline::readFolder(folder_, names);
    for (const std::string& name : names) {
      if (!used_.contains(folder_ / name) && pipeline::linkStatusOf(folder_ / name).isLink()) {
        pipeline::removeFile(folder_ / name);
      }
    }
  }

 private:
  Path folder_;
  std::set<std::string> used_;
};

}  // namespace

std::optional<Error> writeDepfile(const Depfile& depfile, const std::string& pack,
                                  std::span<const std::string> inputs) {
  const std::string target = Path(depfile.isForCMake ? depfile.path : pack);
  std::vector<std::string> names;
  for (const std::string& input : inputs) {
    names.push_back(nearestExisting(input));
  }
  for (const std::string& byproduct : depfile.byproducts) {
    names.push_back(Path(byproduct));
  }
  if (target.find_first_of(kUnwritable) != std::string::npos) {
    return unwritable(target);
  }

  StandIns standIns(depfile.path);
  std::string rule = escapePath(target) + ":";
  // Without a rule of its own, an input that has been deleted would stop Make.
  std::string emptyRules;
  for (const std::string& name : names) {
    const Result<std::string> listed =
        isReadRightly(name, depfile.isForCMake) ? Result<std::string>(name) : standIns.linkTo(name);
    if (!listed) {
      return Error{listed.error()};
    }
    rule += " \\\n  " + escapePath(*listed);
    emptyRules += escapePath(*listed) + ":\n";
  }
  std::optional<Error> error = writeOutput(depfile.path, rule + "\n" + emptyRules);
  if (!error && !pipeline::isStream(depfile.path)) {
    standIns.removeUnused();
  }
  return error;
}

}  // namespace fxdb::cli
