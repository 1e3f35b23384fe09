#include "tools/simulation/parallel.h"

#include <algorithm>
#include <atomic>
#include <exception>
#include <mutex>
#include <thread>
#include <vector>

namespace fxdb::simulation::core {

std::size_t threadCount(std::uint64_t wanted) {
  return wanted == 0 ? std::max(std::thread::hardware_concurrency(), 1U)
                     : static_cast<std::size_t>(wanted);
}

void runInParallel(std::uint64_t count, std::uint64_t batchSize, std::size_t threads,
                   const Batch& run, const std::function<bool()>& shouldStop) {
  std::atomic<std::uint64_t> next = 0;
  std::mutex mutex;
  std::exception_ptr failure;
  const auto takeBatches = [&](std::size_t worker) {
    try {
      while (!shouldStop || !shouldStop()) {
        const std::uint64_t first = next.fetch_add(batchSize);
        if (first >= count) {
          break;
        }
        run(worker, first, std::min(first + batchSize, count));
      }
    } catch (...) {
      next = count;
      const std::lock_guard lock(mutex);
      failure = failure ? failure : std::current_exception();
    }
  };
  {
    std::vector<std::jthread> others;
    for (std::size_t worker = 1; worker < threads && worker * batchSize < count; ++worker) {
      others.emplace_back(takeBatches, worker);
    }
    takeBatches(0);
  }
  if (failure) {
    std::rethrow_exception(failure);
  }
}

}  // namespace fxdb::simulation::core
