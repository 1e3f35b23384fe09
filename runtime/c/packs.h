#pragma once

#include <string_view>

#include "fxdb/pack.h"
#include "runtime/c/handles.h"

namespace fxdb::c {

template <>
struct Body<fxdb_pack> {
  static constexpr std::string_view kSort = "fxdb_pack";
  Pack pack;
};

fxdb_data* giveEntry(const Pack& pack, Entry entry);
/// Fails unless it is one of the pack's.
Event readEvent(const Pack& pack, fxdb_event event);

}  // namespace fxdb::c
