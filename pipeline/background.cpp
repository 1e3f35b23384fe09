#include "pipeline/background.h"

#include <pthread.h>
#include <sched.h>

#include <system_error>

namespace fxdb::pipeline {

std::jthread startBeside(std::function<void()> work) try {
#ifdef __linux__
  // A scheduler may leave a new thread on its parent's processor for longer than a build takes.
  cpu_set_t others;
  const int current = ::sched_getcpu();
  if (current >= 0 && ::sched_getaffinity(0, sizeof others, &others) == 0) {
    CPU_CLR(current, &others);
    if (CPU_COUNT(&others) == 0) {
      return {};
    }
    std::jthread thread(std::move(work));
    ::pthread_setaffinity_np(thread.native_handle(), sizeof others, &others);
    return thread;
  }
#endif
  return std::jthread(std::move(work));
} catch (const std::system_error&) {
  return {};
}

}  // namespace fxdb::pipeline
