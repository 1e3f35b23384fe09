#pragma once

#include <cstdint>
#include <string_view>

#include "pipeline/base/utf8.h"
#include "tools/simulation/input.h"

namespace fxdb::simulation::paste {

/// Each view that it takes is a part of the paste, which is how that has a place.
class Places {
 public:
  Places(std::string_view paste, std::uint32_t start, const core::InputText& owner)
      : paste_(paste), start_(start), owner_(owner) {}

  std::uint32_t of(std::string_view part) const {
    return start_ + static_cast<std::uint32_t>(part.data() - paste_.data());
  }

  [[noreturn]] void fail(std::string_view part, std::string_view message,
                         std::string_view help = {}) const {
    throw core::BadInput(
        pipeline::concat(owner_.placeOf(of(part)), ": ", message, help.empty() ? "" : "; ", help));
  }

  void warn(std::string_view part, std::string_view message) const {
    if (owner_.onWarning) {
      owner_.onWarning(pipeline::concat(owner_.placeOf(of(part)), ": warning: ", message));
    }
  }

 private:
  std::string_view paste_;
  std::uint32_t start_;
  const core::InputText& owner_;
};

}  // namespace fxdb::simulation::paste
