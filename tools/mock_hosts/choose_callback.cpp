#include "tools/mock_hosts/choose_callback.h"

#include "pipeline/base/utf8.h"
#include "pipeline/diagnostics/suggest.h"
#include "pipeline/packed/packed.h"

namespace fxdb::mock {

using detail::concat;

namespace {

/// `on_modify_sp_a`, `on_modify_spa` and `ModifySpA` are one key.
std::string simplifyKey(std::string_view key) {
  const std::string lower = pipeline::toLower(key);
  return pipeline::toId(lower.starts_with("on_") ? lower.substr(3) : lower);
}

}  // namespace

std::vector<NamedCallback> listCallbacks(Entry entry) {
  std::vector<NamedCallback> candidates;
  pipeline::forEachEffect(entry.fields(), "", [&](const std::string& field, Effect effect) {
    for (const fb::Callback& callback : pipeline::callbacksOf(effect)) {
      const std::string key = pipeline::keyOf(*detail::PackAccess::packOf(effect), callback);
      candidates.push_back({field, key, effect, &callback});
    }
  });
  return candidates;
}

Result<NamedCallback> chooseCallback(Entry entry, std::string_view key, std::string_view field,
                                     std::string_view keyOption) {
  std::vector<std::string> keys;
  std::vector<NamedCallback> matches;
  for (const NamedCallback& candidate : listCallbacks(entry)) {
    keys.push_back(concat(candidate.key, " (", candidate.field, ")"));
    if ((key.empty() || simplifyKey(key) == simplifyKey(candidate.key)) &&
        (field.empty() || field == candidate.field)) {
      matches.push_back(candidate);
    }
  }
  if (matches.size() == 1 || (!matches.empty() && !key.empty())) {
    return matches.front();
  }
  const std::string problem =
      matches.empty() ? concat(" has no callback", key.empty() ? "" : " " + pipeline::quote(key))
                      : concat(" has several callbacks, so choose one with ", keyOption);
  return Error{concat(pipeline::nameOf(entry), problem, keys.empty() ? "" : "; it has ",
                      pipeline::listWords(keys, "and"))};
}

}  // namespace fxdb::mock
