#pragma once

// What the saves of the other languages' hosts have in common.

#include <string>
#include <utility>
#include <vector>

#include "fxdb/save.h"
#include "runtime/format/names.h"
#include "runtime/save/save_file.h"

namespace fxdb::detail {

/// A run under way has state on the native stack, which no save holds.
inline Error busyHost() {
  return {"a host cannot save or load from inside one of its own calls",
          ErrorCode::InvalidArgument};
}

/// What a load gives. The host must change nothing if this is an error.
inline Result<Loaded> judgeLoad(const SaveFile& file, std::vector<std::string> misfits,
                                const LoadOptions& options) {
  if (!options.strict || misfits.empty()) {
    return Loaded{.misfits = std::move(misfits), .contentHash = file.contentHash()};
  }
  std::string message = "the save does not fit:";
  for (const std::string& misfit : misfits) {
    message += concat("\n  ", misfit);
  }
  return Error{std::move(message), ErrorCode::Mismatch};
}

}  // namespace fxdb::detail
