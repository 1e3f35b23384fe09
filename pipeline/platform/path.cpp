#include "pipeline/platform/path.h"

#include <algorithm>
#include <array>
#include <utility>
#include <vector>

#include "runtime/format/names.h"

namespace fxdb::pipeline {
namespace {

/// Leaves out empty ones.
std::vector<std::string_view> partsOf(std::string_view path) {
  std::vector<std::string_view> parts;
  while (!path.empty()) {
    const std::string_view part = path.substr(0, path.find('/'));
    if (!part.empty()) {
      parts.push_back(part);
    }
    path.remove_prefix(std::min(part.size() + 1, path.size()));
  }
  return parts;
}

bool isReservedByWindows(std::string_view name) {
  static constexpr auto kDevices =
      std::to_array<std::string_view>({"con", "prn", "aux", "nul", "conin$", "conout$"});
  std::string stem = detail::toLower(name.substr(0, name.find('.')));
  stem.erase(stem.find_last_not_of(' ') + 1);
  const bool isPort = stem.size() == 4 && (stem.starts_with("com") || stem.starts_with("lpt")) &&
                      stem.back() >= '1' && stem.back() <= '9';
  return isPort || std::ranges::count(kDevices, stem) > 0 || name.ends_with('.') ||
         name.ends_with(' ') || name.find_first_of(R"(<>:"|?*\)") != std::string_view::npos;
}

}  // namespace

Path::Path(std::string text) : text_(std::move(text)) {
  if (kIsWindows) {
    std::ranges::replace(text_, '\\', '/');
  }
}

std::size_t Path::rootLength() const {
  if (kIsWindows && text_.starts_with("//")) {
    const std::size_t serverEnd = std::min(text_.find('/', 2), text_.size());
    return std::min(text_.find('/', serverEnd + 1), text_.size() - 1) + 1;
  }
  const std::size_t drive = kIsWindows && text_.size() >= 2 && text_[1] == ':' ? 2 : 0;
  return drive + (text_[drive] == '/' ? 1 : 0);
}

std::size_t Path::nameStart() const {
  const std::size_t slash = text_.rfind('/');
  return std::max(slash == std::string::npos ? 0 : slash + 1, rootLength());
}

std::size_t Path::extensionStart() const {
  const std::size_t start = nameStart();
  const std::size_t dot = text_.rfind('.');
  const bool hasOne =
      dot != std::string::npos && dot > start && std::string_view(text_).substr(start) != "..";
  return hasOne ? dot : text_.size();
}

std::string Path::stem() const { return text_.substr(nameStart(), extensionStart() - nameStart()); }

Path Path::parent() const {
  std::size_t end = nameStart();
  while (end > rootLength() && text_[end - 1] == '/') {
    --end;
  }
  return text_.substr(0, end);
}

Path Path::normal() const {
  std::string result = root();
  std::vector<std::string_view> kept;
  for (const std::string_view part : partsOf(std::string_view(text_).substr(result.size()))) {
    if (part == ".." && !kept.empty() && kept.back() != "..") {
      kept.pop_back();
    } else if (part != "." && !(part == ".." && result.ends_with('/'))) {
      kept.push_back(part);
    }
  }
  for (const std::string_view part : kept) {
    result.append(part).push_back('/');
  }
  // A path that ends in a slash or in dots keeps a slash after its last name.
  if (!kept.empty() && (kept.back() == name() || kept.back() == "..")) {
    result.pop_back();
  }
  return result.empty() && !empty() ? "." : result;
}

Path Path::join(const Path& inner) const {
  if (empty() || inner.rootLength() > 0) {
    return inner;
  }
  const bool isDriveAlone = text_.size() == 2 && rootLength() == 2;
  return detail::concat(text_, text_.ends_with('/') || isDriveAlone ? "" : "/", inner.text_);
}

bool canNameAFile(std::string_view relative) {
  return relative.find('\0') == std::string_view::npos &&
         !(kIsWindows && std::ranges::any_of(partsOf(relative), isReservedByWindows));
}

}  // namespace fxdb::pipeline
