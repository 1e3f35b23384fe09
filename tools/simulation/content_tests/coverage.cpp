#include "tools/simulation/content_tests/coverage.h"

#include "pipeline/packed/packed.h"
#include "runtime/vm/callbacks.h"
#include "runtime/vm/error_site.h"
#include "tools/mock_hosts/choose_callback.h"

namespace fxdb::content_tests {
namespace {

ScriptError placeOfCallback(const detail::PackData& pack, const fb::Callback& callback) {
  ScriptError place;
  detail::locate(pack, callback.script(), nullptr, place);
  return place;
}

std::string keyOfPlace(const ScriptError& place) {
  return detail::concat(detail::pathOf(place), ":", std::to_string(place.line), ":",
                        std::to_string(place.column));
}

Covered<std::string> splitNames(const std::set<std::string>& names,
                                const std::set<std::string>& reached) {
  Covered<std::string> covered;
  for (const std::string& name : names) {
    (reached.contains(name) ? covered.reached : covered.missed).push_back(name);
  }
  return covered;
}

void addOwnCallbacks(Entry entry, const Reach& reach, std::set<std::string>& seen,
                     Covered<CallbackPlace>& covered) {
  for (const mock::NamedCallback& each : mock::listCallbacks(entry)) {
    if (each.callback->script() == detail::kNone || each.callback->delegate() != detail::kNone) {
      continue;
    }
    const ScriptError place = placeOfCallback(*detail::PackAccess::packOf(entry), *each.callback);
    const std::string key = keyOfPlace(place);
    // An entry's copies share its scripts.
    if (seen.insert(key).second) {
      (reach.callbacks.contains(key) ? covered.reached : covered.missed)
          .push_back({pipeline::nameOf(entry), each.key, detail::pathOf(place), place.line});
    }
  }
}

}  // namespace

void Reach::addCallback(const detail::PackData& pack, const fb::Callback& callback) {
  callbacks.insert(keyOfPlace(placeOfCallback(pack, callback)));
}

void Reach::addEvent(const detail::PackData& pack, const fb::Callback& callback) {
  events.emplace(pack.text(pack.event(callback.event()).name()));
}

void Reach::add(Reach other) {
  functions.merge(other.functions);
  events.merge(other.events);
  callbacks.merge(other.callbacks);
}

Coverage measureCoverage(const Pack& content, const Reach& reach) {
  const detail::PackData& pack = detail::PackAccess::data(content);
  std::set<std::string> functions;
  for (const fb::Function* function : *pack.api->functions()) {
    // One with a dot belongs to another language.
    if (const std::string name(pack.text(function->name())); name.find('.') == std::string::npos) {
      functions.insert(name);
    }
  }
  std::set<std::string> events;
  for (const fb::Event* event : *pack.api->events()) {
    events.emplace(pack.text(event->name()));
  }
  Coverage coverage{splitNames(functions, reach.functions), splitNames(events, reach.events), {}};
  std::set<std::string> seen;
  for (const std::string& kind : content.kinds()) {
    if (!pipeline::isLanguageKind(content, kind)) {
      for (const Entry entry : content.entries(kind)) {
        addOwnCallbacks(entry, reach, seen, coverage.callbacks);
      }
    }
  }
  return coverage;
}

}  // namespace fxdb::content_tests
