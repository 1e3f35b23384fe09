#pragma once

// A script's memory as bytes. schema/fxscript_save.fbs has the form.

#include <cstddef>
#include <cstdint>
#include <map>
#include <span>
#include <vector>

#include "fxdb/pack.h"
#include "fxdb/save.h"

namespace fxdb::detail {
class Vm;
}  // namespace fxdb::detail

namespace fxdb::fxscript {

/// By address. None is 0.
using Cells = std::map<std::int64_t, std::int64_t>;

Result<std::vector<std::byte>> writeSave(const detail::Vm& vm, Entry script, const Cells& cells);
/// After an error the cells are as they were.
Result<Loaded> readSave(std::span<const std::byte> bytes, Entry script, Cells& cells,
                        std::size_t capacity, const LoadOptions& options);

}  // namespace fxdb::fxscript
