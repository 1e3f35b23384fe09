#pragma once

#include <charconv>
#include <cstddef>
#include <optional>
#include <string_view>

namespace fxdb::c {

/// What is left of a path such as `mons.0.hp`.
class Path {
 public:
  explicit Path(std::string_view text) : rest_(text), isDone_(text.empty()) {}

  bool isDone() const { return isDone_; }

  std::string_view takeStep() {
    const std::size_t dot = rest_.find('.');
    const std::string_view step = rest_.substr(0, dot);
    isDone_ = dot == std::string_view::npos;
    rest_.remove_prefix(isDone_ ? rest_.size() : dot + 1);
    return step;
  }

 private:
  std::string_view rest_;
  bool isDone_;
};

template <typename Integer>
std::optional<Integer> parseStep(std::string_view step) {
  Integer number = 0;
  const char* end = step.data() + step.size();
  const auto [stop, error] = std::from_chars(step.data(), end, number);
  return stop == end && error == std::errc() ? std::optional(number) : std::nullopt;
}

}  // namespace fxdb::c
