#include "tools/cli/depfile.h"

#include <algorithm>
#include <filesystem>
#include <set>

#include "tools/cli/output.h"

namespace fxdb::cli {
namespace {

namespace fs = std::filesystem;

/// Make has no spelling for these that the other readers of depfiles share.
constexpr std::string_view kUnwritable = "\n\r\t\\;|=";

Error unwritable(std::string_view path) {
  return {"a depfile cannot name " + pipeline::quote(path) +
          ", because it has a line break, a tab or one of \\ ; | =; rename it"};
}

std::string escapePath(std::string_view path) {
  std::string escaped;
  for (const char c : path) {
    if (c == ' ' || c == '#' || c == ':' || c == '$') {
      escaped += c == '$' ? '$' : '\\';
    }
    escaped += c;
  }
  return escaped;
}

/// Ninja 1.11 ends a name at most punctuation, and Make sees patterns and archives in the rest.
bool isReadRightly(std::string_view path, bool byCMake) {
  const std::string_view punctuation = byCMake ? "/._-+,@ " : "/._-+,@ #$:";
  const auto isSafe = [&](char c) {
    return detail::isIdCharacter(detail::lowerAscii(c)) || static_cast<unsigned char>(c) >= 0x80 ||
           punctuation.find(c) != std::string_view::npos;
  };
  return std::ranges::all_of(path, isSafe) && !path.ends_with(' ') && !path.ends_with(':');
}

/// A missing input would never let the build rest. Its folder changes when it appears.
fs::path nearestExisting(fs::path path) {
  std::error_code ignored;
  while (path.has_relative_path() && !fs::exists(path, ignored)) {
    path = path.parent_path();
  }
  return path.empty() ? "." : path;
}

/// Links with plain names. A build tool sees the time of a link's target, or that it is gone.
class StandIns {
 public:
  explicit StandIns(const fs::path& depfile)
      : folder_(pipeline::isStream(depfile)
                    ? fs::path(".fxdb.links")
                    : depfile.parent_path() / concat(".", depfile.filename().native(), ".links")) {}

  Result<std::string> linkTo(const std::string& input) {
    if (folder_.native().find_first_of(kUnwritable) != std::string::npos) {
      return unwritable(folder_.native());
    }
    std::error_code code;
    const std::string target = fs::absolute(input, code);
    const fs::path link =
        folder_ / std::to_string(detail::hash128(target.data(), target.size()).low);
    if (used_.empty()) {
      fs::create_directory(folder_, code);
    }
    if (!code) {
      fs::create_symlink(target, link, code);
    }
    if (code && code != std::errc::file_exists) {
      return Error{concat(folder_.native(), ": cannot link to ", input, ": ", code.message())};
    }
    used_.insert(link);
    return link.native();
  }

  void removeUnused() const {
    std::error_code code;
    std::error_code ignored;
    for (fs::directory_iterator entry(folder_, code), end; !code && entry != end;
         entry.increment(code)) {
      if (!used_.contains(entry->path()) && entry->is_symlink(ignored)) {
        fs::remove(entry->path(), ignored);
      }
    }
  }

 private:
  fs::path folder_;
  std::set<std::string> used_;
};

}  // namespace

std::optional<Error> writeDepfile(const Depfile& depfile, const std::string& pack,
                                  std::span<const std::string> inputs) {
  const std::string& target = depfile.isForCMake ? depfile.path : pack;
  std::vector<std::string> names;
  for (const std::string& input : inputs) {
    names.push_back(nearestExisting(input));
  }
  names.insert(names.end(), depfile.byproducts.begin(), depfile.byproducts.end());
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
