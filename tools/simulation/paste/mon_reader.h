#pragma once

#include <span>
#include <string_view>

#include "tools/simulation/paste/json_maker.h"
#include "tools/simulation/paste/places.h"

namespace fxdb::simulation::paste {

/// Turns a Mon's lines, of which there is at least one, into its object in a battle file.
Json readMonLines(std::span<const std::string_view> lines, const Places& places,
                  const JsonMaker& make);

}  // namespace fxdb::simulation::paste
