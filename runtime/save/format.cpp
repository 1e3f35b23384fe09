#include "runtime/save/format.h"

#include <algorithm>

namespace fxdb::detail {

std::string quoteName(std::string_view name) {
  constexpr std::size_t kLongest = 80;
  std::size_t size = std::min(name.size(), kLongest);
  // Never cut inside a UTF-8 sequence.
  while (size > 0 && size < name.size() &&
         (static_cast<unsigned char>(name[size]) & 0xC0U) == 0x80U) {
    --size;
  }
  std::string quoted = "'";
  for (const char each : name.substr(0, size)) {
    const bool isControl = static_cast<unsigned char>(each) < ' ' || each == '\x7F';
    quoted += isControl ? '?' : each;
  }
  return quoted + (size < name.size() ? "...'" : "'");
}

}  // namespace fxdb::detail
