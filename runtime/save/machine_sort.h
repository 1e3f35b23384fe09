#pragma once

// What saving and loading a Machine agree on. See schema/machine_save.fbs.

#include <cstdint>
#include <string>
#include <vector>

#include "runtime/format/names.h"
#include "runtime/save/format.h"

namespace fxdb::detail {

inline constexpr SaveSort kMachineSort = {"machine", 1};
/// In place of a state's position.
inline constexpr std::int64_t kReleasedState = -1;

/// The states in the order that they are met, each with a name for messages.
class StateQueue {
 public:
  struct Met {
    std::uint32_t state = 0;
    std::string place;
  };

  /// Says where the states that are met next were found, and gives that name.
  std::string enterValue(std::string_view noun, std::string_view name) {
    root_ = concat(noun, " ", quoteName(name));
    return root_;
  }
  void meet(std::uint32_t state) { met_.push_back({state, root_}); }
  void meetUnnamed(std::uint32_t state) { met_.push_back({state, ""}); }

  bool isDone() const { return next_ == met_.size(); }
  std::size_t size() const { return met_.size(); }
  Met enterNext() {
    root_ = met_[next_].place;
    return {met_[next_++].state, root_.empty() ? "an unnamed state" : "a state in " + root_};
  }

 private:
  std::vector<Met> met_;
  std::size_t next_ = 0;
  std::string root_;
};

}  // namespace fxdb::detail
