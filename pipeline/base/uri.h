#pragma once

#include <string>
#include <string_view>

#include "pipeline/base/common.h"

namespace fxdb::pipeline {

/// Percent-encodes all but letters, digits and `/-._~$`.
inline std::string encodeUriPath(std::string_view path) {
  constexpr std::string_view kDigits = "0123456789ABCDEF";
  std::string uri;
  for (const char c : path) {
    const auto byte = static_cast<unsigned char>(c);
    if (detail::isIdCharacter(detail::lowerAscii(c)) ||
        std::string_view("/-._~$").find(c) != std::string_view::npos) {
      uri += c;
    } else {
      uri += {'%', kDigits[byte >> 4U], kDigits[byte & 0xFU]};
    }
  }
  return uri;
}

}  // namespace fxdb::pipeline
