#pragma once

#include <string>
#include <vector>

#include "fxdb/simulation.h"
#include "tools/cli/command.h"
#include "tools/simulation/paste/pairing.h"

namespace fxdb::cli {

/// Lets a command's FILE be a paste in place of a battle file.
class SetupOptions {
 public:
  void declare(Arguments& arguments);
  bool areGiven() const { return pairing_.isGiven(); }
  /// Prints the warnings. Gives none after printing an error, as when `output` is a paste that it
  /// read.
  std::vector<simulation::BattleRecord> read(const std::string& path,
                                             const std::string& output = "") const;

 private:
  simulation::paste::Pairing pairing_;
};

}  // namespace fxdb::cli
