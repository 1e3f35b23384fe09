#include "pipeline/diff/difference.h"

#include <algorithm>
#include <array>
#include <set>

#include "pipeline/base/common.h"

namespace fxdb::pipeline {

std::vector<std::string> Change::onlyThrough() const {
  std::set<std::string> delegates;
  for (const Detail& detail : details) {
    delegates.insert(detail.delegate);
  }
  if (type != ChangeType::Changed || delegates.contains("")) {
    return {};
  }
  return {delegates.begin(), delegates.end()};
}

std::size_t Difference::count(ChangeType type) const {
  return static_cast<std::size_t>(std::ranges::count(changes, type, &Change::type));
}

std::size_t Difference::countBreaking() const {
  return demands.size() +
         static_cast<std::size_t>(std::ranges::count_if(changes, &Change::isBreaking));
}

std::string Difference::summary() const {
  std::string text;
  for (const ChangeType type :
       {ChangeType::Added, ChangeType::Removed, ChangeType::Changed, ChangeType::Renamed}) {
    if (count(type) > 0) {
      text += concat(text.empty() ? "" : ", ", std::to_string(count(type)), " ", spell(type));
    }
  }
  return concat(text.empty() ? "no changes" : text,
                countBreaking() == 0 ? "" : "; " + std::to_string(countBreaking()) + " breaking");
}

std::string_view spell(ChangeType type) {
  static constexpr std::array<std::string_view, 4> kNames = {"added", "removed", "changed",
                                                             "renamed"};
  return kNames[static_cast<std::size_t>(type)];
}

}  // namespace fxdb::pipeline
