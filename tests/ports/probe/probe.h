#pragma once

#include <cstddef>
#include <optional>
#include <string>
#include <utility>
#include <vector>

#include "fxdb/pack.h"

namespace probe {

using Bytes = std::vector<std::byte>;

void say(const std::string& line);
[[noreturn]] void fail(const std::string& reason);

template <typename T>
T must(fxdb::Result<T> result) {
  if (!result) {
    fail(result.error());
  }
  return *std::move(result);
}

// Each plays for a while, from the save if there is one, and gives a new save.

Bytes playMachine(const fxdb::Pack& pack, const std::optional<Bytes>& save);
Bytes playBattle(const fxdb::Pack& pack, const std::optional<Bytes>& save);
Bytes playRules(const fxdb::Pack& pack, const std::optional<Bytes>& save);
Bytes playFxscript(const fxdb::Pack& pack, const std::optional<Bytes>& save);
Bytes playSpells(const fxdb::Pack& pack, const std::optional<Bytes>& save);

}  // namespace probe
