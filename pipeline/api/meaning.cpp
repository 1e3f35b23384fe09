#include "pipeline/api/meaning.h"

#include <bit>

#include "pipeline/diagnostics/suggest.h"

namespace fxdb::pipeline {

SortSet Meaning::hearers(AudienceSet among, std::uint8_t prefix) const {
  SortSet all = 0;
  for (; among != 0; among &= among - 1) {
    all |= audiences[static_cast<std::size_t>(std::countr_zero(among))].hearers[prefix];
  }
  return all;
}

std::vector<std::string> Meaning::namesOf(SortSet set) const {
  std::vector<std::string> names;
  for (std::size_t sort = 0; sort < sorts.size(); ++sort) {
    if ((set & bitAt(sort)) != 0) {
      names.push_back(sorts[sort].name);
    }
  }
  return names;
}

std::string Meaning::describe(SortSet set) const {
  std::vector<std::string> names = namesOf(set);
  for (std::string& name : names) {
    name = withArticle(name);
  }
  return listWords(names, "or");
}

}  // namespace fxdb::pipeline
