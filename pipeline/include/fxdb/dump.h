#pragma once

#include <cstdint>
#include <string>

#include "fxdb/pack.h"
#include "fxdb/result.h"

namespace fxdb {

enum class DumpView : std::uint8_t {
  /// The JSON that builds the entries.
  Source,
  /// Each script's parsed tree.
  Tree,
  /// Each script's register code.
  Code,
};

struct DumpOptions {
  /// As `kind:id`. Empty for the whole pack.
  std::string entry = {};
  DumpView view = DumpView::Source;
  /// Give trees or code as JSON, which source always is.
  bool json = false;
  /// Mark the titles of trees or code with a terminal's escape codes.
  bool colour = false;
};

/// What `fxdb dump` prints. Fails for an unknown entry, for the trees of a stripped pack, and for a
/// pack that cannot be written out. Each call checks the whole pack for that.
Result<std::string> dump(const Pack& pack, const DumpOptions& options = {});

}  // namespace fxdb
