#pragma once

#include "fxdb/simulation.h"
#include "tools/simulation/battle_file.h"

namespace fxdb::simulation::core {

/// The library's way into a BattleRecord.
struct RecordAccess {
  static BattleRecord wrap(ParsedBattle parsed) { return BattleRecord(std::move(parsed)); }
  static const ParsedBattle& parsed(const BattleRecord& record) { return *record.parsed_; }
};

}  // namespace fxdb::simulation::core
