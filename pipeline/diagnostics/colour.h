#pragma once

#include <string>
#include <string_view>

#include "pipeline/base/common.h"

namespace fxdb::pipeline {

/// Terminal colours, or plain text when they are off.
struct Palette {
  bool enabled = false;

  std::string bold(std::string_view text) const { return paint("1", text); }
  std::string dim(std::string_view text) const { return paint("2", text); }
  std::string red(std::string_view text) const { return paint("1;31", text); }
  std::string green(std::string_view text) const { return paint("1;32", text); }
  std::string yellow(std::string_view text) const { return paint("1;33", text); }
  std::string cyan(std::string_view text) const { return paint("1;36", text); }

  std::string paint(std::string_view style, std::string_view text) const {
    return enabled ? concat("\x1b[", style, "m", text, "\x1b[0m") : std::string(text);
  }
};

}  // namespace fxdb::pipeline
