#include "runtime/vm/event_scratch.h"

namespace fxdb::detail {

void EventScratch::skip(Symbol id) {
  makePart();
  skipped_.push_back(id);
}

void EventScratch::save(Value key, Value value) {
  makePart();
  saved_.insert(saved_.end(), {key, value});
}

void EventScratch::makePart() {
  if (!hasPart()) {
    outer_.push_back(innermost_);
    innermost_ = {depth_, skipped_.size(), saved_.size()};
  }
}

void EventScratch::dropPart() {
  skipped_.resize(innermost_.skipped);
  saved_.resize(innermost_.saved);
  innermost_ = outer_.back();
  outer_.pop_back();
}

}  // namespace fxdb::detail
