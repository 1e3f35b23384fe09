#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "runtime/pack/pack_data.h"

namespace fxdb::mock {

struct NamedCallback {
  std::string field;
  std::string key;
  Effect effect;
  const fb::Callback* callback;
};

/// Those of all its effects, with delegates merged.
std::vector<NamedCallback> listCallbacks(Entry entry);

/// An empty key or field fits any. `keyOption` is what an error calls the way to give a key.
Result<NamedCallback> chooseCallback(Entry entry, std::string_view key, std::string_view field,
                                     std::string_view keyOption);

}  // namespace fxdb::mock
