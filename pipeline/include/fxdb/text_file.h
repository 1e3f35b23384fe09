#pragma once

#include <string>

namespace fxdb {

/// A file that is held in memory.
struct TextFile {
  /// Relative to some folder, with `/` between its parts.
  std::string name;
  std::string text;
};

}  // namespace fxdb
