#pragma once

#include <cstddef>
#include <span>
#include <string>
#include <vector>

#include "fxdb/machine.h"
#include "tools/simulation/teams/catalogue.h"

namespace fxdb::simulation::playtest {

/// A callback under test.
struct Probe {
  Entry entry;
  /// The path of its effect within the entry, such as `condition`.
  std::string field;
  /// Such as `on_foe_try_hit`.
  std::string key;
  const fb::Callback* callback = nullptr;
  /// Only its root, file, line and column are set.
  ScriptError place = {};
};

/// The callbacks of some entries. Those of one entry are next to each other.
class Probes {
 public:
  Probes(const Pack& pack, std::span<const Entry> entries);

  const std::vector<Probe>& all() const { return probes_; }
  /// The positions of those that have run if this callback has: itself, and the one that it was
  /// delegated from.
  std::span<const std::size_t> reachedBy(const fb::Callback& callback) const {
    return reached_[indexOf(callback)];
  }

 private:
  std::size_t indexOf(const fb::Callback& callback) const;
  void creditDelegates();

  const Pack& pack_;
  std::vector<Probe> probes_;
  /// By the pack's callbacks.
  std::vector<std::vector<std::size_t>> reached_;
};

}  // namespace fxdb::simulation::playtest
