#include "pipeline/platform/threads.h"

#ifdef __linux__
#include <pthread.h>
#include <sched.h>
#endif

#include <future>
#include <system_error>
#include <utility>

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
    // It waits, since placing a thread that has ended would place the caller instead.
    std::promise<void> placed;
    std::jthread thread([isPlaced = placed.get_future(), work = std::move(work)] {
      isPlaced.wait();
      work();
    });
    ::pthread_setaffinity_np(thread.native_handle(), sizeof others, &others);
    placed.set_value();
    return thread;
  }
#endif
  return std::jthread(std::move(work));
} catch (const std::system_error&) {
  return {};
}

}  // namespace fxdb::pipeline
