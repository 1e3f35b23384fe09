#pragma once

#include <cstdint>
#include <string>
#include <string_view>
#include <vector>

#include "tools/simulation/input.h"

namespace fxdb::simulation::paste {

struct PastedTeam {
  std::string name;
  std::string format;
  /// An array of Mons as a battle file has them. A Mon may lack `ability` and `moves`.
  pipeline::Json members;
};

/// The paste is the attachment of `owner` that starts at the offset `start`, and the values belong
/// to its document. Throws BadInput.
std::vector<PastedTeam> readPaste(std::string_view paste, std::uint32_t start,
                                  const core::InputText& owner);

}  // namespace fxdb::simulation::paste
