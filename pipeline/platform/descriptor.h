#pragma once

#include "runtime/platform/system.h"

#ifdef FXDB_SYSTEM_POSIX

#include <fcntl.h>
#include <unistd.h>

#include <cerrno>
#include <string>
#include <system_error>

namespace fxdb::pipeline {

/// An open file. Closing it leaves errno alone.
class Descriptor {
 public:
  Descriptor(const std::string& path, int flags, mode_t mode = 0)
      : number_(::open(path.c_str(), flags | O_CLOEXEC, mode)) {}
  Descriptor(const Descriptor&) = delete;
  Descriptor& operator=(const Descriptor&) = delete;
  ~Descriptor() {
    if (isOpen()) {
      const int cause = errno;
      ::close(number_);
      errno = cause;
    }
  }

  bool isOpen() const { return number_ >= 0; }
  int number() const { return number_; }

 private:
  int number_;
};

inline std::error_code lastError() { return {errno, std::generic_category()}; }

}  // namespace fxdb::pipeline

#endif
