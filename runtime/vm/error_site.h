#pragma once

#include <string>
#include <string_view>
#include <tuple>

#include "fxdb/machine.h"

namespace fxdb::detail {

/// The file, after its root if that has a name. A root that is the file itself goes in brackets.
inline std::string pathOf(const ScriptError& error) {
  if (error.root.empty()) {
    return error.file;
  }
  const bool isTheFile = ("/" + error.file).ends_with("/" + error.root);
  return (isTheFile ? "[" + error.root + "] " : error.root + "/") + error.file;
}

/// Equal for two errors that one mistake causes. It refers to the error's strings.
inline auto siteOf(const ScriptError& error) {
  const auto unlessPlaced = [&](std::string_view text) { return error.file.empty() ? text : ""; };
  return std::tuple(std::string_view(error.root), std::string_view(error.file), error.line,
                    error.column, unlessPlaced(error.effect), unlessPlaced(error.event),
                    unlessPlaced(error.effect.empty() ? std::string_view(error.message) : ""));
}

}  // namespace fxdb::detail
