#include "pipeline/base/log.h"

#include <spdlog/logger.h>
#include <spdlog/pattern_formatter.h>
#include <spdlog/sinks/stdout_sinks.h>

#include <memory>
#include <utility>

namespace fxdb::pipeline {
namespace {

// Not spdlog's default logger, which belongs to the program that links the pipeline.
std::unique_ptr<spdlog::logger>& progressLogger() {
  static std::unique_ptr<spdlog::logger> logger;
  return logger;
}

}  // namespace

void enableProgressLog() {
  progressLogger() =
      std::make_unique<spdlog::logger>("fxdb", std::make_shared<spdlog::sinks::stderr_sink_mt>());
  // Lines end alike on every system.
  progressLogger()->set_formatter(std::make_unique<spdlog::pattern_formatter>(
      "%n: %v", spdlog::pattern_time_type::local, "\n"));
}

void PhaseLog::finished(std::string_view phase) {
  const auto now = std::chrono::steady_clock::now();
  const std::chrono::duration<double, std::milli> elapsed = now - std::exchange(start_, now);
  if (progressLogger()) {
    // Formatting through spdlog would compile the whole of fmt's formatter for this one line.
    const std::string line = fmt::format("{} in {:.1f} ms", phase, elapsed.count());
    progressLogger()->log(spdlog::level::info, spdlog::string_view_t(line));
  }
}

}  // namespace fxdb::pipeline
