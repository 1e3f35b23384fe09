#pragma once

#include <cstddef>
#include <cstdint>
#include <functional>

namespace fxdb::simulation::core {

/// How many threads a request for `wanted` means: 0 is one for each core.
std::size_t threadCount(std::uint64_t wanted);

/// Does the jobs from `first` up to `end`. `worker` is below the number of threads, and no two
/// calls with the same one overlap, so it can pick that thread's Engine.
using Batch = std::function<void(std::size_t worker, std::uint64_t first, std::uint64_t end)>;

/// Shares out the jobs numbered below `count`, in batches, among this thread and some more. Which
/// worker gets which varies, so a job's result should follow from its number alone. An exception
/// stops the handing out, and is thrown again once all threads have ended. `shouldStop`, which the
/// threads may call at once, stops it too: the jobs that were done are then the first ones.
void runInParallel(std::uint64_t count, std::uint64_t batchSize, std::size_t threads,
                   const Batch& run, const std::function<bool()>& shouldStop = {});

}  // namespace fxdb::simulation::core
