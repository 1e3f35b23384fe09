#include "fxdb/diff.h"

#include <algorithm>
#include <set>

#include "pipeline/base/common.h"
#include "pipeline/base/utf8.h"
#include "pipeline/base/wildcards.h"
#include "pipeline/diagnostics/suggest.h"
#include "pipeline/diff/compare.h"
#include "pipeline/inspect/inspectable.h"
#include "pipeline/packed/packed.h"

namespace fxdb::pipeline {
namespace {

std::optional<Error> checkComparable(const DiffSide& before, const DiffSide& after,
                                     const DiffOptions& options) {
  std::set<std::string> known = {"alias", "table"};
  for (const DiffSide* side : {&before, &after}) {
    if (!side->pack) {
      continue;
    }
    if (const std::optional<Error> error = verifyInspectable(*side->pack)) {
      return Error{concat(side->name, ": ", error->message)};
    }
    const PackData& data = PackAccess::data(*side->pack);
    for (const fb::Kind& kind : data.kinds) {
      known.emplace(data.text(kind.name()));
    }
  }
  for (const std::string& kind : options.kinds) {
    if (!known.contains(kind)) {
      const std::vector<std::string> names(known.begin(), known.end());
      return Error{
          concat("there is no kind ", quote(kind), "; there are ", listWords(names, "and"))};
    }
  }
  return std::nullopt;
}

bool matchesId(const Change& change, const std::string& pattern) {
  // Making an id of a pattern would drop its wildcards.
  const bool hasWildcard = pattern.find_first_of("*?") != std::string::npos;
  const std::string id = hasWildcard ? toLower(pattern) : toId(pattern);
  return matchesWildcards(id, toId(change.id)) ||
         (!change.oldId.empty() && matchesWildcards(id, change.oldId));
}

bool isWanted(const Change& change, const DiffOptions& options) {
  const auto matches = [&](const std::string& pattern) { return matchesId(change, pattern); };
  return (options.kinds.empty() || std::ranges::count(options.kinds, change.kind) != 0) &&
         (options.ids.empty() || std::ranges::any_of(options.ids, matches));
}

}  // namespace
}  // namespace fxdb::pipeline

namespace fxdb {

std::size_t Difference::countBreaking() const {
  return demands.size() +
         static_cast<std::size_t>(std::ranges::count_if(changes, &Change::isBreaking));
}

Result<Difference> diff(const DiffSide& before, const DiffSide& after, const DiffOptions& options) {
  if (const std::optional<Error> error = pipeline::checkComparable(before, after, options)) {
    return *error;
  }
  Difference difference = pipeline::comparePacks(before, after);
  if (!options.kinds.empty() || !options.ids.empty()) {
    std::erase_if(difference.changes,
                  [&](const Change& change) { return !pipeline::isWanted(change, options); });
    difference.demands.clear();
  }
  return difference;
}

}  // namespace fxdb
