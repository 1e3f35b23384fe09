#include "tools/lsp/documents.h"

#include <algorithm>
#include <utility>
#include <vector>

#include "pipeline/base/uri.h"
#include "tools/lsp/uris.h"

namespace fxdb::lsp {
namespace {

struct TextChange {
  /// Nothing for the whole text.
  std::optional<Range> range;
  std::string text;
};

std::optional<std::int64_t> versionIn(const Input& params) {
  const Input version = params["textDocument"]["version"];
  return version ? version.json()->integer() : std::nullopt;
}

void applyChange(const TextChange& change, std::string& text) {
  if (!change.range) {
    text = change.text;
    return;
  }
  const PositionMap positions(text);
  const std::uint32_t start = positions.offsetOf(change.range->start);
  const std::uint32_t end = positions.offsetOf(change.range->end);
  text.replace(std::min(start, end), std::max(start, end) - std::min(start, end), change.text);
}

}  // namespace

std::string documentPath(const Input& params) {
  return pathOfUri(params.require("textDocument").require("uri").text());
}

std::string Documents::open(const Input& params) {
  std::string path = documentPath(params);
  if (!path.empty()) {
    std::string text = longText(params["textDocument"].require("text"));
    documents_[path] = {params["textDocument"]["uri"].text(), versionIn(params)};
    buffers_[path] = std::move(text);
  }
  return path;
}

std::string Documents::change(const Input& params) {
  std::string path = documentPath(params);
  if (find(path) == nullptr) {
    return "";
  }
  // All are read first, so that a bad one leaves the text as it was.
  std::vector<TextChange> changes;
  for (const Input& each : params.require("contentChanges").items()) {
    const Input range = each["range"];
    changes.push_back(
        {range ? std::optional(readRange(range)) : std::nullopt, longText(each.require("text"))});
  }
  for (const TextChange& each : changes) {
    applyChange(each, buffers_[path]);
  }
  documents_[path].version = versionIn(params);
  return path;
}

std::string Documents::close(const Input& params) {
  const std::string path = documentPath(params);
  buffers_.erase(path);
  return documents_.erase(path) > 0 ? path : "";
}

void Documents::addFolder(const std::string& uri) {
  if (const std::string path = pathOfUri(uri); !path.empty()) {
    folders_[path] = uri.ends_with('/') ? uri : uri + "/";
  }
}

void Documents::removeFolder(const std::string& uri) { folders_.erase(pathOfUri(uri)); }

const Document* Documents::find(const std::string& path) const {
  const auto found = documents_.find(path);
  return found == documents_.end() ? nullptr : &found->second;
}

std::string Documents::folderOf(const std::string& path) const {
  std::string innermost;
  for (const auto& [folder, uri] : folders_) {
    if (isWithin(path, folder)) {
      innermost = folder;
    }
  }
  return innermost;
}

std::string Documents::uriOf(const std::string& path) const {
  if (const Document* document = find(path)) {
    return document->uri;
  }
  const std::string folder = folderOf(path);
  if (folder.empty() || folder == path) {
    return uriOfPath(path);
  }
  const std::size_t below = folder.size() + (folder.ends_with('/') ? 0 : 1);
  return folders_.at(folder) + pipeline::encodeUriPath(path.substr(below));
}

}  // namespace fxdb::lsp
