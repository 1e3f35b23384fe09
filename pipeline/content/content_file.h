#pragma once

#include <cstdint>
#include <string>

namespace fxdb::pipeline {

/// A file under a root, and what its place there says that it holds.
struct ContentFile {
  enum class Holds : std::uint8_t { Entries, Table, Aliases, OtherLanguage };

  Holds holds = Holds::Entries;
  /// Its kind or table.
  std::uint32_t index = 0;
  /// As shown to the user, and relative to the root.
  std::string path = {};
  std::string name = {};
  /// For a file that comes out of a pack, and is not on disk.
  const std::string* text = nullptr;
};

}  // namespace fxdb::pipeline
