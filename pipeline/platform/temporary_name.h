#pragma once

#include <chrono>
#include <cstdint>
#include <string>

namespace fxdb::pipeline {

inline constexpr int kMaxTemporaryNames = 100;

/// Two containers can share a folder and a process id, so the name may be taken all the same. It is
/// hidden, so that a build passes over it.
inline std::string temporaryName(std::int64_t process, int attempt) {
  const auto now = std::chrono::system_clock::now().time_since_epoch().count();
  return ".fxdb-" + std::to_string(process) + "-" + std::to_string(now + attempt) + ".tmp";
}

}  // namespace fxdb::pipeline
