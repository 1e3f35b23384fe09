#include "tools/lsp/uris.h"

#include <algorithm>
#include <charconv>

#include "pipeline/base/common.h"
#include "pipeline/base/uri.h"
#include "pipeline/platform/path.h"

namespace fxdb::lsp {
namespace {

std::string decodePercents(std::string_view text) {
  std::string decoded;
  while (!text.empty()) {
    unsigned byte = 0;
    const bool isEscape =
        text.size() >= 3 && text[0] == '%' &&
        std::from_chars(text.data() + 1, text.data() + 3, byte, 16).ptr == text.data() + 3;
    decoded += isEscape ? static_cast<char>(byte) : text[0];
    text.remove_prefix(isEscape ? 3 : 1);
  }
  return decoded;
}

/// Clients write a drive's letter in either case, and some put it where the host belongs.
std::string toWindowsPath(const std::string& host, const std::string& path) {
  std::string whole = host.empty() ? path.substr(1) : host + path;
  if (whole.size() < 2 || whole[1] != ':') {
    return host.empty() ? path : "//" + whole;
  }
  if (whole[0] >= 'a' && whole[0] <= 'z') {
    whole[0] = static_cast<char>(whole[0] - 'a' + 'A');
  }
  return whole;
}

}  // namespace

std::string pathOfUri(std::string_view uri) {
  constexpr std::string_view kScheme = "file:";
  if (!pipeline::equalsIgnoringCase(uri.substr(0, kScheme.size()), kScheme)) {
    return "";
  }
  std::string path = decodePercents(uri.substr(kScheme.size()));
  std::string host;
  if (path.starts_with("//")) {
    const std::size_t end = std::min(path.find('/', 2), path.size());
    host = path.substr(2, end - 2);
    path.erase(0, end);
  }
  if (pipeline::equalsIgnoringCase(host, "localhost")) {
    host.clear();
  }
  if (!path.starts_with('/') || path.find('\0') != std::string::npos) {
    return "";
  }
  if (pipeline::kIsWindows) {
    return normalPath(toWindowsPath(host, path));
  }
  return host.empty() ? normalPath(path) : "";
}

std::string uriOfPath(const std::string& path) {
  if (pipeline::kIsWindows && path.size() >= 2 && path[1] == ':') {
    return pipeline::concat("file:///", path.substr(0, 2), pipeline::encodeUriPath(path.substr(2)));
  }
  return pipeline::concat(path.starts_with("//") ? "file:" : "file://",
                          pipeline::encodeUriPath(path));
}

std::string normalPath(const std::string& path) {
  return (pipeline::Path(path) / "").normal().parent().text();
}

bool isWithin(const std::string& path, const std::string& folder) {
  return path == folder || path.starts_with((pipeline::Path(folder) / "").text());
}

}  // namespace fxdb::lsp
