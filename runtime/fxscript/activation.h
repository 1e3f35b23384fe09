#pragma once

#include <vector>

#include "fxdb/call.h"
#include "fxdb/fxscript.h"

namespace fxdb::fxscript {

/// One run of a script: its stacks, and the functions of schema/languages/fxscript.json. A pack may
/// call these in any order and with any values.
class Activation {
 public:
  Activation(const Environment& environment, Memory& memory)
      : environment_(environment), memory_(memory) {}

  Value begin(Call& call);
  Value end(Call& call);
  Value load(Call& call);
  Value set(Call& call);
  Value push(Call& call);
  Value pop(Call& call);
  Value jump(Call& call);
  Value jumpIf(Call& call);
  Value enter(Call& call);
  Value leave(Call& call);
  Value custom(Call& call);

  static Value element(Call& call);
  static Value fail(Call& call);

 private:
  void announce(Call& call, std::size_t count) const;
  void store(Call& call, std::int64_t address, std::int64_t value);
  Value goOn(Call& call, Jump target);

  const Environment& environment_;
  Memory& memory_;
  std::vector<std::int64_t> values_;
  std::vector<std::int64_t> returns_;
  Command command_;
  bool isInCommand_ = false;
  Jump jump_;
  /// Kept for its storage.
  std::vector<Argument> arguments_;
};

}  // namespace fxdb::fxscript
