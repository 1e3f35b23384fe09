#pragma once

#include <functional>
#include <future>
#include <thread>
#include <utility>

#include "pipeline/platform/threads.h"

namespace fxdb::pipeline {

/// Work for another thread. If there is none, it is done when its result is asked for.
template <typename Result>
class Background {
 public:
  template <typename Work>
  explicit Background(Work work)
      : task_(std::move(work)),
        result_(task_.get_future()),
        thread_(startBeside(std::ref(task_))) {}
  Background(const Background&) = delete;
  Background& operator=(const Background&) = delete;
  /// Waits for the thread.
  ~Background() = default;

  Result get() {
    if (!thread_.joinable()) {
      task_();
    }
    return result_.get();
  }

 private:
  std::packaged_task<Result()> task_;
  std::future<Result> result_;
  std::jthread thread_;
};

}  // namespace fxdb::pipeline
