#pragma once

#include <functional>
#include <thread>

namespace fxdb::pipeline {

/// Not joinable if the process has one processor, or no thread can be started.
std::jthread startBeside(std::function<void()> work);

}  // namespace fxdb::pipeline
