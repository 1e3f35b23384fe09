#include "fxdb/diff.h"

#include <algorithm>
#include <set>

#include "pipeline/base/common.h"
#include "pipeline/base/utf8.h"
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

/// The pattern's first part: a set in brackets, or one character.
std::u32string_view firstPartOf(std::u32string_view pattern) {
  const std::size_t end = pattern.front() == '[' ? pattern.find(']', 2) : std::u32string_view::npos;
  return pattern.substr(0, end == std::u32string_view::npos ? 1 : end + 1);
}

bool matchesPart(std::u32string_view part, char32_t character) {
  if (part.size() == 1) {
    return part[0] == '?' || part[0] == character;
  }
  const bool isNegated = part[1] == '!' || part[1] == '^';
  std::u32string_view set = part.substr(0, part.size() - 1).substr(isNegated ? 2 : 1);
  while (!set.empty()) {
    const std::size_t last = set.size() > 2 && set[1] == '-' ? 2 : 0;
    if (set[0] <= character && character <= set[last]) {
      return !isNegated;
    }
    set.remove_prefix(last + 1);
  }
  return isNegated;
}

/// As in a shell: `?` stands for a character, `[a-c]` for one of a set, and `*` for any number.
bool matchesWildcards(std::string_view pattern, std::string_view id) {
  const std::u32string text = toCharacters(id);
  // For each length, whether the pattern so far matches that much of the text.
  std::vector<bool> matches(text.size() + 1);
  matches[0] = true;
  const std::u32string parts = toCharacters(pattern);
  for (std::u32string_view rest = parts; !rest.empty();) {
    const std::u32string_view part = firstPartOf(rest);
    rest.remove_prefix(part.size());
    std::vector<bool> next(matches.size());
    next[0] = part == U"*" && matches[0];
    for (std::size_t length = 1; length <= text.size(); ++length) {
      next[length] = part == U"*" ? matches[length] || next[length - 1]
                                  : matches[length - 1] && matchesPart(part, text[length - 1]);
    }
    matches = std::move(next);
  }
  return matches.back();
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
