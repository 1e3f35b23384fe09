#pragma once

#include <chrono>
#include <string_view>

namespace fxdb::pipeline {

/// Progress goes to standard error, and is off until this is called.
void enableProgressLog();

/// Logs how long each phase of a build took.
class PhaseLog {
 public:
  void finished(std::string_view phase);

 private:
  std::chrono::steady_clock::time_point start_ = std::chrono::steady_clock::now();
};

}  // namespace fxdb::pipeline
