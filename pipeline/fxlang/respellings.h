#pragma once

// The former names that an API declares for scripts, parsed and indexed.

#include <array>
#include <optional>
#include <span>
#include <string>
#include <unordered_map>
#include <vector>

#include "pipeline/api/api.h"
#include "pipeline/syntax/tree.h"

namespace fxdb::pipeline {

struct Respelling {
  bool appliesIn(const Api& api, const ApiEvent& event) const;

  const FormerScriptName* declared = nullptr;
  /// Of a function or a result, a pattern; otherwise only its text counts.
  Node was = {};
  std::optional<Node> now = {};
  std::optional<Node> guard = {};
  /// Of a member: some type has one of that name today.
  bool isNameInUse = false;
};

class Respellings {
 public:
  using Sort = FormerScriptName::Sort;

  Respellings() = default;
  /// Reports the declarations that have a mistake, and leaves them out.
  Respellings(const Api& api, Report& report);

  /// In the order of their declarations. Results have the empty name.
  std::span<const Respelling> find(Sort sort, std::string_view name) const;

 private:
  struct Index {
    std::unordered_map<std::string, std::vector<Respelling>, detail::TextHash, std::equal_to<>>
        byName;
    /// A bit for each name's length and first letter, which turns most words away unhashed.
    std::bitset<1024> filter;
  };

  std::array<Index, 5> indices_;
};

}  // namespace fxdb::pipeline
