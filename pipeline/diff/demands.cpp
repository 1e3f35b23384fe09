#include "pipeline/diff/demands.h"

#include <algorithm>
#include <iterator>
#include <set>

#include "pipeline/packed/packed.h"
#include "runtime/vm/standard_library.h"

namespace fxdb::pipeline {
namespace {

std::set<std::string> needsOf(const PackData& pack) {
  std::set<std::string> needs;
  for (const fb::CallSite& site : pack.callSites) {
    const std::string_view name = pack.text(pack.function(site.function()).name());
    if (detail::findStandardFunction(name) == nullptr) {
      needs.insert(concat("needs the host function ", name));
    }
  }
  for (const fb::MemberUse& use : detail::spanOf(pack.root->member_uses())) {
    const std::string_view name = pack.text(pack.members[use.member()]);
    if (use.type() != detail::kEffectType || detail::findStandardEffectMember(name) == nullptr) {
      needs.insert(concat("needs to ", use.write() ? "write" : "read", " the member ",
                          pack.typeName(use.type()), ".", name));
    }
  }
  std::set<std::uint16_t> events;
  for (const fb::Callback& callback : pack.callbacks) {
    if (events.insert(callback.event()).second) {
      needs.insert(concat("needs the event ", pack.text(pack.event(callback.event()).name())));
    }
  }
  return needs;
}

}  // namespace

bool haveSameApi(const PackData& before, const PackData& after) {
  return detail::toHex(*before.api->hash()) == detail::toHex(*after.api->hash());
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
  std::ranges::set_difference(needsOf(after), needsOf(before), std::back_inserter(demands));
  return demands;
}

}  // namespace fxdb::pipeline
