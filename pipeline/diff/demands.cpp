#include "pipeline/diff/demands.h"

#include <algorithm>
#include <iterator>
#include <set>

#include "pipeline/api/load_api.h"
#include "pipeline/packed/packed.h"
#include "pipeline/packed/packed_settings.h"
#include "pipeline/writer/api_writer.h"
#include "runtime/vm/standard_library.h"

namespace fxdb::pipeline {
namespace {

std::string functionNeed(std::string_view name) { return concat("needs the host function ", name); }

std::string memberNeed(bool write, std::string_view type, std::string_view name) {
  return concat("needs to ", write ? "write" : "read", " the member ", type, ".", name);
}

std::string eventNeed(std::string_view name) { return concat("needs the event ", name); }

std::set<std::string> needsOf(const PackData& pack) {
  std::set<std::string> needs;
  for (const fb::CallSite& site : pack.callSites) {
    const std::string_view name = pack.text(pack.function(site.function()).name());
    if (detail::findStandardFunction(name) == nullptr) {
      needs.insert(functionNeed(name));
    }
  }
  for (const fb::MemberUse& use : detail::spanOf(pack.root->member_uses())) {
    const std::string_view name = pack.text(pack.members[use.member()]);
    if (use.type() != detail::kEffectType || detail::findStandardEffectMember(name) == nullptr) {
      needs.insert(memberNeed(use.write(), pack.typeName(use.type()), name));
    }
  }
  std::set<std::uint16_t> events;
  for (const fb::Callback& callback : pack.callbacks) {
    if (events.insert(callback.event()).second) {
      needs.insert(eventNeed(pack.text(pack.event(callback.event()).name())));
    }
  }
  return needs;
}

/// Every need that a pack with this API could have.
std::set<std::string> declaredBy(const PackData& pack) {
  std::set<std::string> needs;
  for (const fb::Function* function : *pack.api->functions()) {
    needs.insert(functionNeed(pack.text(function->name())));
  }
  for (const fb::NamedType* type : *pack.api->types()) {
    const std::string_view owner = pack.text(type->name());
    for (const fb::Member& member : detail::spanOf(type->members())) {
      if (member.readable()) {
        needs.insert(memberNeed(false, owner, pack.text(member.name())));
      }
      if (member.writable()) {
        needs.insert(memberNeed(true, owner, pack.text(member.name())));
      }
    }
  }
  for (const fb::Event* event : *pack.api->events()) {
    needs.insert(eventNeed(pack.text(event->name())));
  }
  return needs;
}

/// Only the old pack can speak for the game that shipped with it. If it is too old to say, and the
/// API has changed since, the gate fails anyway, and the new pack's word just shortens the list.
bool bindsEverything(const PackData& before, const PackData& after) {
  const bool isEarlierVersion = !findSettings(before) && !haveSameApi(before, after) &&
                                before.text(before.api->name()) == after.text(after.api->name());
  return settingsOf(isEarlierVersion ? after : before).bindsEverything;
}

}  // namespace

bool haveSameApi(const PackData& before, const PackData& after) {
  return detail::toHex(*before.api->hash()) == detail::toHex(*after.api->hash());
}

ApiSettings settingsOf(const PackData& pack) {
  if (const std::optional<std::string_view> text = findSettings(pack)) {
    return readSettings(*text);
  }
  SourceFiles files;
  Report report;
  const Result<std::unique_ptr<Api>> builtIn = loadApi("", files, report);
  if (!builtIn || *builtIn == nullptr || (*builtIn)->name != pack.text(pack.api->name())) {
    return {};
  }
  ApiSettings settings = readSettings(writeSettings(**builtIn));
  // Another game's API may have the same name. A wrong label is harmless, but a wrong gate is not.
  const bool isSame = detail::toHex(toPacked((*builtIn)->hash)) == detail::toHex(*pack.api->hash());
  settings.bindsEverything = settings.bindsEverything && isSame;
  return settings;
}

std::vector<std::string> findDemands(const PackData& before, const PackData& after) {
  std::vector<std::string> demands;
  const std::string_view oldApi = before.text(before.api->name());
  const std::string_view newApi = after.text(after.api->name());
  if (!haveSameApi(before, after)) {
    demands.push_back(oldApi == newApi
                          ? concat("was built for another version of the API ", newApi)
                          : concat("was built for the API ", newApi, ", not ", oldApi));
  }
  std::set<std::string> met = needsOf(before);
  if (bindsEverything(before, after)) {
    met.merge(declaredBy(before));
  }
  std::ranges::set_difference(needsOf(after), met, std::back_inserter(demands));
  return demands;
}

}  // namespace fxdb::pipeline
