#pragma once

#include <cstdint>
#include <map>
#include <optional>
#include <string>

#include "pipeline/base/unsaved_files.h"
#include "tools/lsp/positions.h"

namespace fxdb::lsp {

struct Document {
  std::string uri;
  std::optional<std::int64_t> version;
};

/// The files and folders that the client has open, by path.
class Documents {
 public:
  // Each takes the parameters of its notification, and gives the path: empty if nothing changed.
  std::string open(const Input& params);
  std::string change(const Input& params);
  std::string close(const Input& params);

  void addFolder(const std::string& uri);
  void removeFolder(const std::string& uri);

  /// Null unless it is open.
  const Document* find(const std::string& path) const;
  /// The texts are as the client has them, with their own line ends and any byte-order mark.
  const pipeline::Buffers& buffers() const { return buffers_; }
  /// Each with its URI.
  const std::map<std::string, std::string>& folders() const { return folders_; }
  /// The innermost one that holds the path. Empty if none does.
  std::string folderOf(const std::string& path) const;
  /// Spelt as the client spells it, as far as that is known.
  std::string uriOf(const std::string& path) const;

 private:
  std::map<std::string, Document> documents_;
  pipeline::Buffers buffers_;
  std::map<std::string, std::string> folders_;
};

/// The path of `textDocument`. Empty if it is not a file.
std::string documentPath(const Input& params);

}  // namespace fxdb::lsp
