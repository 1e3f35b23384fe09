#include <utility>

#include "fxdb/fxscript.h"

namespace fxdb::fxscript {

std::optional<std::int64_t> Memory::get(std::int64_t address) const {
  if (!std::in_range<std::uint32_t>(address)) {
    return std::nullopt;
  }
  const auto found = cells_.find(address);
  return found == cells_.end() ? 0 : found->second;
}

bool Memory::set(std::int64_t address, std::int64_t value) {
  if (!std::in_range<std::uint32_t>(address)) {
    return false;
  }
  if (value == 0) {
    cells_.erase(address);
    return true;
  }
  if (cells_.size() >= capacity_ && !cells_.contains(address)) {
    return false;
  }
  cells_[address] = value;
  return true;
}

}  // namespace fxdb::fxscript
