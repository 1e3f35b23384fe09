#pragma once

#include <fcntl.h>
#include <unistd.h>

#include <cerrno>
#include <string>
#include <system_error>

#include "fxdb/result.h"
#include "pipeline/base/common.h"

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

/// Names the file and the cause that errno holds.
inline Error systemError(std::string_view action, const std::string& path) {
  return {concat(path, ": cannot ", action, ": ", std::generic_category().message(errno))};
}

}  // namespace fxdb::pipeline
