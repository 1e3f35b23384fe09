#pragma once

#include <memory>
#include <string>
#include <string_view>

#include "fxdb/battle_setup.h"
#include "runtime/c/handles.h"

namespace fxdb::c {

template <>
struct Body<fxdb_setup> {
  static constexpr std::string_view kSort = "fxdb_setup";

  std::shared_ptr<battle::Setup> whole;
  /// The path of the part that this handle stands for. A pointer would dangle when a list grows.
  std::string start;
};

}  // namespace fxdb::c
