#pragma once

#include <cstddef>
#include <span>
#include <vector>

#include "runtime/format/value_bits.h"

namespace fxdb::detail {

/// What the listeners of the events under way have left for later listeners of the same event.
/// Few leave anything, so an event gets its part only when one does.
class EventScratch {
 public:
  void enterEvent() { ++depth_; }
  void leaveEvent() {
    if (innermost_.depth == depth_) [[unlikely]] {
      dropPart();
    }
    --depth_;
  }
  /// How many events are under way.
  std::size_t depth() const { return depth_; }

  /// The ids of the effects to pass over.
  std::span<const Symbol> skipped() const {
    return hasPart() ? std::span(skipped_).subspan(innermost_.skipped) : std::span<const Symbol>();
  }
  void skip(Symbol id);

  /// Keys and values alternate.
  std::span<Value> saved() {
    return hasPart() ? std::span(saved_).subspan(innermost_.saved) : std::span<Value>();
  }
  void save(Value key, Value value);

 private:
  /// Where one event's part of each vector starts.
  struct Part {
    std::size_t depth = 0;
    std::size_t skipped = 0;
    std::size_t saved = 0;
  };

  bool hasPart() const { return innermost_.depth == depth_; }
  void makePart();
  void dropPart();

  std::size_t depth_ = 0;
  Part innermost_;
  std::vector<Part> outer_;
  std::vector<Symbol> skipped_;
  std::vector<Value> saved_;
};

}  // namespace fxdb::detail
