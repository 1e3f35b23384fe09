#include "tools/simulation/playtest/probes.h"

#include <array>
#include <map>

#include "pipeline/packed/packed.h"
#include "runtime/vm/callbacks.h"

namespace fxdb::simulation::playtest {
namespace {

using detail::PackAccess;

/// Where a script's text starts. A delegate that is moved to another event has a script of its own,
/// from the same text.
std::array<std::uint32_t, 3> originOf(const detail::PackData& pack, std::uint32_t script) {
  const fb::Sources* sources = pack.root->sources();
  if (sources == nullptr || sources->scripts()->Get(script)->tree().count() == 0) {
    return {detail::kNone, script, 0};
  }
  const std::uint32_t root = sources->scripts()->Get(script)->tree().first();
  const fb::Position& position = sources->nodes()->Get(root)->position();
  return {position.file(), position.line(), position.column()};
}

}  // namespace

Probes::Probes(const Pack& pack, std::span<const Entry> entries)
    : pack_(pack), reached_(PackAccess::data(pack).callbacks.size()) {
  const detail::PackData& data = PackAccess::data(pack);
  for (const Entry entry : entries) {
    pipeline::forEachEffect(entry.fields(), "", [&](const std::string& field, Effect effect) {
      for (const fb::Callback& callback : detail::callbacksOf(effect)) {
        if (callback.script() != detail::kNone) {
          reached_[indexOf(callback)].push_back(probes_.size());
          probes_.push_back({entry, field, pipeline::keyOf(data, callback), &callback});
          detail::locate(data, callback.script(), nullptr, probes_.back().place);
        }
      }
    });
  }
  creditDelegates();
}

std::size_t Probes::indexOf(const fb::Callback& callback) const {
  return static_cast<std::size_t>(&callback - PackAccess::data(pack_).callbacks.data());
}

void Probes::creditDelegates() {
  const detail::PackData& data = PackAccess::data(pack_);
  std::map<std::array<std::uint32_t, 3>, std::size_t> written;
  for (std::size_t index = 0; index < probes_.size(); ++index) {
    if (const fb::Callback& callback = *probes_[index].callback;
        callback.delegate() == detail::kNone) {
      written.emplace(originOf(data, callback.script()), index);
    }
  }
  for (const fb::Callback& callback : data.callbacks) {
    if (callback.delegate() == detail::kNone || callback.script() == detail::kNone) {
      continue;
    }
    if (const auto found = written.find(originOf(data, callback.script()));
        found != written.end()) {
      reached_[indexOf(callback)].push_back(found->second);
    }
  }
}

}  // namespace fxdb::simulation::playtest
