#pragma once

// A scheduler's state as bytes. schema/spells_save.fbs has the form.

#include <cstddef>
#include <span>
#include <string>
#include <vector>

#include "runtime/save/format.h"
#include "runtime/spells/scheduler.h"

namespace fxdb::spells {

inline constexpr detail::SaveSort kSpellsSort = {"spells"};

/// Empty if the book has no globals.
std::string hashOfGlobals(const Pack& pack);

// Both are for a scheduler that is not busy.
Result<std::vector<std::byte>> writeSave(const Scheduler& scheduler);
/// After an error nothing has changed.
Result<Loaded> readSave(Scheduler& scheduler, std::span<const std::byte> bytes,
                        const LoadOptions& options);

}  // namespace fxdb::spells
