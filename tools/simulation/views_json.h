#pragma once

#include "fxdb/battle.h"
#include "pipeline/base/json_writer.h"

namespace fxdb::simulation::core {

/// An object with the open request of each player who has one, by id.
void writeRequests(const battle::Battle& battle, const battle::Setup& setup,
                   pipeline::JsonWriter& json);
void writePlayer(const battle::PlayerView& player, pipeline::JsonWriter& json);

}  // namespace fxdb::simulation::core
