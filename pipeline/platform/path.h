#pragma once

#include <string>
#include <string_view>

#include "runtime/platform/system.h"

namespace fxdb::pipeline {

#ifdef FXDB_SYSTEM_WINDOWS
inline constexpr bool kIsWindows = true;
#else
inline constexpr bool kIsWindows = false;
#endif

/// A path in UTF-8 with `/` between its parts, so that it prints, sorts and is stored in a pack
/// alike on every system. On Windows it takes `\` too. std::filesystem::path is UTF-16 there, and
/// may take a std::string to be in the code page of the process.
///
/// Nothing here asks the system, and each function means what its namesake there does.
class Path {
 public:
  Path() = default;
  Path(std::string text);
  Path(std::string_view text) : Path(std::string(text)) {}
  Path(const char* text) : Path(std::string(text)) {}

  const std::string& text() const { return text_; }
  operator const std::string&() const { return text_; }
  bool empty() const { return text_.empty(); }

  /// `/`, or on Windows also `C:`, `C:/` or `//server/share/`. Empty for a relative path.
  std::string root() const { return text_.substr(0, rootLength()); }
  Path parent() const;
  /// The last part, which is empty after a final `/`.
  std::string name() const { return text_.substr(nameStart()); }
  std::string stem() const;
  /// With its dot.
  std::string extension() const { return text_.substr(extensionStart()); }
  /// Without `.`, doubled slashes, and each `..` that follows a name.
  Path normal() const;

  friend Path operator/(const Path& folder, const Path& inner) { return folder.join(inner); }
  friend bool operator==(const Path& left, const Path& right) = default;

 private:
  std::size_t rootLength() const;
  std::size_t nameStart() const;
  std::size_t extensionStart() const;
  Path join(const Path& inner) const;

  std::string text_;
};

/// Whether the system would take this relative path for a file of just that name. Windows reserves
/// some punctuation, and the names of devices such as `aux`.
bool canNameAFile(std::string_view relative);

}  // namespace fxdb::pipeline
